using Tailfit.Numerics;

namespace Tailfit.Host.Tests;

/// <summary>Models of a family whose location and scale run off as its shape nears a limit law.</summary>
public class ModelLimitTests
{
    private const int Size = 40;

    // The twin is the same family for k < 0, in parameters that pass smoothly through the limit.
    [Theory]
    [InlineData("frechet", "gev", -0.03)]
    [InlineData("frechet", "gev", -0.08)]
    [InlineData("frechet", "gev", -0.15)]
    [InlineData("lognormal3", "gno", -0.02)]
    [InlineData("lognormal3", "gno", -0.08)]
    public void The_fit_and_the_upper_end_are_those_of_the_twin(string family, string twin, double k)
    {
        Series series = Trend(twin, k);
        foreach (IntervalMethod method in new[] { IntervalMethod.Delta, IntervalMethod.Profile, IntervalMethod.Auto })
        {
            (FitResult own, FitResult other) = (Fit(series, family, method), Fit(series, twin, method));
            Assert.Equal(FitStatus.Ok, own.Status);
            Near.Absolute(other.LogLikelihood.Value, own.LogLikelihood.Value, 1e-7);
            Near.Relative(other.StandardErrors["location:t"], own.StandardErrors["location:t"], 1e-3);
            Near.Relative([other.Quantiles[0].Value, other.Quantiles[0].Upper.Value], [own.Quantiles[0].Value, own.Quantiles[0].Upper.Value], 1e-4);
            Assert.DoesNotContain(own.Warnings, warning => warning.Contains("stopped short"));
        }
    }

    // The limit law has used up a part of the fall in likelihood that the level allows.
    [Theory]
    [InlineData("frechet", "gev", "gumbel", "shape:1", 1)]
    [InlineData("lognormal3", "gno", "normal", "sdlog:1", -1)]
    public void An_end_at_the_limit_is_that_of_the_limit_law(string family, string twin, string limit, string shape, int towards)
    {
        Series series = Trend(twin, -0.08);
        FitResult own = Fit(series, family, IntervalMethod.Profile);
        double used = 2 * (own.LogLikelihood.Value - Fit(series, limit, IntervalMethod.None).LogLikelihood.Value);
        double left = Math.Sqrt(Math.Pow(StandardNormal.Quantile(Probability.FromLower(0.95)), 2) - used);
        FitResult atLimit = Fit(series, limit, IntervalMethod.Profile, level: 1 - (2 * Math.Exp(StandardNormal.LogCdf(-left))));
        Near.Relative(atLimit.Quantiles[0].Lower.Value, own.Quantiles[0].Lower.Value, 1e-4);
        Interval ends = own.ParameterIntervals[shape];
        Assert.Equal((towards < 0, towards > 0), (double.IsInfinity(ends.Lower), double.IsInfinity(ends.Upper)));
        Assert.Equal(double.NegativeInfinity, own.ParameterIntervals["location:1"].Lower);
    }

    [Fact]
    public void An_end_that_meets_an_unbounded_likelihood_gets_a_warning()
    {
        FitResult fit = Fit(Trend("gev-min", 0.75), "weibull3", IntervalMethod.Profile);
        Assert.Contains(fit.Warnings, warning => warning.Contains("may be too narrow"));
    }

    [Fact]
    public void An_end_that_a_fitter_cannot_find_gets_a_warning()
    {
        AnalysisOptions options = Options("normal", IntervalMethod.Auto) with { Methods = ["endless"] };
        FitResult fit = new Analyzer(Bundled.Host.Catalog.With(new Endless())).Analyze(Trend("gno", 0), options).Fits[0];
        Assert.Contains(fit.Warnings, warning => warning.Contains("could not be found"));
    }

    // Evenly spread quantiles in a scattered order, on a rising line.
    private static Series Trend(string family, double k)
    {
        IDistribution parent = Bundled.Host.Catalog.GetFamily(family).Create(100, 30, k);
        double[] t = [.. Enumerable.Range(0, Size).Select(i => (double)i / Size)];
        IEnumerable<double> values = t.Select((own, i) => parent.Quantile(((((17 * i) + 7) % Size) + 0.5) / Size) + (40 * own));
        return new Observations([.. values.Select(x => new Observation(x, x))]) { Covariates = new Dictionary<string, IReadOnlyList<double>> { ["t"] = t } }.ToSeries("x");
    }

    private static FitResult Fit(Series series, string family, IntervalMethod method, double level = 0.9) =>
        Bundled.Analyzer.Analyze(series, Options(family, method) with { Level = level }).Fits[0];

    private static AnalysisOptions Options(string family, IntervalMethod method) => Bundled.Bare with
    {
        Families = [family],
        Model = new(["location ~ t"]) { At = [new Dictionary<string, double> { ["t"] = 1 }] },
        ReturnPeriods = [100],
        Interval = method,
    };

    private sealed class Endless : IPlugin, IInferenceSource
    {
        public string Name => "Endless";

        public string Method => "endless";

        public string Family => null;

        public IEnumerable<IFitter> Fitters => [this];

        public FitOutcome Fit(IFamily family, Sample sample, FitOptions options) => LikelihoodSearch.Maximize(family, sample, options);

        public Inference Infer(EstimationProblem problem, FitOptions options, SimulationOptions simulation)
        {
            var top = LocalMaximum.Find(problem.NewLogLikelihood(), problem.Starts.First(), problem.Count);
            return Inference.FromPoint(top.Point, top.Axes, "none", _ => new(double.NaN, double.NaN));
        }
    }
}
