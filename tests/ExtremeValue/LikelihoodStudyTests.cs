using Xunit.Abstractions;
using static Tailfit.ExtremeValue.Tests.Bundle;

namespace Tailfit.ExtremeValue.Tests;

/// <summary>The design of Bartholomew (1995), Table 4.1. The long run prints the percentages of samples without a maximum.</summary>
public class LikelihoodStudyTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("glo")]
    [InlineData("gev")]
    [InlineData("gpa")]
    [InlineData("weibull3")]
    public void No_fit_fails_and_none_is_beaten_by_a_dense_search(string family)
    {
        double[] shapes = family == "weibull3"
            ? [0.75, 1, 1.5, 2, 2.5, 3, 4, 6, 10]
            : [-0.4, -0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.4];
        int samples = Seeded.Cases(40, 10_000), compared = Seeded.Cases(1, 30);
        foreach (int n in new[] { 15, 25, 50, 100 })
        {
            double[] percentages = new double[shapes.Length];
            for (int cell = 0; cell < shapes.Length; cell++)
            {
                int missing = 0;
                for (int i = 0; i < samples; i++)
                {
                    Sample sample = Sample.Of(Member(family, 0, 1, shapes[cell]).Draw(n, (((n * 10) + cell) * 100_000L) + i));
                    FitOutcome outcome = Fit(family, "ml", sample);
                    missing += outcome.Best is null ? 1 : 0;
                    Assert.True(outcome.Status is FitStatus.Ok or FitStatus.NoSolution, outcome.Reason);

                    // The first samples without a fit are compared too, since a missed maximum would be among them.
                    // The quick run spends its time on the small samples, where the profile has most turns.
                    if ((i < compared || (outcome.Best is null && missing <= compared)) && (compared > 1 || n == 15))
                    {
                        AssertUnbeaten(family, sample, outcome);
                    }
                }

                percentages[cell] = 100.0 * missing / samples;
            }

            output.WriteLine(
                $"| `{family}` | {n} | {string.Join(" | ", percentages.Select(p => FormattableString.Invariant($"{p:0.##}")))} |");
        }
    }

    [Fact]
    public void Of_two_maxima_the_higher_comes_first()
    {
        // Two clusters: the GEV can put its short tail on either side.
        Sample sample = Sample.Of(-0.97, -0.87, -0.84, -0.54, -0.42, 0.52, 0.84, 0.96, 1.34, 1.55);
        FitOutcome outcome = Fit("gev", "ml", sample);
        Assert.Equal(2, outcome.Solutions.Count);
        Assert.Equal(SelectionRule.Likelihood, outcome.SelectedBy);
        Assert.True(outcome.Solutions[0].LogLikelihood(sample) > outcome.Solutions[1].LogLikelihood(sample));
        AssertUnbeaten("gev", sample, outcome);
    }

    [Fact]
    public void A_cluster_at_one_end_does_not_hide_a_higher_maximum()
    {
        // The L-moments are those of a GEV with k near 0, and Nelder and Mead's search in SciPy finds a maximum there too.
        Sample sample = Sample.Of(
            83.33, 83.52, 83.84, 83.99, 84.26, 84.31, 84.43, 84.67, 84.79, 114.96, 115.83, 116.14, 116.85, 117.61, 117.68, 117.81,
            118.56, 119.48, 120.04, 120.52, 121.53, 132.12, 138.9, 167.59, 168.93);
        FitOutcome outcome = Fit("gev", "ml", sample);
        Assert.Equal(2, outcome.Solutions.Count);
        Assert.Equal(-114.16987332664445, outcome.Solutions[1].LogLikelihood(sample), 1e-8);
        AssertUnbeaten("gev", sample, outcome);
    }

    [Theory]
    [InlineData("gev", 1)]
    [InlineData("glo", 1)]
    [InlineData("glo", -1)]
    public void Samples_with_a_cluster_at_one_end_are_not_beaten_by_a_dense_search(string family, int sign)
    {
        for (int i = 0; i < Seeded.Cases(12, 500); i++)
        {
            double[] cluster = Member("glo", 0, 0.002 * (1 + (i % 7)), 0).Draw(8 + (i % 4), i), rest = Member("gev", 3, 0.6, -0.3).Draw(20, 1000 + i);
            Sample sample = Sample.Of([.. cluster.Concat(rest).Select(x => sign * x)]);
            AssertUnbeaten(family, sample, Fit(family, "ml", sample));
        }
    }

    private static void AssertUnbeaten(string family, Sample sample, FitOutcome outcome)
    {
        double ours = outcome.Best?.LogLikelihood(sample) ?? double.NegativeInfinity;
        double dense = DenseProfile.HighestPeak(family, sample.Values.ToArray());
        Assert.True(ours >= dense - 1e-8, $"{family}: {ours} against {dense} for {string.Join(", ", sample.Values.ToArray())}");
    }
}
