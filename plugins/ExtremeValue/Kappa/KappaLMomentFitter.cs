namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The kappa distribution by L-moments, on or below the generalized logistic line, where one member with h ≥ −1 has any
/// given τ3 and τ4: Hosking (1994), "The four-parameter kappa distribution".
/// </summary>
internal sealed partial class KappaLMomentFitter() : LMomentFitter("kappa")
{
    private const double Difference = 1.0 / (1 << 24), Settled = 1e-8, OnLine = 1e-14;

    // Quantiles are differences of terms of the size of the location. Beyond this many L-scales, under seven digits remain.
    private const double FurthestLocation = 1e9;

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options)
    {
        double t3 = lmoments[2], t4 = lmoments[3], logistic = GloFormulas.T4(t3), least = ((5 * t3 * t3) - 1) / 4;
        if (Math.Abs(t3) > StatisticsMatching.LargestT3)
        {
            return FitOutcome.NoSolution(StatisticsMatching.WhyT3IsImpossible(family, t3));
        }

        Root? found = t4 > logistic + OnLine || t4 <= least ? null
            : t4 > logistic - OnLine ? At(0 - t3, -1)
            : ByNewton(t3, t4) ?? ByBrackets(t3, t4);
        if (found is { } root && KappaFormulas.MeanAndLScale(root.K, root.Terms) is var (mean, spread)
            && Math.Abs(mean) < FurthestLocation * spread && double.IsFinite(spread))
        {
            double scale = lmoments[1] / spread;
            return Solution(family, lmoments[0] - (scale * mean), scale, root.K, root.H);
        }

        string fault = t4 > logistic ? "lies above the generalized logistic line"
            : t4 <= least ? "is not above the least that any distribution has"
            : "needs parameters too large to compute with, being so near the least possible";
        return FitOutcome.NoSolution($"kappa has no L-moment fit: t4 = {Text.Number(t4)} {fault} "
            + $"({Text.Number(t4 > logistic ? logistic : least)} at t3 = {Text.Number(t3)})."
            + Solutions.Elsewhere(family, Method, lmoments, sample, options));
    }

    private static bool IsAllowed(double k, double h) => k > -1 && h > -1 && (h >= 0 || h * k > -1);

    // At a given h, τ3 falls as k rises. Along that curve τ4 starts on the logistic line and passes t4 once.
    private static Root? ByBrackets(double t3, double t4)
    {
        double ShapeAt(double h) => Roots.FindIncreasing(
            k => t3 - KappaFormulas.LMoments(k, h).T3, 0, 0.5, new(-1 + 1e-13, h < -1e-4 ? (1e-13 - 1) / h : 1e4));
        double Miss(double h) => ShapeAt(h) is var k && double.IsNaN(k) ? 1 : t4 - KappaFormulas.LMoments(k, h).T4;

        double root = Roots.FindIncreasing(Miss, -1, 1, new(-1, 1e9), 1e-16);
        return Math.Abs(Miss(root)) < 1e-11 ? At(ShapeAt(root), root) : null;
    }
}
