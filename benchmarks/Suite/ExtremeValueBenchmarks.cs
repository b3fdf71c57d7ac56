using BenchmarkDotNet.Attributes;
using Tailfit.Plugins.ExtremeValue;

namespace Tailfit.Benchmarks;

/// <summary>Fits from unsorted values, through <see cref="Sample.Of(ReadOnlySpan{double})"/> and <see cref="IFitter.Fit"/>.</summary>
public class ExtremeValueBenchmarks
{
    // Samples take turns, so that the processor cannot learn the branches of one.
    private const int Samples = 360, Points = 1000;

    private readonly Catalog catalog = Catalog.Of(new ExtremeValuePlugin());
    private readonly IFamily gev, glo, kappa;
    private readonly IFitter gevByLMoments, gevByLikelihood, gloByLikelihood, kappaByLMoments;
    private readonly IDistribution parent;
    private readonly double[][] fifties, studySamples;
    private readonly double[] floods = ExampleData.Llano(), million, points, scratch = new double[Points];
    private int turn;

    /// <summary>Draws the data.</summary>
    public ExtremeValueBenchmarks()
    {
        (gev, glo, kappa) = (catalog.GetFamily("gev"), catalog.GetFamily("glo"), catalog.GetFamily("kappa"));
        (gevByLMoments, kappaByLMoments) = (catalog.FindFitter(gev, Methods.LMoments)!, catalog.FindFitter(kappa, Methods.LMoments)!);
        gevByLikelihood = catalog.FindFitter(gev, Methods.MaximumLikelihood)!;
        gloByLikelihood = catalog.FindFitter(glo, Methods.MaximumLikelihood)!;
        parent = gev.Create(100, 30, -0.1);
        var random = new RandomSource();
        double[] Draw(IDistribution distribution, int n)
        {
            double[] values = new double[n];
            distribution.Draw(random, values);
            return values;
        }

        int[] sizes = [15, 25, 50, 100];
        fifties = [.. Enumerable.Range(0, Samples).Select(_ => Draw(parent, 50))];
        studySamples = [.. Enumerable.Range(0, Samples).Select(i => Draw(glo.Create(0, 1, ((i % 9) - 4) / 10.0), sizes[i % 4]))];
        (million, points) = (Draw(parent, 1_000_000), Draw(parent, Points));
    }

    /// <summary>What sorting 50 values costs with the platform's own sort.</summary>
    [Benchmark]
    public void ArraySortAlone()
    {
        Next(fifties).CopyTo(scratch, 0);
        Array.Sort(scratch, 0, 50);
    }

    /// <summary>The GEV by L-moments, n = 50.</summary>
    [Benchmark]
    public FitOutcome GevByLMoments() => gevByLMoments.Fit(gev, Sample.Of(Next(fifties)), FitOptions.Default);

    /// <summary>The GEV by maximum likelihood, n = 50.</summary>
    [Benchmark]
    public FitOutcome GevByLikelihood() => gevByLikelihood.Fit(gev, Sample.Of(Next(fifties)), FitOptions.Default);

    /// <summary>
    /// The GLO by maximum likelihood, averaged over n = 15 to 100 and k = −0.4 to 0.4, samples without a fit included.
    /// </summary>
    [Benchmark]
    public FitOutcome GloByLikelihood() => gloByLikelihood.Fit(glo, Sample.Of(Next(studySamples)), FitOptions.Default);

    /// <summary>The kappa distribution by L-moments, on the Llano River floods.</summary>
    [Benchmark]
    public FitOutcome KappaByLMoments() => kappaByLMoments.Fit(kappa, Sample.Of(floods), FitOptions.Default);

    /// <summary>Five L-moments of a million values.</summary>
    [Benchmark]
    public double[] MillionLMoments() => SampleStatistics.LMoments(Sample.Of(million).Values, 5);

    /// <summary>The GEV's CDF, one value at a time.</summary>
    [Benchmark(OperationsPerInvoke = Points)]
    public void ScalarCdf()
    {
        for (int i = 0; i < points.Length; i++)
        {
            scratch[i] = parent.Cdf(points[i]);
        }
    }

    /// <summary>The GEV's CDF over a span, per value.</summary>
    [Benchmark(OperationsPerInvoke = Points)]
    public void VectorCdf() => parent.Cdf(points, scratch);

    private double[] Next(double[][] samples) => samples[turn = turn == Samples - 1 ? 0 : turn + 1];
}
