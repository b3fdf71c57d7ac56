namespace Tailfit.Plugins.Classical;

/// <summary>
/// The logistic by L-moments. Its location is l1 − l3, which has the variance 3·scale²/n of maximum likelihood, where
/// l1 has 3.29: Bartholomew (1995), section 3.6.1. Since λ3 = 0, two given targets are enough.
/// </summary>
internal sealed class LogisticLMomentFitter() : LMomentFitter("logistic")
{
    public override int Order(IFamily family, FitOptions options) => 3;

    protected override int FewestTargets(IFamily family, FitOptions options) => 2;

    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options) =>
        Solution(family, lmoments[0] - (lmoments.Length > 2 ? lmoments[1] * lmoments[2] : 0), lmoments[1]);
}
