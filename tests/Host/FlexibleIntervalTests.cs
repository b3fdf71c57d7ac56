namespace Tailfit.Host.Tests;

public class FlexibleIntervalTests
{
    private const int Size = 60;

    [Theory]
    [InlineData("kappa", """{ "location": 100, "scale": 30, "k": -0.1, "h": 0.3 }""", 20, 800)]
    [InlineData("gld-fkml", """{ "lambda1": 100, "lambda2": 0.04, "lambda3": 0.2, "lambda4": -0.05 }""", 50, 400)]
    public void A_rare_quantile_seldom_lies_above_its_interval(string family, string parameters, int size, int samples)
    {
        string spec = $$"""
            { "replicates": {{samples}}, "bootstrapReplicates": 39, "sizes": {{size}}, "probabilities": 0.99, "measures": "coverage",
              "estimators": "lmom", "parents": { "family": "{{family}}", "parameters": {{parameters}} } }
            """;
        StudyRow[] misses = [.. Study.Parse(spec, Bundled.Host.Catalog).Run().Rows
            .Where(row => row.Subject == "p=0.99" && row.Measure.StartsWith("truth", StringComparison.Ordinal))];

        // Between 2.5 and 8% on each side, give or take two sampling errors.
        Assert.Equal(2, misses.Length);
        Assert.All(misses, row => Assert.InRange(row.Value, 0.025 - (2 * row.StandardError), 0.08 + (2 * row.StandardError)));
    }

    [Theory]
    [InlineData("kappa")]
    [InlineData("wakeby")]
    [InlineData("gld")]
    [InlineData("gld-fkml")]
    [InlineData("fpld")]
    public void Intervals_follow_the_units_and_ignore_the_threads(string family)
    {
        double[] Ends(double origin, double unit, int threads)
        {
            Probability[] wanted = [Probability.FromLower(0.01), Probability.FromLower(0.99)];
            FittedModel model = Model(family, Sample.Of(Floods()).Standardize(origin, unit));
            var simulation = new SimulationOptions { Random = new RandomSource(), Threads = threads };
            IntervalSource source = IntervalChoice.For(model, new(wanted), IntervalMethod.Bootstrap, 0.9, 99, simulation).Source;
            return [.. wanted.Select(p => source.Quantile(p).Central).SelectMany(range => new[] { origin + (unit * range.Lower), origin + (unit * range.Upper) })];
        }

        Assert.Equal(Ends(0, 1, 1), Ends(0, 1, 3));
        Near.Relative(Ends(0, 1, 1), Ends(-40, 1e-5, 1), 1e-6);
    }

    [Fact]
    public void The_probabilities_behind_rounded_values_lead_back_to_their_parent()
    {
        IDistribution parent = FamilyOf("gld-fkml").Create(100, 0.04, 0.2, -0.05);
        double[] probabilities = Even(2000), values = new double[2000];
        parent.Quantile(probabilities, values);
        FittedModel model = Model("gld-fkml", Sample.Of(values).Round(new Rounding(50)));
        IDistribution found = new LMomentSearch(model).From(model.Distribution, model.Distribution.Parameters, probabilities, values).Value.Parent;

        // Rounding moves the fit's t4, and a search that did not round its trials would leave it there.
        Assert.True(Math.Abs(model.Distribution.LMoments(4)[3] - parent.LMoments(4)[3]) > 0.02);
        Near.Relative(parent.LMoments(2), found.LMoments(2), 0.005);
        Near.Absolute(parent.LMoments(4).AsSpan(2), found.LMoments(4).AsSpan(2), 0.005);
    }

    [Fact]
    public void At_the_edge_of_the_reach_t3_is_still_matched()
    {
        // Without probabilities in its tails, no kappa gives a sample with the observed t4.
        double[] probabilities = Array.ConvertAll(Even(Size), p => 0.1 + (0.8 * p)), values = new double[Size];
        FittedModel model = Model("kappa", Sample.Of(Floods()));
        new LMomentSearch(model).From(model.Distribution, [], probabilities, values).Value.Parent.Quantile(probabilities, values);
        double[] observed = SampleStatistics.LMoments(Floods(), 4), seen = SampleStatistics.LMoments(values, 4);
        Assert.True(seen[3] < observed[3] - 0.03);
        Near.Absolute(observed[2], seen[2], 0.01);
    }

    [Fact]
    public void A_ratio_that_is_given_up_slides_along_the_logistic_line()
    {
        // Hosking and Wallis (1997): τ4 = (1 + 5τ3²)/6.
        double[] moved = new double[4];
        LMomentRatios.Move([0, 1, 0.2, 1.2 / 6], [0.4], 0.5, moved);
        Near.Absolute([0, 1, 0.4, 1.8 / 6], moved, 1e-15);
    }

    private static IFamily FamilyOf(string id) => Bundled.Host.Catalog.Families.Single(family => family.Id == id);

    private static IDistribution Parent() => FamilyOf("kappa").Create(100, 30, -0.1, -0.1);

    private static double[] Even(int count) => [.. Enumerable.Range(0, count).Select(i => (i + 0.5) / count)];

    private static double[] Floods() => Array.ConvertAll(Even(Size), Parent().Quantile);

    private static FittedModel Model(string id, Sample sample)
    {
        IFamily family = FamilyOf(id);
        IFitter fitter = Bundled.Host.Catalog.FindFitter(family, "lmom");
        return new(family, fitter, FitOptions.Default, sample, fitter.Fit(family, sample.Recorded, FitOptions.Default).Best);
    }
}
