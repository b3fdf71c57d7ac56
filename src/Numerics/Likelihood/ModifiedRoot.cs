using MathNet.Numerics.LinearAlgebra;

namespace Tailfit.Numerics;

/// <summary>
/// In a small sample the signed root r of the likelihood ratio is off centre, so a profile interval misses mostly on one
/// side. Barndorff-Nielsen's r* = r + ln(u / r) / r is much nearer to a standard normal. Here u is Severini's approximation,
/// which needs only each unit's log-likelihood, and so suits any family and any censoring. For one thread.
/// </summary>
internal sealed class ModifiedRoot
{
    // The expansion cannot be trusted where it asks for more than this.
    private const double LargestShift = 0.8;

    private readonly LikelihoodSurface surface;
    private readonly Sample[] ranges;
    private readonly Matrix<double> weightedScores;
    private readonly Vector<double> termsAtTop;
    private readonly double volumeAtTop;

    /// <param name="surface">The likelihood, with no penalty set.</param>
    /// <param name="top">The member at its maximum.</param>
    public ModifiedRoot(LikelihoodSurface surface, IDistribution top)
    {
        this.surface = surface;
        Sample sample = surface.Objective.Sample;
        CensoredGroup[] groups = sample.Censored.ToArray();
        ranges = Array.ConvertAll(groups, group => Sample.Of([], [group with { Count = 1 }]));
        termsAtTop = Terms(top);

        Matrix<double> scores = Scores(ObservedInformation.NeighboursOf(surface, top));
        double[] counts = [.. Enumerable.Repeat(1.0, sample.Values.Length), .. groups.Select(group => (double)group.Count)];
        weightedScores = scores.MapIndexed((term, _, score) => counts[term] * score, Zeros.Include).Transpose();
        volumeAtTop = (weightedScores * scores).Determinant();
    }

    /// <summary>r* − r at a point of the profile; 0 where the likelihood is not smooth enough to tell.</summary>
    /// <param name="member">The maximum under the penalty that is now set, which holds the quantity above its estimate.</param>
    /// <param name="quantity">The quantity.</param>
    /// <param name="root">r, the root of twice the fall in log-likelihood.</param>
    public double Shift(IDistribution member, Func<IDistribution, double> quantity, double root)
    {
        // Along the axes of these neighbours the information is the identity, so its determinants drop out of u.
        Neighbours[] axes = ObservedInformation.NeighboursOf(surface, member);
        Matrix<double> mixed = weightedScores * Scores(axes);
        Vector<double> normal = Vector<double>.Build.DenseOfEnumerable(axes.Select(axis => axis.Slope(quantity))).Normalize(2);
        double u = mixed.Determinant() / volumeAtTop * normal.DotProduct(mixed.Solve(weightedScores * (termsAtTop - Terms(member))));
        double shift = Math.Log(Math.Abs(u) / root) / root;
        return double.IsFinite(shift) ? Math.Clamp(shift, -LargestShift, LargestShift) : 0;
    }

    // One row for each term and one column for each axis.
    private Matrix<double> Scores(Neighbours[] axes) =>
        Matrix<double>.Build.DenseOfColumnVectors(axes.Select(axis => (Terms(axis.Ahead) - Terms(axis.Behind)) / (2 * Neighbours.Distance)));

    // The log-likelihood of each exact value, and of one unit of each censored group.
    private Vector<double> Terms(IDistribution? member)
    {
        ReadOnlySpan<double> values = surface.Objective.Sample.Values;
        double[] terms = new double[values.Length + ranges.Length];
        if (member is null)
        {
            return Vector<double>.Build.Dense(terms.Length, double.NaN);
        }

        member.LogDensity(values, terms.AsSpan(0, values.Length));
        for (int i = 0; i < ranges.Length; i++)
        {
            terms[values.Length + i] = member.LogLikelihood(ranges[i]);
        }

        return Vector<double>.Build.Dense(terms);
    }
}
