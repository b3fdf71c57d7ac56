namespace Tailfit.Plugins.Classical;

/// <summary>The estimators of gamma.</summary>
internal static partial class GammaFits
{
    public static string? Negatives(Sample sample) => sample.Values[0] >= 0 ? null
        : $"Negative values rule out gamma, which starts at 0, and the data have {sample.Values.ToArray().Count(x => x < 0)}. Use pearson3.";

    public static string? NegativesOrZeros(Sample sample) => sample.Values[0] != 0 ? Negatives(sample)
        : $"Zeros rule out gamma by ml, whose likelihood takes logarithms, and the data have {sample.Values.Count(0.0)}. "
            + "Use lmom, or give the zeros as censored below a detection limit.";

    public static FitOutcome ByLMoments(Request request, ReadOnlySpan<double> l)
    {
        if (request.LCvTooLarge(l[0], l[1], 0) is { } none)
        {
            return none;
        }

        double shape = GammaMoments.ShapeOfLCv(l[1] / l[0]);
        return request.Solution(l[0] / shape, shape);
    }

    public static FitOutcome ByMoments(Request request, ReadOnlySpan<double> m) =>
        request.MeanNotAbove(m[0], 0) ?? request.Solution(m[1] * (m[1] / m[0]), Math.Pow(m[0] / m[1], 2));
}
