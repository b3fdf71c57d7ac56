using BenchmarkDotNet.Attributes;
using Tailfit.Plugins.Estimators;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.Gld;

namespace Tailfit.Benchmarks;

/// <summary>The fitters and intervals that work for any family.</summary>
public class EstimatorBenchmarks
{
    private readonly Catalog generic = Catalog.Of(new EstimatorsPlugin());
    private readonly FitOptions options = new() { Catalog = Catalog.Of(new ExtremeValuePlugin(), new GldPlugin()) };
    private readonly IFamily plain = Family.FromQuantile(
        "plain",
        "GEV from its quantile function",
        [Parameter.Location(), Parameter.Scale(), Parameter.Shape("k", Interval.All)],
        (p, v) => v[0] - (v[1] * Special.BoxCox(v[2], Math.Log(-p.LogLower))));

    private FittedModel gev = null!, fkml = null!;
    private FitOptions nearPlain = null!;

    /// <summary>Draws 50 values of a GEV and 1,000 of an FKML distribution, and fits them.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        gev = Fit(options.Catalog.GetFamily("gev").Create(100, 30, -0.1), 50);
        fkml = Fit(options.Catalog.GetFamily("gld-fkml").Create(0, 1, 0.2, -0.1), 1000);
        nearPlain = new() { Start = plain.Create(100, 30, -0.1) };
    }

    /// <summary>The general search for the GEV's maximum likelihood, n = 50.</summary>
    [Benchmark]
    public FittedModel? GevLikelihood() => gev.Refit(gev.Sample);

    /// <summary>The FKML distribution by maximum likelihood, n = 1,000.</summary>
    [Benchmark]
    public FittedModel? FkmlLikelihood() => fkml.Refit(fkml.Sample);

    /// <summary>One bootstrap refit by L-moments of a family that is only a quantile function.</summary>
    [Benchmark]
    public FitOutcome NumericalLMoments() => generic.FindFitter(plain, Methods.LMoments)!.Fit(plain, gev.Sample, nearPlain);

    /// <summary>The 90% profile-likelihood interval of the GEV's 0.99 quantile.</summary>
    [Benchmark]
    public Interval ProfileInterval() => ProfileLikelihood.QuantileInterval(gev, Probability.FromUpper(0.01), 0.9);

    private FittedModel Fit(IDistribution parent, int count)
    {
        double[] values = new double[count];
        parent.Draw(new RandomSource(), values);
        Sample sample = Sample.Of(values);
        return new FittedModel(parent.Family, generic.FindFitter(parent.Family, Methods.MaximumLikelihood)!,
            options, sample, parent).Refit(sample)!;
    }
}
