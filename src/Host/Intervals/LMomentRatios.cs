namespace Tailfit.Host;

/// <summary>
/// Moves L-moment ratios along the edge of a family's reach. Such edges bend much as the bounds for all distributions do:
/// the generalized logistic line, for one, is everywhere a third of the way from the least t4 to the greatest.
/// </summary>
internal static class LMomentRatios
{
    /// <summary>[l1, l2, t3, …] with a share of the change added to the first ratios. A later t4 or t5 keeps its place between its bounds.</summary>
    public static void Move(ReadOnlySpan<double> lmoments, ReadOnlySpan<double> change, double share, Span<double> moved)
    {
        lmoments.CopyTo(moved);
        for (int i = 0; i < change.Length; i++)
        {
            moved[2 + i] += share * change[i];
        }

        for (int index = 2 + change.Length; !change.IsEmpty && index < Math.Min(moved.Length, 5); index++)
        {
            (Interval from, Interval to) = (Bounds(lmoments, index), Bounds(moved, index));
            double place = (lmoments[index] - from.Lower) / (from.Upper - from.Lower);

            // Trimmed ratios can lie outside these bounds.
            moved[index] = place is > 0 and < 1 ? to.Lower + (place * (to.Upper - to.Lower)) : lmoments[index];
        }
    }

    // With x = 2p − 1 weighted by p(1 − p)dQ, τ3 = E[x], τ4 = E[5x² − 1]/4 and τ5 = E[7x³ − 3x]/4.
    // The bounds are those on the moments of a variable between −1 and 1.
    private static Interval Bounds(ReadOnlySpan<double> lmoments, int index)
    {
        double first = lmoments[2], second = ((4 * lmoments[3]) + 1) / 5;
        double T5(double side) => ((7 * side * (second - (Math.Pow(second - (side * first), 2) / (1 - (side * first))))) - (3 * first)) / 4;
        return index == 3 ? new(((5 * first * first) - 1) / 4, 1) : new(T5(-1), T5(1));
    }
}
