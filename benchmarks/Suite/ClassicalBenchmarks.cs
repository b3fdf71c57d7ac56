using BenchmarkDotNet.Attributes;
using Tailfit.Plugins.Classical;

namespace Tailfit.Benchmarks;

/// <summary>The gamma law, which every bootstrap of a Pearson III fit repeats. Functions are timed per value.</summary>
public class ClassicalBenchmarks
{
    private const int Count = 200;

    private readonly Catalog catalog = Catalog.Of(new ClassicalPlugin());
    private readonly RandomSource random = new();
    private readonly double[] probabilities = new double[Count], values = new double[Count], results = new double[Count];
    private IDistribution pearson = null!;
    private IFitter byLMoments = null!, byLikelihood = null!;
    private Sample sample = null!;

    /// <summary>The skew: 0.4 takes the uniform expansion, and 1.2 the series and the continued fraction.</summary>
    [Params(0.4, 1.2)]
    public double Skew { get; set; }

    /// <summary>Makes the distribution and its data.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        pearson = catalog.GetFamily("pearson3").Create(100, 30, Skew);
        random.Fill(probabilities);
        pearson.Quantile(probabilities, values);
        sample = Sample.Of(values.AsSpan(0, 50));
        byLMoments = catalog.FindFitter(pearson.Family, Methods.LMoments)!;
        byLikelihood = catalog.FindFitter(pearson.Family, Methods.MaximumLikelihood)!;
    }

    /// <summary>The incomplete gamma function.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public void Cdf() => pearson.Cdf(values, results);

    /// <summary>Its inverse.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public void Quantile() => pearson.Quantile(probabilities, results);

    /// <summary>Random values.</summary>
    [Benchmark(OperationsPerInvoke = Count)]
    public void Draw() => pearson.Draw(random, results);

    /// <summary>The L-moment fit of 50 sorted values.</summary>
    [Benchmark]
    public FitOutcome FitByLMoments() => byLMoments.Fit(pearson.Family, sample, FitOptions.Default);

    /// <summary>The profile likelihood search on 50 sorted values.</summary>
    [Benchmark]
    public FitOutcome FitByLikelihood() => byLikelihood.Fit(pearson.Family, sample, FitOptions.Default);
}
