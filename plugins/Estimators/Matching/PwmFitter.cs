using MathNet.Numerics;

namespace Tailfit.Plugins.Estimators;

/// <summary>
/// Matches probability-weighted moments. The first few of them say just what as many L-moments say, so the family's own
/// L-moment fitter does the work if it has one.
/// </summary>
internal sealed class PwmFitter(LMomentFitter numerical)
    : Fitter(null, Methods.ProbabilityWeightedMoments, FitterAbilities.FixedParameters), IStatisticsMatcher
{
    // Hosking (1990), "L-moments: analysis and estimation of distributions using linear combinations of order statistics".
    public FitOutcome Match(IFamily family, ReadOnlySpan<double> targets, FitOptions options)
    {
        double[] lmoments = new double[targets.Length];
        for (int r = 0; r < lmoments.Length; r++)
        {
            for (int k = 0; k <= r; k++)
            {
                lmoments[r] += ((r - k) % 2 == 0
                    ? 1 : -1) * SpecialFunctions.Binomial(r, k) * SpecialFunctions.Binomial(r + k, k) * targets[k];
            }

            lmoments[r] /= r < 2 ? 1 : lmoments[1];
        }

        return Solver(family, options).Match(family, lmoments, options);
    }

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options) =>
        Solver(family, options).Fit(family, sample, options);

    private IStatisticsMatcher Solver(IFamily family, FitOptions options)
    {
        FitterAbilities needs = options.Fixed.Count > 0 ? FitterAbilities.FixedParameters : FitterAbilities.None;
        return options.Catalog.FindFitter(family, Methods.LMoments, needs) as IStatisticsMatcher ?? numerical;
    }
}
