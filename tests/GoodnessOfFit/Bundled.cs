using Tailfit.Plugins.Classical;
using Tailfit.Plugins.Estimators;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.Fpld;
using Tailfit.Plugins.Gld;

namespace Tailfit.GoodnessOfFit.Tests;

/// <summary>The bundled plugins, and short ways to fit and test with them.</summary>
internal static class Bundled
{
    public static Catalog Loaded { get; } = Catalog.Of(
        new ClassicalPlugin(), new EstimatorsPlugin(), new ExtremeValuePlugin(), new FpldPlugin(), new GldPlugin(), new GoodnessOfFitPlugin());

    public static FittedModel Fit(string family, string method, Sample sample, FitOptions options = null) =>
        Fit(Loaded.GetFamily(family), method, sample, options);

    public static FittedModel Fit(IFamily family, string method, Sample sample, FitOptions options = null)
    {
        options = (options ?? FitOptions.Default) with { Catalog = Loaded };
        IFitter fitter = Loaded.FindFitter(
            family, method, (sample.IsComplete ? 0 : FitterAbilities.Censoring)
                | (options.Fixed.Count > 0 ? FitterAbilities.FixedParameters : 0));
        FitOutcome outcome = fitter.Fit(family, sample, options);
        Assert.True(outcome.Best is not null, outcome.Reason);
        return new FittedModel(family, fitter, options, sample, outcome.Best);
    }

    /// <summary>The model of a fit that has hit these parameters exactly, on n evenly spaced quantiles.</summary>
    public static FittedModel Exact(string family, string method, int n, params double[] parameters)
    {
        IDistribution truth = Loaded.GetFamily(family).Create(parameters);
        Sample sample = Sample.Of([.. Enumerable.Range(0, n).Select(i => truth.Quantile((i + 0.5) / n))]);
        return new FittedModel(
            truth.Family, Loaded.FindFitter(truth.Family, method), new FitOptions { Catalog = Loaded }, sample, truth);
    }

    public static TestResult Run(
        this FittedModel model, string test, PValueMethod method = PValueMethod.Auto, int? replicates = null) =>
        TestRunner.Run(model, [Loaded.GetTest(test)], method, new SimulationOptions { Replicates = replicates, Threads = 1 })[0];

    public static double Statistic(this FittedModel model, string test) => Loaded.GetTest(test).Statistic(model);

    public static PercentagePoints Table(this PercentagePointsRequest request, int? replicates = null) =>
        PercentagePoints.Compute(Loaded, request with { Simulation = new SimulationOptions { Replicates = replicates, Threads = 1 } });

    public static double[] Values(this PercentagePoints table) => [.. table.Points.Select(point => point.Value)];

    /// <summary>Compares with points from 10,000 samples, printed to two decimals, within 3.5 joint standard errors.</summary>
    public static void MatchesPrinted(this PercentagePoints table, params double[] printed)
    {
        Assert.Equal(printed.Length, table.Points.Count);
        foreach ((double expected, PercentagePoint point) in printed.Zip(table.Points))
        {
            double error = point.StandardError.Value * Math.Sqrt(1 + (table.Replicates.Value / 1e4));
            Near.Absolute(expected, point.Value, 0.005 + (3.5 * error), $"level {point.Level}");
        }
    }

    public static Dictionary<string, double> Named(string name, double value) => new() { [name] = value };
}
