using MathNet.Numerics.Distributions;

namespace Tailfit.Bayes.Tests;

public class PosteriorTests
{
    private static readonly double[] Points = [0.05, 0.5, 0.95];

    // From two dense quadratures of the posterior.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Llano_has_the_posterior_that_quadrature_gives(long seed)
    {
        QuantileResult flood = Fits.Of(Fits.Example("llano"), Fits.Options("gev", "bayes") with { Seed = seed }).Quantiles[0];
        Near.Relative([4139.393, 5317.796, 6880.417, 5435.336], [flood.Lower.Value, flood.Value, flood.Upper.Value, flood.Predictive.Value], 0.02);
    }

    [Fact]
    public void The_result_depends_on_neither_the_threads_nor_the_units()
    {
        AnalysisOptions options = Fits.Options("weibull", "bayes");
        QuantileResult first = Fits.Of(Fits.Example("wind"), options with { Threads = 1 }).Quantiles[0];
        Assert.Equal(first, Fits.Of(Fits.Example("wind"), options with { Threads = 3 }).Quantiles[0]);
        Fits.Agree([1e6 * first.Lower.Value, 1e6 * first.Value, 1e6 * first.Upper.Value], Fits.Of(Fits.Example("wind").Map(x => 1e6 * x), options).Quantiles[0]);
    }

    // With flat priors on the mean and on log sd, the mean and a future value follow Student's t.
    [Fact]
    public void A_normal_sample_gives_Students_t()
    {
        double[] values = [3, 5, 4, 8, 6, 2, 7];
        double sd = Math.Sqrt(28 / 6.0);
        FitResult fit = Fits.Of(Sample.Of(values), Fits.Options("normal", "bayes") with { ReturnPeriods = [], Probabilities = [0.5, 0.95] });
        Fits.Agree([.. Points.Select(p => StudentT.InvCDF(5, sd / Math.Sqrt(7), 6, p))], fit.Quantiles[0]);
        Near.Relative(StudentT.InvCDF(5, sd * Math.Sqrt(8 / 7.0), 6, 0.95), fit.Quantiles[1].Predictive.Value, 0.01);
    }

    // With r failures, the total time on test over the scale is Gamma(r). Entry ages come off that time.
    [Theory]
    [InlineData(null)]
    [InlineData(50.0)]
    public void Three_failures_of_a_known_shape_give_an_inverse_gamma(double? entry)
    {
        Observation[] rows = [new(120, 120), new(300, 300), new(410, 410), new(500, double.PositiveInfinity, 9)];
        Series series = new Observations([.. rows.Select(row => row with { Entry = entry })]).ToSeries("x");
        AnalysisOptions options = Fits.Options("weibull", "bayes") with { Fixed = new Dictionary<string, double> { ["shape"] = 1 }, Tail = Tail.Lower };
        double time = 830 + 4500 - (12 * (entry ?? 0));
        Fits.Agree([.. Points.Select(p => -Math.Log(0.99) * time / Gamma.InvCDF(3, 1, 1 - p))], Fits.Analyzer.Analyze(series, options).Fits[0].Quantiles[0]);
    }

    [Fact]
    public void A_normal_trend_gives_the_t_of_least_squares()
    {
        double[] levels = Examples.Values("venice"), years = [.. Enumerable.Range(1931, 51).Select(year => (double)year)];
        double squares = years.Sum(year => Math.Pow(year - 1956, 2)), slope = years.Zip(levels, (year, x) => (year - 1956) * x).Sum() / squares, mean = levels.Average();
        double error = Math.Sqrt(years.Zip(levels, (year, x) => Math.Pow(x - mean - (slope * (year - 1956)), 2)).Sum() / 49 / squares);
        var rows = new Observations([.. levels.Select(x => new Observation(x, x))]) { Covariates = new Dictionary<string, IReadOnlyList<double>> { ["year"] = years } };
        var model = new ModelOptions(["mean ~ year"]) { At = [new Dictionary<string, double> { ["year"] = 1981 }] };
        FitResult fit = Fits.Analyzer.Analyze(rows.ToSeries("x"), Fits.Options("normal", "bayes") with { Model = model }).Fits[0];
        Interval ends = fit.ParameterIntervals["mean:year"];
        Fits.Agree([.. Points.Select(p => StudentT.InvCDF(slope, error, 49, p))], ends.Lower, fit.Coefficients["mean:year"], ends.Upper);
        FitResult held = Fits.Analyzer.Analyze(rows.ToSeries("x"), Fits.Options("normal", "gml", "mean:year=normal(0.2,1e-4)") with { Model = model }).Fits[0];
        Assert.Equal(0.2, held.Coefficients["mean:year"], 1e-5);
    }

    // The likelihood is greatest with the end on a value. The posterior of the end is a Pareto law.
    [Fact]
    public void A_strangers_family_needs_no_interior_maximum()
    {
        var family = Family.FromQuantile("upto", "Uniform from 0", [Parameter.Scale()], (p, v) => v[0] * p.Lower);
        var analyzer = new Analyzer(Catalog.Of(new BayesPlugin(), new OneFamily(family)));
        QuantileResult found = analyzer.Analyze([1, 4, 2, 5, 3], Fits.Options("upto", "bayes")).Fits[0].Quantiles[0];
        Fits.Agree([.. Points.Select(p => 0.99 * 5 * Math.Pow(1 - p, -0.2))], found);
    }

    [Fact]
    public void Without_a_failure_the_scale_needs_a_prior()
    {
        var survivors = Sample.Of([], [CensoredGroup.Above(500, 10)]);
        Assert.Contains("The data do not limit scale", Fits.Of(survivors, Fits.Options("weibull", "bayes", "shape=uniform(1.5,2.5)")).Reason);
        Assert.InRange(Fits.Of(survivors, Fits.Options("weibull", "bayes", "shape=uniform(1.5,2.5)", "scale=uniform(100,9000)")).Parameters["scale"], 4550, 9000);
    }

    // The density drifts as it is asked, so no chain can settle.
    [Fact]
    public void A_posterior_that_has_not_converged_is_not_ok()
    {
        var family = Family.FromQuantile("any", "Any", [Parameter.Location()], (p, v) => v[0] + p.Lower);
        Func<double[], double> Drifting()
        {
            int calls = 0;
            return point => -Math.Pow(point[0] - (1e-3 * calls++), 2);
        }

        var problem = new EstimationProblem(family, [new("location", family.Parameters[0], 0, 1)], 100_000, [[0.0]], Drifting, point => family.Create(point));
        Inference inference = new PosteriorFitter().Infer(problem, FitOptions.Default, new());
        Assert.Equal(FitStatus.NoSolution, inference.Status);
        Assert.Contains("did not converge", inference.Reason);
    }

    private sealed record OneFamily(IFamily Family) : IPlugin
    {
        public string Name => "One";

        public IEnumerable<IFamily> Families => [Family];
    }
}
