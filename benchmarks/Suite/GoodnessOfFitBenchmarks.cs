using BenchmarkDotNet.Attributes;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.GoodnessOfFit;

namespace Tailfit.Benchmarks;

/// <summary>The Anderson-Darling test of a GEV fit to 50 values: its statistic, and its asymptotic p-value.</summary>
public class GoodnessOfFitBenchmarks
{
    private readonly Catalog catalog = Catalog.Of(new ExtremeValuePlugin(), new GoodnessOfFitPlugin());
    private IGofTest test = null!;
    private FittedModel model = null!;
    private long calls;

    /// <summary>The method of estimation, which decides the covariance kernel.</summary>
    [Params(Methods.MaximumLikelihood, Methods.LMoments)]
    public string Method { get; set; } = Methods.MaximumLikelihood;

    /// <summary>Makes the data and fits them.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        IFamily family = catalog.GetFamily("gev");
        double[] values = new double[50];
        family.Create(100, 30, -0.1).Draw(new RandomSource(), values);
        Sample sample = Sample.Of(values);
        IFitter fitter = catalog.FindFitter(family, Method)!;
        model = new FittedModel(family, fitter, FitOptions.Default, sample, fitter.Fit(family, sample, FitOptions.Default).Best!);
        test = catalog.GetTest("ad");
    }

    /// <summary>The statistic alone, as each bootstrap replicate needs it.</summary>
    [Benchmark]
    public double Statistic() => test.Statistic(model);

    /// <summary>The p-value for a shape that has not been seen: kernel, eigenvalues and inversion.</summary>
    [Benchmark]
    public double AsymptoticPValue() => PValue(model with { Distribution = model.Family.Create(100, 30, -0.1 + (++calls * 1e-10)) });

    /// <summary>The p-value for the same model again, from the cache.</summary>
    [Benchmark]
    public double RepeatedAsymptoticPValue() => PValue(model);

    private double PValue(FittedModel fit) => test.NullDistribution(fit)!.UpperTail(test.Statistic(fit));
}
