using BenchmarkDotNet.Attributes;
using Tailfit.Plugins.Fpld;
using Tailfit.Plugins.Gld;

namespace Tailfit.Benchmarks;

/// <summary>Fits and functions of the lambda families.</summary>
public class LambdaBenchmarks
{
    private const int CdfValues = 100_000;

    private readonly Catalog catalog = Catalog.Of(new GldPlugin(), new FpldPlugin());
    private readonly double[] floods = new double[88], thousand = new double[1000];
    private readonly double[] points = new double[CdfValues], results = new double[CdfValues];
    private readonly IDistribution fkml;

    /// <summary>Draws the data. The floods are a sample of the size of the Llano River record, from its L-moment fit.</summary>
    public LambdaBenchmarks()
    {
        var random = new RandomSource();
        catalog.GetFamily("gld").Create(4384.2767, 0.00022597, 6.69688, 0.117904).Draw(random, floods);
        fkml = catalog.GetFamily("gld-fkml").Create(0, 1, 0.2, -0.1);
        fkml.Draw(random, thousand);
        fkml.Draw(random, points);
    }

    /// <summary>Every GLD root by L-moments, from 88 unsorted values.</summary>
    [Benchmark]
    public FitOutcome GldByLMoments() => Fit("gld", Methods.LMoments, floods);

    /// <summary>Every GLD root by moments, from 88 unsorted values.</summary>
    [Benchmark]
    public FitOutcome GldByMoments() => Fit("gld", Methods.Moments, floods);

    /// <summary>Every FPLD root by L-moments, from 88 unsorted values.</summary>
    [Benchmark]
    public FitOutcome FpldByLMoments() => Fit("fpld", Methods.LMoments, floods);

    /// <summary>The FKML form by maximum likelihood, from 1,000 unsorted values.</summary>
    [Benchmark]
    public FitOutcome FkmlByMaximumLikelihood() => Fit("gld-fkml", Methods.MaximumLikelihood, thousand);

    /// <summary>The FKML form's CDF, for each of 100,000 unsorted values.</summary>
    [Benchmark(OperationsPerInvoke = CdfValues)]
    public void FkmlCdf() => fkml.Cdf(points, results);

    private FitOutcome Fit(string id, string method, double[] values)
    {
        IFamily family = catalog.GetFamily(id);
        return catalog.FindFitter(family, method)!.Fit(family, Sample.Of(values), FitOptions.Default);
    }
}
