using static MathNet.Numerics.SpecialFunctions;

namespace Burr;

/// <summary>Matches the L-moments of the logarithms. These exist however heavy the tail is, and their t3 gives k alone.</summary>
internal sealed class LogLMomentFitter() : Fitter(BurrPlugin.FamilyId, Id)
{
    public const string Id = "log-lmom";

    // k from 1e-6 to 1e6. Beyond that the family cannot be told from its limits, the Pareto and the Weibull.
    private const double LargestLogK = 13.8;

    protected override string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) =>
        sample.Values[0] > 0 ? null : $"{family.Id} needs positive values, and the smallest is {Text.Number(sample.Values[0])}.";

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        double[] logs = SampleStatistics.LMoments(sample.Map(Math.Log).Values, 3);
        double k = Math.Exp(Roots.Find(logK => Standard(Math.Exp(logK)).T3 - logs[2], -LargestLogK, LargestLogK, 1e-12));
        if (double.IsNaN(k))
        {
            return FitOutcome.NoSolution($"{family.Id} has no fit by {Id}: the logarithms have t3 = {Text.Number(logs[2])}, "
                + $"and it must lie between -0.1699 and 0.3333. Try {(logs[2] < 0 ? "weibull" : "gpa")}.");
        }

        (double l1, double l2, _) = Standard(k);
        double c = l2 / logs[1];
        return Solution(family, Math.Exp(logs[0] - (l1 / c)), c, k);
    }

    // The L-moments of c·ln(x/scale). The least of r values is again Burr XII, with r·k for k, so its mean is ψ(1) − ψ(r·k).
    private static (double L1, double L2, double T3) Standard(double k)
    {
        double one = DiGamma(k), two = DiGamma(2 * k), three = DiGamma(3 * k);
        return (-Special.EulerGamma - one, two - one, ((3 * two) - one - (2 * three)) / (two - one));
    }
}
