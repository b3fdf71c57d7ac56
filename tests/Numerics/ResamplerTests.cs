namespace Tailfit.Numerics.Tests;

public class ResamplerTests
{
    private const int Draws = 1000;
    private static readonly IDistribution Logistic = QuantileOnly.Logistic.Create(0, 1);

    [Fact]
    public void A_rounded_sample_is_redrawn_on_the_whole_grid()
    {
        var rounding = new Rounding(0.5, 0.1);
        Sample[] drawn = Redraw(Sample.Of(0.1, 0.1, 0.6, 0.6).Round(rounding));
        Assert.All(drawn, sample => Assert.Equal((rounding, 4, 4), (sample.Rounding, sample.CensoredCount, sample.Recorded.Values.Length)));
        Assert.All(drawn.SelectMany(sample => sample.Censored.ToArray()), range => Near.Absolute(0.5, range.Upper - range.Lower, 1e-12));

        // The mark 2.1 is not in the original, and takes the values from 1.85 to 2.35.
        double share = (1 / (1 + Math.Exp(-2.35))) - (1 / (1 + Math.Exp(-1.85)));
        Near.Absolute(4 * share, drawn.Average(sample => sample.Recorded.Values.Count(2.1)), 4 * Math.Sqrt(4 * share / Draws));
    }

    [Fact]
    public void A_rounded_sample_keeps_its_scheme()
    {
        var rounding = new Rounding(1);
        Assert.All(Redraw(Sample.SmallestOf([1, 2, 3], 10).Round(rounding)),
            sample => Assert.Equal((true, 3, 10), (sample.Recorded.IsTypeII, sample.Recorded.Values.Length, sample.Count)));
        Assert.All(Redraw(Sample.Of(-1, 0, 3).WithHistoricPeriod(new(50, 2, [3, 4])).Round(rounding)),
            sample => Assert.Equal((53, 50), (sample.Count, sample.Recorded.Historic.Years)));

        // The value written down as 1 was seen before the limit 0.8, which therefore holds for every unit.
        Sample[] drawn = Redraw(Sample.Of([-1, 0, 0.7], [CensoredGroup.Above(0.8, 2)]).Round(rounding));
        Assert.Equal(1, drawn.SelectMany(sample => sample.Recorded.Values.ToArray()).Max());
        Near.Absolute(5 / (1 + Math.Exp(0.8)), drawn.Average(sample => sample.Recorded.CensoredCount), 4 * Math.Sqrt(1.25 / Draws));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_failures_in_a_large_censored_group_are_binomial(int sign)
    {
        const long units = 50_000_000;
        Sample[] drawn = Redraw(Sample.Of([-16, -15], [CensoredGroup.Above(-14, units - 2)]).Standardize(0, sign));
        Assert.All(drawn, sample => Assert.Equal(units, sample.Count));
        double expected = units / (1 + Math.Exp(14));
        Near.Absolute(expected, drawn.Average(sample => sample.Values.Length), 4 * Math.Sqrt(expected / Draws));
        Near.Absolute(expected, drawn.Average(sample => Math.Pow(sample.Values.Length - expected, 2)), 4 * expected * Math.Sqrt(2.0 / Draws));

        // This far out a logistic tail is a unit exponential.
        Near.Absolute(-15, drawn.SelectMany(sample => sample.Values.ToArray()).Average(value => sign * value), 4 / Math.Sqrt(expected * Draws));
    }

    [Fact]
    public void The_last_failure_of_a_large_type_II_test_has_its_beta_law()
    {
        // The fourth smallest of n probabilities has mean 4 / (n + 1), and a standard deviation of half that.
        const long units = 50_000_000;
        Sample[] drawn = Redraw(Sample.SmallestOf([1, 2, 3, 4], units));
        Near.Absolute(4, drawn.Average(sample => (units + 1) * Logistic.Cdf(sample.Values[3])), 4 * 2 / Math.Sqrt(Draws));
    }

    [Fact]
    public void A_long_historic_period_has_its_expected_peaks()
    {
        Sample[] drawn = Redraw(Sample.Of(-1, 0, 3).WithHistoricPeriod(new(2000, 6, [7])));
        Assert.All(drawn, sample => Assert.Equal(2003, sample.Count));
        double expected = 2000 / (1 + Math.Exp(6));
        Near.Absolute(expected, drawn.Average(sample => sample.Historic.Peaks.Count), 4 * Math.Sqrt(expected / Draws));
    }

    private static Sample[] Redraw(Sample original)
    {
        var resampler = new Resampler(original);
        return Replicates.Run(Draws, new SimulationOptions(), random => resampler.Draw(Logistic, random));
    }
}
