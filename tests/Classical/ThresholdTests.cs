using static Tailfit.Classical.Tests.Fit;

namespace Tailfit.Classical.Tests;

public class ThresholdTests
{
    // The data of Coronel-Brizio (1994) on exact normal scores, in 60-digit arithmetic: D, R², and the parameters if there are any.
    [Theory]
    [InlineData("springs", 286681120.151, 0.972971439467, -1239.50051126, 7.24953440347, 0.0247642033553)]
    [InlineData("aircon", 36893604083400.0, 0.957248532037, 8.80736233098, 3.86887109224, 1.43223882111)]
    [InlineData("artificial", -14.0006275614, 0.917469966618)]
    [InlineData("earthquakes", -2330123299760.0, 0.953068743661)]
    [InlineData("wire", 3.28947043939e+27, 0.990919611315, 13259.4956812, 11.2167835649, 0.546463542412)]
    [InlineData("module", 1742671991350.0, 0.993584191931, -7.30705833781, 3.67679470122, 0.71209364683)]
    [InlineData("glass-63", -237.936669328, 0.922883458251)]
    [InlineData("glass-46", -34.9366304127, 0.953563818991)]
    public void Maximum_correlation_fits_are_reproduced(string data, double d, double r2, params double[] expected)
    {
        FitOutcome outcome = Outcome("lognormal3", "maxcorr", Examples.Load(data));
        Near.Relative([d, r2], [outcome.Diagnostics["d"], outcome.Diagnostics["r2"]], 1e-9);
        Assert.Equal(expected.Length > 0 ? FitStatus.Ok : FitStatus.NoSolution, outcome.Status);
        Near.Relative(expected, outcome.Best is null ? [] : outcome.Best.Parameters, 1e-7);
    }

    [Fact]
    public void A_likelihood_without_a_maximum_says_which_way_it_fails()
    {
        // A 50-digit scan of the profile's slope finds no root for either.
        Sample floods = Examples.Load("llano");
        Refused(Outcome("pearson3", "ml", floods), FitStatus.NoSolution, "lower bound nears the smallest value");
        Refused(Outcome("pearson3", "ml", Examples.Load("wind").Standardize(0, -1)), FitStatus.NoSolution,
            "nears the largest value, -22.64");
        FitOutcome leftSkewed = Outcome("lognormal3", "ml", Examples.Load("glass-63"));
        Refused(leftSkewed, FitStatus.NoSolution, "normal limit");
        Assert.True(leftSkewed.Diagnostics["delta"] < 0);
    }

    [Theory]
    [InlineData("gno", -1.0 / 3)]
    [InlineData("pearson3", 1)]
    public void The_fit_passes_smoothly_through_the_normal_distribution(string family, double shapePerSkew)
    {
        double[] symmetric =
            [.. Enumerable.Range(-30, 61).Select(i => Math.Round(Member("logistic", 0, 1000).Quantile(0.5 + (i / 62.0))))];
        Sample sample = Sample.Of(symmetric);
        Near.Absolute([.. Best("normal", "ml", sample).Parameters, 0], Best(family, "ml", sample).Parameters, 1e-9);

        // A small skew moves the shape in proportion.
        double ShapePerBend(double bend) => Best(family, "ml", sample.Map(x => x + (bend * x * x / 1000))).Parameters[2] / bend;
        double slope = ShapePerBend(1e-4);
        Assert.True(slope * shapePerSkew > 0);
        Near.Relative([slope, slope, slope], [ShapePerBend(-1e-5), ShapePerBend(1e-7), ShapePerBend(-1e-9)], 1e-4);
    }

    [Theory]
    [InlineData("lognormal3", "wind")]
    [InlineData("gno", "glass-63")]
    [InlineData("pearson3", "waves")]
    [InlineData("log-pearson3", "llano")]
    public void The_traced_profile_peaks_at_the_likelihood_of_the_fit(string family, string data)
    {
        Sample sample = Examples.Load(data);
        Curve curve = ((ICriterionCurveSource)Fitter(family, "ml")).Trace(Fit.Catalog.GetFamily(family), sample, FitOptions.Default);
        int nearest = Enumerable.Range(0, curve.X.Count).MinBy(i => Math.Abs(Math.Log(curve.X[i] / curve.ChosenX.Value)));
        Assert.InRange(Best(family, "ml", sample).LogLikelihood(sample) - curve.Y[nearest], -1e-9, 0.05);
    }

    // The independent search: the two-parameter fit to the distances from each bound of a dense grid.
    [Theory]
    [InlineData("gno", "lognormal", -0.2)]
    [InlineData("gno", "lognormal", -1.5)]
    [InlineData("pearson3", "gamma", 0.3)]
    [InlineData("pearson3", "gamma", -1.4)]
    public void No_dense_search_finds_a_better_maximum(string family, string bounded, double shape)
    {
        for (int seed = 0; seed < Seeded.Cases(24, 1500); seed++)
        {
            Sample sample = Sample.Of(Draw(Member(family, 0, 1, shape), 8 + (seed % 4 * 12), seed));
            double range = sample.Values[^1] - sample.Values[0];
            double Profile(int step)
            {
                Sample oriented = sample.Standardize(0, step < 0 ? -1 : 1);
                Sample distances = oriented.Standardize(oriented.Values[0] - (range / Special.Expm1(Math.Abs(step + 0.5) / 10)), 1);
                return Best(bounded, "ml", distances).LogLikelihood(distances);
            }

            double[] profile = [.. Enumerable.Range(-200, 400).Select(Profile)];
            double dense = Enumerable.Range(1, 398).Where(i => profile[i] > Math.Max(profile[i - 1], profile[i + 1]))
                .Select(i => profile[i]).Append(double.NegativeInfinity).Max();
            FitOutcome outcome = Outcome(family, "ml", sample);
            Assert.NotEqual(FitStatus.Failed, outcome.Status);
            Assert.True((outcome.Best?.LogLikelihood(sample) ?? double.NegativeInfinity) >= dense - 1e-9,
                $"seed {seed}: {outcome.Reason}");
        }
    }
}
