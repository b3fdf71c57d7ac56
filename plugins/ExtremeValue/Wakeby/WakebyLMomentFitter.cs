namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The Wakeby distribution by L-moments, with a free or a known location. β and −δ are the roots of a quadratic: Hosking and
/// Wallis (1997), Regional Frequency Analysis, appendix.
/// </summary>
internal sealed class WakebyLMomentFitter() : LMomentFitter("wakeby", abilities: FitterAbilities.FixedParameters)
{
    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options)
    {
        bool isBoundKnown = options.Fixed.TryGetValue("location", out double bound);
        if (options.Fixed.Count > (isBoundKnown ? 1 : 0))
        {
            return FitOutcome.NotApplicable("wakeby by lmom can hold only the location fixed. Use ml or mps.");
        }

        if (isBoundKnown && sample is not null && HoskingForm.WhyBeyondBound(family, sample, bound, side: 1, mayTouch: true) is { } beyond)
        {
            return FitOutcome.NotApplicable(beyond);
        }

        // Everything is in units of l2.
        double l2 = lmoments[1], t3 = lmoments[2], t4 = lmoments[3], mean = (lmoments[0] - bound) / l2;
        if (Math.Abs(t3) > StatisticsMatching.LargestT3)
        {
            return FitOutcome.NoSolution(StatisticsMatching.WhyT3IsImpossible(family, t3));
        }

        (double beta, double delta) = isBoundKnown ? ExponentsWithBound(mean, t3, t4) : Exponents(t3, t4, lmoments[4]);

        // The share of λ2 that the first term carries follows from τ3, which for one term alone is (1 − k)/(3 + k).
        double share = (3 + beta) * (1 + delta - ((3 - delta) * t3)) / (4 * (beta + delta));
        double pareto = GpaFormulas.ShapeFromT3(t3), paretoT4 = GpaFormulas.LMoments(pareto).T4;
        double lastMiss = isBoundKnown ? mean - (2 + pareto) : lmoments[4] - (paretoT4 * (3 - pareto) / (5 + pareto));
        if (Math.Abs(t4 - paretoT4) + Math.Abs(lastMiss) < 1e-11)
        {
            // One term matches every L-moment, and the quadratic vanishes.
            (share, beta, delta) = pareto >= 0 ? (1.0, pareto, 0.0) : (0.0, 0.0, -pareto);
        }

        double alpha = share * (1 + beta) * (2 + beta), gamma = (1 - share) * (1 - delta) * (2 - delta);
        string? fault = !double.IsFinite(alpha + gamma) ? "the equations for beta and delta have no real solution"
            : delta >= 1 ? $"they give delta = {Text.Number(delta)}, and L-moments exist only for delta below 1"
            : gamma < 0 || alpha + gamma < 0 ? $"they give alpha = {Text.Number(l2 * alpha)} and gamma = {Text.Number(l2 * gamma)}, "
                + "with which the quantile function does not rise throughout"
            : null;
        if (fault is not null)
        {
            return FitOutcome.NoSolution(
                $"wakeby has no fit to these L-moments: {fault}.{Solutions.Elsewhere(family, Method, lmoments, sample, options)}");
        }

        double location = isBoundKnown ? bound : lmoments[0] - (l2 * ((alpha / (1 + beta)) + (gamma / (1 - delta))));
        return Solution(family, location, l2 * alpha, beta, l2 * gamma, delta);
    }

    private static (double Beta, double Delta) Exponents(double t3, double t4, double t5) => FromQuadratic(
        [3 - (25 * t3) + (32 * t4), -3 + (5 * t3) + (8 * t4), 3 + (5 * t3) + (2 * t4)],
        [7 - (85 * t3) + (203 * t4) - (125 * t5), -7 + (25 * t3) + (7 * t4) - (25 * t5), 7 + (5 * t3) - (7 * t4) - (5 * t5)]);

    private static (double Beta, double Delta) ExponentsWithBound(double mean, double t3, double t4) => FromQuadratic(
        [(4 * mean) - 11 + (9 * t3), -1 + (3 * t3), 1 + t3],
        [(10 * mean) - 29 + (35 * t3) - (16 * t4), -1 + (5 * t3) - (4 * t4), 1 - t4]);

    private static (double Beta, double Delta) FromQuadratic(ReadOnlySpan<double> n, ReadOnlySpan<double> c)
    {
        double square = (n[1] * c[2]) - (n[2] * c[1]);
        double linear = (n[0] * c[2]) - (n[2] * c[0]), constant = (n[0] * c[1]) - (n[1] * c[0]);
        double larger = -(linear + Math.CopySign(Math.Sqrt((linear * linear) - (4 * square * constant)), linear)) / 2;
        return (Math.Max(larger / square, constant / larger), -Math.Min(larger / square, constant / larger));
    }
}
