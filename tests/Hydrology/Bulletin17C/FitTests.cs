using Tailfit.Plugins.Hydrology;

namespace Tailfit.Hydrology.Tests.Bulletin17C;

public class FitTests
{
    private const string Regional = "regional-skew=-0.1 regional-skew-mse=0.16";

    // From the fitting routine of USGS PeakFQ 7.5.1: the mean, sd and skew, and the 1% flood with its 90% limits.
    [Theory]
    [InlineData("made-up-floods.csv", 0, "", 3.5092139, 0.37987654, -0.39898771, 19072.012, 15298.537, 26790.781)]
    [InlineData("made-up-floods.csv", 0, Regional, 3.508939, 0.37611034, -0.32096848, 19695.73, 15566.415, 26809.802)]
    [InlineData("made-up-floods.csv", 0, Regional + " weighting=inv", 3.5087591, 0.37287572, -0.25309384, 20244.231, 15959.398, 28040.689)]
    [InlineData("made-up-floods.csv", 0, Regional + " weighting=erl", 3.5087754, 0.37321373, -0.26022777, 20186.341, 15848.539, 27693.766)]
    [InlineData("made-up-floods.csv", 0, Regional + " skew=regional", 3.5085439, 0.36574116, -0.1, 21498.303, 13580.819, 37630.782)]
    [InlineData("made-up-floods.csv", 0, "regional-skew=0.02 regional-skew-mse=0.16 skew=regional", 3.5085465, 0.36031739, 0.02, 22493.933, 14283.915, 39167.743)]
    [InlineData("made-up-floods.csv", 0, Regional + " low-outliers=1500", 3.5156273, 0.36503109, -0.24767053, 19854.771, 15388.337, 28247.216)]
    [InlineData("made-up-stations.psf", 0, "", 3.2933736, 0.32832492, -0.2316448, 10020.033, 7449.0565, 14490.976)]
    [InlineData("made-up-stations.psf", 1, "", 1.9724443, 0.48221459, 0.14575683, 1398.4232, 707.76268, 5093.3949)]
    [InlineData("llano.csv", 0, "", 2.4403593, 0.90025513, -0.94042798, 8101.9708, 5219.4145, 15662.709)]
    [InlineData("llano.csv", 0, "low-outliers=none", 2.4754984, 0.81087893, -0.43120757, 12651.863, 6779.4607, 27735.3)]
    public void The_fit_is_that_of_PeakFQ(string file, int station, string settings, double mean, double sd, double skew, double flood, double lower, double upper)
    {
        ProcedureResult result = B17c.Run(B17c.Example(file), settings, station);
        Near.Absolute([mean, sd, skew], [result.Value("mean"), result.Value("sd"), result.Value("skew")], 1e-5);
        Near.Relative(flood, result.Column("quantiles", "value")[5], 2e-5);
        Near.Relative([lower, upper], [result.Column("quantiles", "lower")[5], result.Column("quantiles", "upper")[5]], 5e-4);
    }

    [Fact]
    public void The_low_outlier_test_has_the_p_values_of_PeakFQ()
    {
        ProcedureResult result = B17c.Run(B17c.Example("made-up-floods.csv"));
        double[] peakFq = [0, 0.000123525, 0.000012201, 0.000243357, 0.000250248, 0.000022340, 0.108861226, 0.060400360];
        Near.Absolute(peakFq, result.Column("lowOutlierTest", "pValue").AsSpan(0, 8), 5e-6);
        Assert.Equal((6, 979), (result.Value("lowOutliers"), result.Value("lowOutlierThreshold")));
    }

    [Theory]
    [InlineData(new[] { 0.2, 0.3, 0.004, 0.5 }, 3)]
    [InlineData(new[] { 0.09, 0.05, 0.2, 0.01 }, 2)]
    [InlineData(new[] { 0.10, 0.005, 0.05 }, 0)]
    public void The_count_is_the_larger_of_the_two_sweeps(double[] p, int count) => Assert.Equal(count, GrubbsBeck.CountOutliers(p));

    // SciPy's nct.cdf.
    [Theory]
    [InlineData(2.5, 7.3, 3, 0.309623804267719)]
    [InlineData(-1, 4, 0.5, 0.08614956903656279)]
    [InlineData(14, 19.5, 12, 0.768951603788849)]
    [InlineData(1, 3.2, -2, 0.9971029196607165)]
    public void The_noncentral_t_is_exact_up_to_20_degrees(double t, double degrees, double shift, double expected) =>
        Near.Absolute(expected, PeakFqT.Cdf(t, degrees, shift), 1e-9);

    // SciPy's pearson3.expect: the probability, and the first, third and sixth moment.
    [Theory]
    [InlineData(0.8, -1, 2, 0.8108097673294611, 0.11399711409140435, 0.39131972307170904, 1.9356000610454906)]
    [InlineData(-1.2, -9, -0.5, 0.256462917090619, -1.3598239160376473, -6.047282088741971, 292.03574012641354)]
    [InlineData(0.001, 1, 9, 0.15865524385292695, 1.5253894535986907, 4.578694510935752, 47.1286050584891)]
    public void Moments_over_a_range_are_those_of_quadrature(double skew, double a, double b, double p, double first, double third, double sixth)
    {
        double[] powers = new double[7];
        double probability = new PearsonCurve(B17c.Pearson3, new(0, 1, skew)).Within(new(a, b), powers);
        Near.Relative([p, first, third, sixth], [probability, powers[1], powers[3], powers[6]], 1e-7);
    }

    [Fact]
    public void The_nodes_give_the_raw_moments_the_covariance_that_was_asked_for()
    {
        var censoring = new Censoring(B17c.Pearson3, [new(new(-0.5, 2), 30), new(new(1.5, double.PositiveInfinity), 60)]);
        var centre = new LogMoments(0, 1, -0.6);
        var covariance = censoring.RawMomentCovariance(centre);
        var nodes = Enumerable.Range(0, 8).Select(i => MomentSpread.Matching(covariance, centre.Skew).Node(centre, i)).ToArray();
        static double[] Raw(LogMoments at) =>
            [at.Mean, at.Variance + (at.Mean * at.Mean), (at.Skew * Math.Pow(at.Sd, 3)) + (3 * at.Mean * at.Variance) + Math.Pow(at.Mean, 3)];
        double Mean(Func<double[], double> of) => nodes.Sum(node => node.Weight * of(Raw(node.Moments)));
        foreach ((int i, int j, double expected) in covariance.EnumerateIndexed())
        {
            Near.Absolute(expected, Mean(raw => raw[i] * raw[j]) - (Mean(raw => raw[i]) * Mean(raw => raw[j])), 1e-12);
        }
    }

    // By hand: 2 of 131 years are above 15000. Of the 71 other years with a threshold of 9000 or less, some are above that.
    [Fact]
    public void Plotting_positions_share_each_threshold_s_probability_among_its_floods()
    {
        ProcedureResult result = B17c.Run(B17c.Example("made-up-floods.csv"));
        double top = 2.0 / 131, between = result.Column("floods", "lower").Count(flow => flow is >= 9000 and < 15000);
        Near.Relative([top / 3, 2 * top / 3, top + ((1 - top) * between / 71 / (between + 1))], result.Column("floods", "aep").AsSpan(0, 3), 1e-12);
        Assert.Equal([1913, 1936], result.Column("floods", "year")[..2]);
    }

    [Fact]
    public void The_figures_mark_each_kind_of_flood()
    {
        string[] kinds = ["Low outlier", "Historic flood", "Flow interval", "Gauged peak"];
        Assert.All(B17c.Run(B17c.Example("made-up-floods.csv")).Figures, plot =>
            Assert.Equal([5, 2, 1, 61], kinds.Select(kind => plot.Layers.Single(layer => layer.Name == kind).X.Count(double.IsFinite))));
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e-9)]
    public void A_change_of_units_carries_through(double factor)
    {
        double[] peaks = Examples.Values("llano");
        double[] expected = [.. B17c.Run(peaks, "low-outliers=none " + Regional).Column("quantiles", "upper").Select(flow => flow * factor)];
        Near.Relative(expected, B17c.Run(peaks.Select(flow => flow * factor), "low-outliers=none " + Regional).Column("quantiles", "upper"), 1e-7);
    }

    [Fact]
    public void Awkward_records_get_ordered_limits_or_say_why_not()
    {
        int answered = 0;
        for (int trial = 0; trial < 160; trial++)
        {
            RandomSource random = new RandomSource(17).Derive(trial);
            IDistribution logs = B17c.Pearson3.Create(1.5, 0.05 + random.NextUniform(), (5 * random.NextUniform()) - 2.5);
            double zeros = trial % 3 == 0 ? 0.7 * random.NextUniform() : 0;
            double Draw() => random.NextUniform() < zeros ? 0 : Math.Round(Math.Pow(10, logs.Quantile(random.NextUniform())));
            Sample sample = Sample.Of([.. Enumerable.Range(0, 10 + (trial % 40)).Select(_ => Draw())]);
            sample = trial % 4 == 0 ? sample.WithHistoricPeriod(new(300, Math.Pow(10, logs.Quantile(0.99)), [])) : sample;
            try
            {
                string settings = trial % 5 < 2 ? "" : $"{Regional} weighting={(SkewWeighting)(trial % 5 - 2)}";
                ProcedureResult result = B17c.Run(ProcedureInput.Of(new Series("awkward", sample)), settings);
                double[] values = result.Column("quantiles", "value"), lower = result.Column("quantiles", "lower"), upper = result.Column("quantiles", "upper");
                Assert.True(values.All(double.IsFinite) && values.SequenceEqual(values.Order()), $"trial {trial}");
                Assert.True(values.Index().All(at => lower[at.Index] <= at.Item && at.Item <= upper[at.Index])
                    || result.Warnings.Any(warning => warning.Contains("no confidence limits", StringComparison.Ordinal)), $"trial {trial}");
                answered++;
            }
            catch (InputException refusal)
            {
                Assert.Matches("exact peaks|weight", refusal.Message);
            }
        }

        Assert.InRange(answered, 144, 160);
    }
}
