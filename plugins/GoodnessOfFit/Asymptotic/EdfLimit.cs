using System.Runtime.CompilerServices;
using MathNet.Numerics.Integration;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// The large-sample null distribution of A², W² or U² for a complete or type II sample: Coronel-Brizio (1994), sections 4.4
/// and 5.3. It is a sum of χ²(1) variables weighted by the eigenvalues of the covariance kernel, and is computed on first use.
/// </summary>
internal sealed class EdfLimit : INullDistribution
{
    // Enough for an error of 3e-5 in a p-value.
    private const int Nodes = 96;

    private readonly Lazy<WeightedChiSquare?> law;

    private EdfLimit(bool isCalibrated, Func<WeightedChiSquare?> compute) => (IsCalibrated, law) = (isCalibrated, new(compute));

    public string Method => "asymptotic";

    public bool IsCalibrated { get; }

    public double SmallestPValue => 1e-6;

    /// <summary>The limit for this model, or null if the theory does not cover it.</summary>
    public static EdfLimit? For(EdfStatistic statistic, FittedModel model, ShapeCache<WeightedChiSquare?> cache)
    {
        int[] free = model.FreeParameters();
        Sample sample = model.Sample;
        bool isEfficient = free.Length == 0 || model.Fitter.Method is Methods.MaximumLikelihood or Methods.MaximumSpacing;
        LMomentFitter? matcher = isEfficient ? null : model.Fitter as LMomentFitter;
        if (statistic == EdfStatistic.KolmogorovSmirnov
            || !(sample.IsComplete ? isEfficient || matcher is not null : sample.IsTypeII && isEfficient))
        {
            return null;
        }

        // From these exponents on, the information or the statistic's mean is infinite, or too nearly so to integrate.
        TailExponents moving = EstimationEffect.MovingEnds(model.Distribution.StandardMember(), free);
        double abruptness = Math.Max(moving.Lower, sample.IsComplete ? moving.Upper : 0);
        if (isEfficient ? abruptness >= 0.5 : abruptness > (statistic == EdfStatistic.AndersonDarling ? 0.7 : 1))
        {
            return null;
        }

        double share = (double)sample.Values.Length / sample.Count;
        Trim trim = matcher?.Trimming(model.Options) ?? default;
        double[] settings = [share, matcher is null ? 0 : RuntimeHelpers.GetHashCode(matcher), trim.Lower, trim.Upper, .. free];
        return new EdfLimit(
            EdfCalibration.LimitHolds(model, free, abruptness),
            () => cache.Get(model.Distribution, settings, member => Compute(statistic, share, points => matcher is null
                ? EstimationEffect.OfLikelihood(member, free, share, points)
                : EstimationEffect.OfLMoments(model with { Distribution = member }, free, points))));
    }

    public double UpperTail(double statistic) => law.Value?.UpperTail(statistic) ?? double.NaN;

    public double CriticalValue(double level) => law.Value?.CriticalValue(level) ?? double.NaN;

    // Nyström's method on Gauss-Legendre nodes in (0, share).
    private static WeightedChiSquare? Compute(
        EdfStatistic statistic, double share, Func<Probability[], (double[] G, double[] E)[]?> effect)
    {
        var rule = new GaussLegendreRule(0, share, Nodes);
        double[] t = rule.Abscissas, weights = rule.Weights;
        if (effect(Array.ConvertAll(t, Probability.FromLower)) is not { } pairs)
        {
            return null;
        }

        double[][] kernel = Array.ConvertAll(t, s => Array.ConvertAll(t, u => Math.Min(s, u) - (s * u)));
        foreach ((double[] g, double[] e) in pairs)
        {
            SymmetricEigenvalues.SubtractPair(kernel, g, e);
        }

        double[] roots =
            [.. t.Select((s, i) => Math.Sqrt(weights[i] / (statistic == EdfStatistic.AndersonDarling ? s * (1 - s) : 1)))];
        double mean = 0;
        for (int i = 0; i < Nodes; i++)
        {
            mean += roots[i] * roots[i] * kernel[i][i];

            // The rule overrates the kink of min(s, t) by this much; removing it gains two digits.
            kernel[i][i] -= weights[i] / 12;
            for (int j = 0; j < roots.Length; j++)
            {
                kernel[i][j] = kernel[i][j] * roots[j] * roots[i];
            }
        }

        mean -= statistic == EdfStatistic.Watson ? RemoveMean(kernel, Array.ConvertAll(roots, root => root / Math.Sqrt(share))) : 0;
        if (!(mean > 0 && double.IsFinite(mean)))
        {
            return null;
        }

        // The eigenvalues that the nodes cannot resolve are small and many, so their sum acts as a constant.
        double[] eigenvalues = Array.FindAll(SymmetricEigenvalues.Of(kernel), value => value > 0);
        return new WeightedChiSquare(mean - eigenvalues.Sum(), eigenvalues);
    }

    // Projects a unit vector out of both sides, and returns what the trace loses.
    private static double RemoveMean(double[][] kernel, double[] unit)
    {
        double[] image = Array.ConvertAll(kernel, row => Rows.Dot(row, unit));
        double lost = Rows.Dot(image, unit);
        Rows.AddMultiple(unit, -lost / 2, image);
        SymmetricEigenvalues.SubtractPair(kernel, unit, image);
        return lost;
    }
}
