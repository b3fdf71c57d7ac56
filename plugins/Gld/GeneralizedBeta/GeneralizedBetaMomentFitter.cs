namespace Tailfit.Plugins.Gld;

/// <summary>
/// The generalized beta by moments with divisor n: the closed-form inverse of Karian and Dudewicz (2003), eq. 14 to 17.
/// There is one solution for 1 + skewness² &lt; kurtosis &lt; 3 + 1.5·skewness², and none elsewhere.
/// </summary>
internal sealed class GeneralizedBetaMomentFitter()
    : MatchingFitter("gbd", Methods.Moments, "mean", "variance", "skewness", "kurtosis")
{
    public static IDistribution? Member(ReadOnlySpan<double> moments)
    {
        double skewness = moments[2], kurtosis = moments[3], square = skewness * skewness;
        double sum = 6 * (kurtosis - square - 1) / (6 + (3 * square) - (2 * kurtosis));
        if (!(sum > 0))
        {
            return null;
        }

        // The smaller shape comes from the product of the two, where their difference would cancel.
        double lean = (sum + 2) * Math.Abs(skewness), root = Math.Sqrt((lean * lean) + (16 * (sum + 1)));
        double larger = sum / 2 * (1 + (lean / root)), smaller = 4 * sum * sum * (sum + 1) / (root * root * larger);
        (double left, double right) = skewness > 0 ? (smaller, larger) : (larger, smaller);
        double width = Math.Sqrt(moments[1]) * root / 2;
        return sum < GeneralizedBeta.LargestShape
            ? GeneralizedBeta.Definition.TryCreate([moments[0] - (width * left / sum), width, left - 1, right - 1])
            : null;
    }

    protected override double[] Statistics(Sample sample) => SampleStatistics.Moments(sample.Values, 4);

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> statistics, Sample? sample, FitOptions options)
    {
        if (Member(statistics) is { } member)
        {
            return FitOutcome.Ok(member);
        }

        double skewness = statistics[2], kurtosis = statistics[3];
        double least = 1 + (skewness * skewness), most = 3 + (1.5 * skewness * skewness);
        string at = $"({Text.Number(kurtosis < least + 1 ? least : most)} at skewness = {Text.Number(skewness)})";
        return FitOutcome.NoSolution($"gbd has no fit by moments: kurtosis = {Text.Number(kurtosis)} " + (kurtosis < least + 1
            ? $"is not above the limit of all continuous distributions {at}."
            : $"lies on or above the gamma line, where its reach ends {at}."
                + Solutions.Elsewhere(family, Method, statistics, sample, options)));
    }
}
