namespace Tailfit.Host.Tests;

public class ModelTests
{
    private static readonly double[] Levels = Examples.Values("venice"), Years = [.. Enumerable.Range(1931, 51).Select(year => (double)year)];

    // From SciPy's Nelder-Mead, restarted to rest, on the centred year. R's evd agrees to 1e-3.
    [Theory]
    [InlineData(1, 0)]
    [InlineData(1000, 0)]
    [InlineData(1e-6, 1e6)]
    public void A_trend_is_the_same_in_any_units_and_from_any_year(double factor, double shift)
    {
        FitResult fit = Fit(Venice(factor, shift), "gev", "location ~ year", 1981 + shift);
        Near.Relative(-216.0625977946 - (51 * Math.Log(factor)), fit.LogLikelihood.Value, 1e-9);
        Near.Relative([0.56437073, 14.583998, 0.0274083], [fit.Coefficients["location:year"] / factor, fit.Parameters["scale"] / factor, fit.Parameters["k"]], 1e-5);
    }

    [Fact]
    public void A_normal_model_is_least_squares()
    {
        double slope = Years.Zip(Levels, (year, x) => (year - 1956) * x).Sum() / Years.Sum(year => Math.Pow(year - 1956, 2)), mean = Levels.Average();
        double variance = Years.Zip(Levels, (year, x) => Math.Pow(x - mean - (slope * (year - 1956)), 2)).Average();
        FitResult fit = Fit(Venice(), "normal", "location ~ year", 1956);
        Near.Relative([mean - (1956 * slope), slope, Math.Log(variance) / 2], [.. fit.Coefficients.Values], 1e-7);
        Near.Relative(Math.Sqrt(variance / Years.Sum(year => Math.Pow(year - 1956, 2))), fit.StandardErrors.Values.ElementAt(1), 1e-5);
        Near.Relative(51 * Math.Log(Levels.Average(x => Math.Pow(x - mean, 2)) / variance), fit.LikelihoodRatio.Statistic.Value, 1e-8);
    }

    // Rough differences are good to about 1e-4, and the fine ones move the scale itself.
    [Theory]
    [InlineData("gev", "location ~ year")]
    [InlineData("gev", "location ~ year", "scale ~ year")]
    [InlineData("gumbel", "scale ~ year")]
    [InlineData("gld-fkml", "location ~ year")]
    public void The_derivatives_in_the_scale_follow_from_those_in_the_location(string id, params string[] formulas)
    {
        IFamily family = Bundled.Host.Catalog.GetFamily(id);
        var plan = new ModelPlan(new(formulas) { At = [new Dictionary<string, double> { ["year"] = 1981 }] });
        var data = new ModelData(plan, new Observations([.. Levels.Select((x, i) => new Observation(x, i % 5 == 0 ? double.PositiveInfinity : x, 1 + (i % 2)))])
        {
            Covariates = new Dictionary<string, IReadOnlyList<double>> { ["year"] = Years },
        });
        IDistribution around = id == "gld-fkml" ? family.Create(115, 0.1, -0.05, -0.1) : family.Create(new[] { 110, 18, -0.05 }.AsSpan(..family.Parameters.Count));
        var likelihood = new RowLikelihood(new(around, data.Table, Dependence.Of(family, plan.Formulas, data.Table, FitOptions.Default)), data.Sorted);
        RowDerivatives rough = new(likelihood, roughOnlySteers: true), fine = new(likelihood, roughOnlySteers: true);
        double[] point = [.. Enumerable.Range(1, likelihood.Model.Dimension).Select(i => 0.01 * i)];
        Assert.Equal(fine.Measure(point, roughly: false), rough.Measure(point, roughly: true));
        Near.Absolute(fine.Gradient, rough.Gradient, 1e-6 * fine.Gradient.Max(Math.Abs));
        Near.Absolute(fine.Information, rough.Information, 1e-3 * fine.Information.Max());
    }

    // Entry at 0 changes nothing, but takes the fit through the model's own search.
    [Theory]
    [InlineData("weibull")]
    [InlineData("gamma")]
    [InlineData("lognormal")]
    public void A_model_without_terms_is_the_plain_fit(string family)
    {
        Observation[] rows = [.. Levels.Select((x, i) => (i % 7) switch
        {
            0 => new Observation(x, double.PositiveInfinity, 2),
            1 => new(double.NegativeInfinity, x),
            2 => new(x - 5, x + 5),
            _ => new(x, x, 1 + (i % 2)),
        })];
        AnalysisOptions options = Bundled.Bare with { Families = [family] };
        FitResult plain = Bundled.Analyzer.Analyze(new Observations(rows).ToSeries("x"), options).Fits[0];
        FitResult model = Bundled.Analyzer.Analyze(new Observations([.. rows.Select(row => row with { Entry = 0 })]).ToSeries("x"), options).Fits[0];
        Assert.NotEmpty(model.Coefficients);
        Near.Relative([plain.LogLikelihood.Value, .. plain.Parameters.Values], [model.LogLikelihood.Value, .. model.Parameters.Values], 1e-5);
    }

    [Fact]
    public void An_exponential_life_forgets_its_age_at_entry()
    {
        Observation[] rows = [.. Levels.Select((x, i) => new Observation(x, i % 3 == 0 ? double.PositiveInfinity : x) { Entry = i })];
        AnalysisOptions options = Bundled.Bare with { Families = ["weibull"], Fixed = new Dictionary<string, double> { ["shape"] = 1 } };
        FitResult fit = Bundled.Analyzer.Analyze(new Observations(rows).ToSeries("x"), options).Fits[0];
        Near.Relative(rows.Sum(row => row.Lower - row.Entry.Value) / rows.Count(row => row.IsExact), fit.Parameters["scale"], 1e-7);
    }

    // An exponential's scale is the time on test over the failures. Under it, the chance of the one survivor's age underflows.
    [Theory]
    [InlineData("weibull", "shape", 1)]
    [InlineData("gamma", "shape", 1)]
    [InlineData("exponential", "location", 0)]
    public void A_survivor_far_beyond_all_failures_counts(string family, string known, double value)
    {
        Observation[] rows = [.. Enumerable.Range(0, 3600).Select(i => new Observation(0.5 + (i % 3 / 2.0), 0.5 + (i % 3 / 2.0))), new(5400, double.PositiveInfinity)];
        Series series = new Observations(rows) { Covariates = Year([.. rows.Select((_, i) => i < 1800 ? 0.0 : 1)]) }.ToSeries("x");
        AnalysisOptions options = Bundled.Bare with
        {
            Families = [family],
            Fixed = new Dictionary<string, double> { [known] = value },
            Model = new(["scale ~ year"]) { At = [new Dictionary<string, double> { ["year"] = 1 }] },
        };
        FitResult fit = Bundled.Analyzer.Analyze(series, options).Fits[0];
        Assert.Equal(FitStatus.Ok, fit.Status);
        Near.Relative([4, -3600 - (1800 * Math.Log(4))], [fit.Parameters["scale"], fit.LogLikelihood.Value], 1e-6);
    }

    [Fact]
    public void Rows_of_every_kind_stay_whole_when_they_are_sorted_and_thinned()
    {
        Observation[] rows = [.. Enumerable.Range(0, 400).Select(i => (i * i % 7) switch
        {
            0 => new Observation(i, double.PositiveInfinity, 2) { Entry = i / 2.0 },
            1 => new(double.NegativeInfinity, i),
            2 => new(i, i + 5, 3),
            _ => new(i, i),
        })];
        var sorted = new SortedRows(rows, [[.. rows.Select((_, i) => (double)i)]]);
        Assert.Equal(rows.Where(row => double.IsFinite(row.Upper - row.Lower)).Sum(row => row.Count), sorted.Seen);
        Assert.Equal(rows.Length, sorted.Columns[0].Distinct().Count());
        Assert.InRange(sorted.Thinned().Values.Length, 45, 55);
        foreach (SortedRows own in new[] { sorted, sorted.Thinned() })
        {
            Observation[] given = Array.ConvertAll(own.Columns[0], i => rows[(int)i]);
            Assert.Equal(given, given.Select((_, i) => own[i]));
            Assert.Equal(given.Select(row => row.IsExact ? 0 : double.IsInfinity(row.Upper) ? 1 : 2), given.Select((_, i) => i < own.Exact ? 0 : i < own.Plain ? 1 : 2));
            Assert.Equal(given.Sum(row => row.Count), own.Units);
        }
    }

    // X = U^(1/a) has neither location nor scale. With two groups, each has its own estimate −1/mean(ln x).
    [Fact]
    public void A_strangers_family_with_only_a_shape_takes_a_model()
    {
        var power = Numerics.Family.FromQuantile("power", "Power", [Parameter.Shape("a", Interval.Positive, 1, 3)], (p, v) => Math.Pow(p.Lower, 1 / v[0]));
        double[] values = [.. Levels.Select(x => x / 200)], group = [.. values.Select((_, i) => i < 25 ? 0.0 : 1)];
        var options = Bundled.Bare with { Families = ["power"], Model = new(["a ~ year"]) { At = [new Dictionary<string, double> { ["year"] = 0 }] } };
        var analyzer = new Analyzer(new OneFamilyPlugin(power, _ => FitOutcome.Failed("Unused.")).Catalog);
        double first = -1 / values[..25].Average(Math.Log), second = -1 / values[25..].Average(Math.Log);
        Near.Relative([Math.Log(first), Math.Log(second / first)], [.. analyzer.Analyze(Rows(values, group), options).Fits[0].Coefficients.Values], 1e-5);
    }

    [Fact]
    public void The_design_life_level_and_the_probability_ratio_are_what_they_say()
    {
        static Dictionary<string, double> At(double year) => new() { ["year"] = year };
        var model = new ModelOptions(["location ~ year"]) { At = [At(1931), At(1981)], DesignLife = new("year", 1982, 2031, 0.1) };
        SeriesResult result = Bundled.Analyzer.Analyze(Venice(), Bundled.Bare with { Families = ["gumbel"], Model = model, Values = [140] });
        double[] b = [.. result.Fits[0].Coefficients.Values];
        double LogCdf(double x, double year) => -Math.Exp((b[0] + (b[1] * year) - x) / Math.Exp(b[2]));
        Near.Relative(Math.Log(0.9), Enumerable.Range(1982, 50).Sum(year => LogCdf(result.Design.DesignLife[0].Value, year)), 1e-9);
        Near.Relative([(1 - Math.Exp(LogCdf(140, 1981))) / (1 - Math.Exp(LogCdf(140, 1931))), 50 * b[1]], [.. result.Design.Contrasts.Take(2).Select(own => own.Value)], 1e-9);
        Assert.Contains(result.Design.Warnings, warning => warning.StartsWith("year = 2031 lies outside", StringComparison.Ordinal));
    }

    [Fact]
    public void Failures_at_one_stress_alone_give_no_slope()
    {
        Observation[] rows = [.. Levels.Select((x, i) => i < 25 ? new Observation(100, double.PositiveInfinity) : new(x, x))];
        Series series = new Observations(rows) { Covariates = Year([.. rows.Select(row => row.IsExact ? 1.0 : 0)]) }.ToSeries("x");
        Assert.Equal(FitStatus.NoSolution, Fit(series, "weibull", "scale ~ year", 0).Status);
    }

    // Under the weakest-link law the sum of length·x^shape takes the place of the sum of x^shape in the Weibull's own equations.
    [Fact]
    public void A_slope_tied_to_the_shape_is_the_weakest_link_law()
    {
        double[] lengths = [.. Levels.Select((_, i) => 1.0 + (i % 3))];
        FitResult tied = Fit(Rows(Levels, lengths), "weibull", "scale ~ -1/shape * log(year)", 1), free = Fit(Rows(Levels, lengths), "weibull", "scale ~ log(year)", 1);
        double shape = tied.Parameters["shape"];
        double[] hazards = [.. Levels.Zip(lengths, (x, length) => length * Math.Pow(x, shape))];
        Near.Relative(1 / shape, (hazards.Zip(Levels, (hazard, x) => hazard * Math.Log(x)).Sum() / hazards.Sum()) - Levels.Average(Math.Log), 1e-7);
        Near.Relative([Math.Pow(hazards.Average(), 1 / shape), -1 / shape], [tied.Parameters["scale"], tied.Coefficients["scale:log(year)"]], 1e-7);
        Near.Relative(2 * (free.LogLikelihood.Value - tied.LogLikelihood.Value), tied.LikelihoodRatio.Statistic.Value, 1e-8);
    }

    [Fact]
    public void A_given_slope_carries_a_test_at_one_stress_to_another()
    {
        FitResult plain = Bundled.Analyzer.Analyze(Levels, Bundled.Bare with { Families = ["weibull"], Methods = ["ml"] }).Fits[0];
        FitResult carried = Fit(Rows(Levels, [.. Levels.Select(_ => 10.0)]), "weibull", "scale ~ -2 * log(year)", 5);
        Near.Relative([4 * plain.Parameters["scale"], plain.Parameters["shape"]], [.. carried.Parameters.Values], 1e-7);
        Assert.Null(carried.LikelihoodRatio.PValue);
    }

    [Theory]
    [InlineData("scale ~ -1/k * year", "no parameter 'k'")]
    [InlineData("shape ~ 1/shape * year", "cannot have terms of its own")]
    public void A_tie_that_the_family_cannot_have_is_named(string formula, string reason) => Assert.Contains(reason, Fit(Venice(), "weibull", formula, 1950).Reason);

    // So many rows are fitted in stages, from a part of them.
    [Fact]
    public void Many_rows_give_least_squares_too()
    {
        double[] years = [.. Enumerable.Range(0, 40_000).Select(i => (i % 8) - 3.5)], values = new double[years.Length];
        Bundled.Analyzer.Catalog.GetFamily("normal").Create(3, 2).Draw(new RandomSource(1), values);
        values = [.. values.Zip(years, (x, year) => x + (5 * year))];
        double squares = years.Sum(year => year * year), slope = years.Zip(values, (year, x) => year * x).Sum() / squares, mean = values.Average();
        double variance = years.Zip(values, (year, x) => Math.Pow(x - mean - (slope * year), 2)).Average();
        FitResult fit = Fit(Rows(values, years), "normal", "location ~ year", 0);
        Near.Relative([mean, slope, Math.Log(variance) / 2], [.. fit.Coefficients.Values], 1e-6);
        Near.Relative(Math.Sqrt(variance / squares), fit.StandardErrors.Values.ElementAt(1), 1e-3);
    }

    private static Dictionary<string, IReadOnlyList<double>> Year(double[] years) => new() { ["year"] = years };

    private static Series Rows(double[] values, double[] years) => new Observations([.. values.Select(x => new Observation(x, x))]) { Covariates = Year(years) }.ToSeries("x");

    private static Series Venice(double factor = 1, double shift = 0) => Rows([.. Levels.Select(x => factor * x)], [.. Years.Select(year => year + shift)]);

    private static FitResult Fit(Series series, string family, string formula, double year) => Bundled.Analyzer.Analyze(
        series, Bundled.Bare with { Families = [family], Model = new([formula]) { At = [new Dictionary<string, double> { ["year"] = year }] } }).Fits[0];
}
