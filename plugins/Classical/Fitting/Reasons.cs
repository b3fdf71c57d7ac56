namespace Tailfit.Plugins.Classical;

/// <summary>Reasons for no solution that several families share. Each gives null where there is no such reason.</summary>
internal static class Reasons
{
    // Tied data reach a bound of the L-moment ratios exactly, and rounding must not decide which side they fall on.
    private const double Margin = 1e-12;

    public static FitOutcome? MeanNotAbove(this Request request, double mean, double bound) => mean > bound
        ? null
        : request.NoSolution($"the mean {Text.Number(mean, 7)} must lie above the lower bound {Text.Number(bound, 7)}.");

    public static FitOutcome? LCvTooLarge(this Request request, double mean, double l2, double bound) =>
        request.MeanNotAbove(mean, bound) ?? (l2 < (1 - Margin) * (mean - bound)
            ? null
            : request.NoSolution($"l2 = {Text.Number(l2)} must be less than {Text.Number(mean - bound)}, the distance of the mean "
                + $"from the lower bound {Text.Number(bound, 7)}. Use a family with a free location, such as pearson3 or gno."));

    public static FitOutcome? LSkewnessTooLarge(this Request request, double t3) => Math.Abs(t3) < 1 - Margin
        ? null
        : request.NoSolution($"t3 = {Text.Number(t3)}, and it must lie strictly between -1 and 1. "
            + "Data reach that limit when all values but one are equal.");

    // Symmetric data have a skewness of rounding errors, which would put the bound 1e15 standard deviations away.
    public static FitOutcome? NotSkewedRight(this Request request, string name, double skewness) => skewness > 1e-8
        ? null
        : request.NoSolution($"it is skewed to the right, and the data have {name} = {Text.Number(Math.Round(skewness, 8))}. "
            + "Use gno, which is the same law and takes either sign.");
}
