namespace Tailfit.Plugins.ExtremeValue;

/// <summary>Why a likelihood has no maximum, and what the user should know about one that has.</summary>
internal static class LikelihoodReasons
{
    public const string Undetermined = "the data do not determine its parameters. Fix one of them, or use a family with fewer.";

    public static FitOutcome None(IFamily family, string why) =>
        FitOutcome.NoSolution($"{family.Id} has no maximum-likelihood fit: {why}");

    /// <summary>The extreme value that a lower (side 1) or an upper (side −1) end point can reach.</summary>
    public static string Extreme(int side) => side > 0 ? "smallest value" : "largest value";

    /// <summary>Why censoring leaves the sample without a position or without a spread; null if it has both.</summary>
    public static string? WhyUninformative(HoskingForm form, Sample sample, FixedValues known)
    {
        if (sample.IsComplete)
        {
            return null;
        }

        // Every unit may lie between these two, if they are in order.
        ReadOnlySpan<double> values = sample.Values;
        (double from, double to) = values.IsEmpty ? (double.NegativeInfinity, double.PositiveInfinity) : (values[^1], values[0]);
        foreach (CensoredGroup group in sample.Censored)
        {
            (from, to) = (Math.Max(from, group.Lower), Math.Min(to, group.Upper));
        }

        if (double.IsInfinity(from) || double.IsInfinity(to))
        {
            return $"all {sample.Count} units are {(double.IsInfinity(to) ? "right" : "left")}-censored, so the likelihood only rises as "
                + "the distribution moves away from them. It needs at least one observed value.";
        }

        return from <= to && double.IsNaN(known.Scale) && (double.IsNaN(known.K) || (known.K == 0 && double.IsNaN(known.Location)))
            ? $"every unit could equal {Text.Number(to, 7)}, so the likelihood is greatest with no spread at all. Fix the "
                + $"{(form.IsPower && !double.IsNaN(known.Location) ? "shape" : "scale")}, or add data."
            : null;
    }

    public static string RunsToLimit(HoskingForm form, double logLikelihood) =>
        $"the log-likelihood rises to {Text.Number(logLikelihood, 6)} as the location runs off to "
        + $"{(form.Sign * form.BoundSide > 0 ? "minus " : "")}infinity and the shape with it, at the Gumbel limit. "
        + $"Use {form.Limit} or {form.Whole}.";

    public static string RunsToData(HoskingForm form, Sample sample, int side, double extreme, ProfileMaxima search)
    {
        bool isExact = !sample.Values.IsEmpty && sample.Values[side > 0 ? 0 : ^1] == extreme;
        string where = $"{(isExact ? "the " + Extreme(side) + "," : "the limit")} {Text.Number(0 + extreme, 7)}";
        string remedy = $"{(sample.IsComplete ? "Use mps or lmom, or fix" : "Fix")} {(form.IsPower ? "the location" : "k")}.";
        string how = isExact && search.Last.Slope > 1e-3 ? "is unbounded" : "keeps rising";
        return form.Law.StartsAtLocation && side > 0
            ? $"the likelihood {how} as k falls and the distribution collapses onto {where}, with no maximum on the way. {remedy}"
            : $"the likelihood {how} as the {(side > 0 ? "lower" : "upper")} end point nears {where}, "
                + $"with no maximum on the way. {remedy}";
    }

    public static string LimitIsHigher(HoskingForm form, double logLikelihood) =>
        $"This is the highest interior maximum, but the Gumbel limit has a higher log-likelihood, {Text.Number(logLikelihood, 6)}. "
        + $"Compare {form.Limit} and {form.Whole}.";

    public static string LocationAtSmallest(double least) =>
        $"The likelihood is greatest with the location at the smallest value, {Text.Number(least, 7)}, so the fit allows nothing lower. "
        + "If the threshold is known, fix the location there.";
}
