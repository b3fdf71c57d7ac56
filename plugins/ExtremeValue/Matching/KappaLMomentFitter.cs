namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The kappa distribution by L-moments, on or below the generalized logistic line, where one member with h ≥ −1 has any
/// given τ3 and τ4: Hosking (1994), "The four-parameter kappa distribution".
/// </summary>
internal sealed class KappaLMomentFitter() : LMomentFitter("kappa")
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

    private static Root At(double k, double h) => new(k, h, KappaFormulas.Terms(Vector512.Create(k), Vector512.Create(h)).GetLower());

    // The slopes are differences. Their error of 1e-7 costs nothing in a last step that is itself under 1e-8.
    private static Root? ByNewton(double t3, double t4)
    {
        double third = (t3 + 3) / 2, fourth = t3 + ((t4 + 9) / 5);
        (double k, double h) = KappaStart.For(t3, t4);
        for (int iteration = 0; iteration < 30; iteration++)
        {
            Lanes moved = KappaFormulas.Terms(Pair(k + Difference, k), Pair(h, h + Difference));
            Vector256<double> terms = At(k, h).Terms, byK = moved.GetLower() - terms, byH = moved.GetUpper() - terms;
            double miss3 = third - terms[2], miss4 = fourth - terms[3], perDeterminant = 1 / ((byK[2] * byH[3]) - (byK[3] * byH[2]));
            double alongK = ((miss3 * byH[3]) - (miss4 * byH[2])) * perDeterminant;
            double alongH = ((miss4 * byK[2]) - (miss3 * byK[3])) * perDeterminant;
            double stepK = alongK * Difference, stepH = alongH * Difference;
            if (Math.Abs(stepK) + Math.Abs(stepH) < Settled)
            {
                return new(k + stepK, h + stepH, terms + (alongK * byK) + (alongH * byH));
            }

            for (int halvings = 0; !IsAllowed(k + stepK, h + stepH); halvings++)
            {
                if (halvings == 6)
                {
                    return null;
                }

                (stepK, stepH) = (stepK / 2, stepH / 2);
            }

            (k, h) = (k + stepK, h + stepH);
        }

        return null;
    }

    private static Lanes Pair(double first, double second) => Vector512.Create(Vector256.Create(first), Vector256.Create(second));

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

    private readonly record struct Root(double K, double H, Vector256<double> Terms);
}
