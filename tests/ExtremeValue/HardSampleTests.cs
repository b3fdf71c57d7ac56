using static Tailfit.ExtremeValue.Tests.Bundle;

namespace Tailfit.ExtremeValue.Tests;

/// <summary>Kinds of sample that are known to break likelihood fits.</summary>
public class HardSampleTests
{
    [Theory]
    [InlineData(0.02)]
    [InlineData(1)]
    [InlineData(2000)]
    [InlineData(1e6)]
    public void Weibull_follows_a_power_of_the_data_to_any_shape(double shape)
    {
        // If X has the shape 1, then X^(1/m) has the shape m, and the estimates transform in the same way.
        Sample unit = Sample.SmallestOf(Sample.Of(Member("weibull", 1, 1).Draw(40, 1)).Values[..30], 40);
        double[] plain = Fit("weibull", "ml", unit).Estimates();
        double[] powered = Fit("weibull", "ml", unit.Map(x => 1000 * Math.Pow(x, 1 / shape))).Estimates();
        Near.Relative([1000 * Math.Pow(plain[0], 1 / shape), shape * plain[1]], powered, 1e-9);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(1_000_000_000_000)]
    public void Weibull_solves_its_equations_when_nearly_every_unit_survives(long survivors)
    {
        double[] failures = [2, 3, 7, 8];
        double[] fit = Fit("weibull", "ml", Sample.Of(failures, [CensoredGroup.Above(9, survivors)])).Estimates();
        double Sum(Func<double, double> term) => failures.Sum(term) + (survivors * term(9));
        double total = Sum(x => Math.Pow(x, fit[1]));
        Near.Relative((Sum(x => Math.Pow(x, fit[1]) * Math.Log(x)) / total) - failures.Average(Math.Log), 1 / fit[1], 1e-10);
        Near.Relative(Math.Pow(total / failures.Length, 1 / fit[1]), fit[0], 1e-10);
    }

    [Fact]
    public void One_failure_is_enough_for_a_known_shape()
    {
        Sample sample = Sample.Of([30], [CensoredGroup.Above(20, 4)]);
        Near.Relative([50, 2], Fit("weibull", "ml", sample, Fix(("shape", 2))).Estimates(), 1e-13);
        Near.Relative([30, 2], Fit("weibull", "ml", Sample.Of(30), Fix(("shape", 2))).Estimates(), 1e-13);
        Fit("weibull", "ml", sample).Refuses(FitStatus.NoSolution, "could equal 30", "Fix the shape");
    }

    [Fact]
    public void A_class_that_starts_at_the_end_point_is_left_censored()
    {
        double[] values = [0.3, 0.7, 11, 150, 90_000];
        Near.Relative(
            Fit("weibull", "ml", Sample.Of(values, [CensoredGroup.Below(0.1, 6)])).Estimates(),
            Fit("weibull", "ml", Sample.Of(values, [new(0, 0.1, 6)])).Estimates(),
            1e-12);
    }

    [Theory]
    [InlineData("gev")]
    [InlineData("glo")]
    public void A_start_that_leaves_out_a_value_does_no_harm(string family)
    {
        double[] values = Member(family, -8, 3, 0.4).Draw(2000, 1);
        values[0] = Fit(family, "lmom", Sample.Of(values)).Best.Support.Upper + 0.5;
        Sample sample = Sample.Of(values);
        Assert.Equal(double.NegativeInfinity, Fit(family, "lmom", sample).Best.LogLikelihood(sample));
        Near.Relative(LikelihoodSearch.Maximize(Family(family), sample, FitOptions.Default).Estimates(),
            Fit(family, "ml", sample).Estimates(), 1e-6);
    }

    [Theory]
    [InlineData(1e12)]
    [InlineData(-1e12)]
    public void A_gross_outlier_overflows_nothing(double outlier)
    {
        Sample sample = Sample.Of([.. Member("gumbel", 0, 1).Draw(3000, 1), outlier]);
        double[] values = sample.Values.ToArray(), fit = Fit("gumbel", "ml", sample).Estimates();
        Near.Relative(1, values.Average(x => Math.Exp((fit[0] - x) / fit[1])), 1e-10);
        Near.Relative(1, values.Average(x => (x - fit[0]) / fit[1] * (1 - Math.Exp((fit[0] - x) / fit[1]))), 1e-10);
    }

    [Fact]
    public void Heavy_ties_at_the_smallest_value_leave_no_maximum_until_the_location_is_known()
    {
        Sample binned = Sample.Of([.. Member("weibull", 2, 1.1).Draw(5000, 1).Select(x => Math.Floor(x) + 0.5)]);
        Fit("weibull3", "ml", binned).Refuses(FitStatus.NoSolution, "unbounded", "smallest value, 0.5");
        double[] known = Fit("weibull3", "ml", binned, Fix(("location", 0.25))).Estimates();
        Near.Relative(Fit("weibull", "ml", binned.Standardize(0.25, 1)).Estimates(), known.AsSpan(1), 1e-12);
    }

    [Fact]
    public void Symmetric_data_give_the_logistic_law()
    {
        double[] fit = Fit("glo", "ml", Sample.Of(-3, -1, -0.5, 0, 0.5, 1, 3)).Estimates();
        Near.Absolute([0, 0], [fit[0], fit[2]], 1e-12);
    }

    [Fact]
    public void A_free_Pareto_location_rests_on_the_smallest_value_and_the_fit_says_so()
    {
        FitOutcome free = Fit("gpa", "ml", Examples.Load("wind"));
        FitOutcome known = Fit("gpa", "ml", Examples.Load("wind"), Fix(("location", 22.64)));
        Near.Relative(known.Estimates(), free.Estimates(), 1e-12);
        Assert.Contains("location at the smallest value, 22.64", Assert.Single(free.Warnings), StringComparison.Ordinal);
        Assert.Empty(known.Warnings);

        // With k = 0 the scale is the mean excess.
        Near.Relative([22.64, 34.0208 - 22.64, 0], Fit("gpa", "ml", Examples.Load("wind"), Fix(("k", 0))).Estimates(), 1e-12);
    }

    [Fact]
    public void A_scale_far_above_the_range_can_be_held()
    {
        Sample tight = Sample.Of(Member("weibull3", 5, 1000, 3000).Draw(30, 1));
        FitOutcome outcome = Fit("weibull3", "ml", tight, Fix(("scale", 1000)));
        Assert.True(outcome.Best?.LogLikelihood(tight) >= Member("weibull3", 5, 1000, 3000).LogLikelihood(tight), outcome.Reason);
    }

    [Theory]
    [MemberData(nameof(CensoredAndFixedTests.Families), MemberType = typeof(CensoredAndFixedTests))]
    public void Samples_without_information_get_a_reason(string family)
    {
        Fit(family, "ml", Sample.Of(4, 4, 4, 4)).Refuses(FitStatus.NotApplicable, "All 4 values equal 4");
        Fit(family, "ml", Sample.Of([], [CensoredGroup.Above(3, 5), CensoredGroup.Above(4, 5)]))
            .Refuses(FitStatus.NoSolution, "right-censored");
        Fit(family, "ml", Sample.Of([], [CensoredGroup.Below(3, 5)])).Refuses(FitStatus.NoSolution, "left-censored");
        Fit(family, "ml", Sample.Of([], [new(1, 2, 5), new(2, 3, 4)])).Refuses(FitStatus.NoSolution, "could equal 2");

        // More failures by the first inspection than by the second: the likelihood wants an infinite spread.
        CensoredGroup[] backwards =
            [CensoredGroup.Below(2, 8), CensoredGroup.Above(2, 2), CensoredGroup.Below(5, 2), CensoredGroup.Above(5, 8)];
        Fit(family, "ml", Sample.Of([], backwards)).Refuses(FitStatus.NoSolution);
    }

    [Fact]
    public void Values_on_or_beyond_a_known_end_point_are_counted()
    {
        Fit("weibull", "ml", Sample.Of(0, 0, 1, 2, 5)).Refuses(FitStatus.NotApplicable, "2 values equal to 0", "censored");
        Fit("weibull", "ml", Sample.Of([1, 2, 5], [CensoredGroup.Below(0, 3)])).Refuses(FitStatus.NotApplicable, "3 values below 0");
        Fit("frechet-min", "ml", Sample.Of(1, 2, 5), Fix(("location", 4)))
            .Refuses(FitStatus.NotApplicable, "1 value above 4", "ends at 4");
    }
}
