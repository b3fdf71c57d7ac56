namespace Tailfit.Plugins.Fpld;

/// <summary>The FPLD's equations for skewness, kurtosis and the fifth standardized moment: Mahdi and Cadogan (2013).</summary>
internal sealed class FpldMomentEquations(LambdaForm form) : MomentEquations(form)
{
    private const int ShareCells = 16;

    protected override bool HasSingleTerms => true;

    protected override double CellWidth => 0.3;

    protected override IEnumerable<ShapeRegion> Regions()
    {
        GridAxis all = Between(Exponents.Lower, Exponents.Upper);
        return [new(FreeShape, all, all, new(0, 1, ShareCells))];
    }

    protected override IEnumerable<Triple> Hints(Triple target) =>
        NearSingleTerm(target, isLower: true).Concat(NearSingleTerm(target, isLower: false));

    // Where one term has a small share, its exponent has too little effect for the table to see. The target is then the
    // single term's point, moved a little along that term's own line and a little towards the small term; so the small
    // term's exponent is scanned for where those two moves can make it up.
    private IEnumerable<Triple> NearSingleTerm(Triple target, bool isLower)
    {
        const double Nudge = 1e-5, LargestShare = 0.08;
        Triple Point(double main, double minor, double share) => isLower ? new(main, minor, 1 - share) : new(minor, main, share);
        Triple Miss(double main, double minor, double share) => target - Smooth(FreeShape(Point(main, minor, share)));
        double root = SingleTermCoordinate(target, isLower);
        Triple miss = double.IsNaN(root) ? new(1, 1, 1) : Miss(root, 0, 0);
        if (miss.Size > 0.1)
        {
            yield break;
        }

        Triple own = 1 / Nudge * (miss - Miss(root + Nudge, 0, 0)), previous = default;
        GridAxis axis = Between(Exponents.Lower, Exponents.Upper);
        double earlier = double.NaN, before = double.NaN;
        for (double position = 0; position <= axis.Cells; position += 0.5)
        {
            // Newton's method finds the two moves (X, Y), and what they leave (Z).
            double minor = axis.At(position), left = double.NaN;
            Triple move = default;
            for (int iteration = 0; iteration < 6 && double.IsNaN(left); iteration++)
            {
                Triple rest = iteration == 0 ? miss : Miss(root + move.X, minor, move.Y);
                Triple towards = 1 / Nudge * (rest - Miss(root + move.X, minor, move.Y + Nudge)), normal = own.Cross(towards);
                Triple step = InverseJacobian.FromColumns(own, towards, 1 / normal.Size * normal).Solve(rest);
                move += step;
                if (!(move.Y is > 0 and < LargestShare))
                {
                    break;
                }

                left = Math.Abs(step.Y) < 0.02 * move.Y ? step.Z : double.NaN;
            }

            Triple current = Point(root + move.X, minor, move.Y);
            if (left * before <= 0)
            {
                yield return previous + (before / (before - left) * (current - previous));
            }
            else if (Math.Abs(before) < Math.Abs(left) && !(Math.Abs(before) > Math.Abs(earlier)) && !(before * earlier <= 0))
            {
                yield return previous;
            }

            (earlier, before, previous) = (before, left, current);
        }
    }

    // The third coordinate shares out the two terms' standard deviations.
    private LambdaCurve FreeShape(Triple point)
    {
        double a = ExponentAt(point.X), b = ExponentAt(point.Y);
        return new(0, point.Z / LambdaMoments.Deviation(a), a, (1 - point.Z) / LambdaMoments.Deviation(b), b);
    }
}
