namespace Tailfit.Numerics;

/// <summary>Equations that have no algebraic solution, and are searched over charts that cover the valid exponents.</summary>
internal abstract class TabulatedEquations : ShapeEquations
{
    private const double CellWidth = 0.2, FreeCellWidth = 0.3;
    private const int RatioCells = 32, ShareCells = 16;

    private readonly Lazy<(InverseTable Table, Func<Triple, LambdaCurve> Shape)[]> charts;

    protected TabulatedEquations(LambdaForm form)
        : base(form) => charts = new(() => [.. Charts()]);

    /// <summary>The exponents that are searched.</summary>
    protected abstract Interval Exponents { get; }

    /// <summary>
    /// A positive exponent below which the statistics change in proportion to it, or by less than their rounding.
    /// </summary>
    protected abstract double SmallestEffective { get; }

    /// <summary>The inverse of <see cref="ShapeEquations.Exponent"/>.</summary>
    protected abstract double Coordinate(double exponent);

    /// <summary>The least positive exponent to search beside this negative one: at or below the edge of the valid region.</summary>
    protected abstract double MixedEdge(double negative);

    protected sealed override IEnumerable<LambdaCurve> Shapes(Triple target)
    {
        IEnumerable<Triple> hints = Weights == LambdaWeights.Free
            ? NearSingleTerm(target, isLower: true).Concat(NearSingleTerm(target, isLower: false))
            : [];
        return charts.Value.SelectMany(chart => chart.Table.Solve(target, hints).Select(chart.Shape));
    }

    private IEnumerable<(InverseTable, Func<Triple, LambdaCurve>)> Charts()
    {
        GridAxis all = Between(Exponents.Lower, Exponents.Upper), large = Between(1, Exponents.Upper);
        if (Weights != LambdaWeights.AsExponents)
        {
            return Weights == LambdaWeights.Equal
                ? [Chart(point => Tied(Exponent(point.X), Exponent(point.Y)), all, all)]
                : [Chart(FreeShape, all, all, new(0, 1, ShareCells))];
        }

        IEnumerable<(InverseTable, Func<Triple, LambdaCurve>)> Both(Func<Triple, (double, double)> pair, params GridAxis[] axes) =>
            [Chart(point => Ordered(pair(point), swap: false), axes), Chart(point => Ordered(pair(point), swap: true), axes)];
        LambdaCurve Ordered((double A, double B) pair, bool swap) => swap ? Tied(pair.B, pair.A) : Tied(pair.A, pair.B);

        // Exponents of one sign are charted by the larger and by their ratio, which stays regular where both pass through 0.
        (double, double) SameSign(Triple point)
        {
            double larger = Math.Abs(point.X) < Tiny ? Tiny : point.X;
            return (Exponent(larger), Exponent(larger * point.Y));
        }

        // Beside a large exponent the curve is so flat that a small one matters on a logarithmic scale.
        (double, double) FarApart(Triple point) => (Exponent(point.X), Math.Exp(point.Y));

        // Mixed signs are valid only with one exponent below −0.1 and the other beyond an edge.
        (double, double) Mixed(Triple point) =>
            (Exponent(point.X), Exponent(double.Lerp(Coordinate(MixedEdge(Exponent(point.X))), large.To, point.Y)));
        return
        [
            .. Both(SameSign, all, new(0, 1, RatioCells)),
            .. Both(FarApart, large, new(Math.Log(SmallestEffective), Math.Log(0.4), (int)(-2.5 * Math.Log(SmallestEffective)))),
            .. Both(Mixed, Between(Exponents.Lower, -0.1), new(0, 1, large.Cells)),
        ];
    }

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

    private double Exponent(double coordinate) => Exponent(coordinate, isLower: true);

    // The third coordinate shares out the two terms' standard deviations.
    private LambdaCurve FreeShape(Triple point)
    {
        double a = Exponent(point.X), b = Exponent(point.Y);
        return new(0, point.Z / LambdaMoments.Deviation(a), a, (1 - point.Z) / LambdaMoments.Deviation(b), b);
    }

    private GridAxis Between(double from, double to)
    {
        double width = Weights == LambdaWeights.Free ? FreeCellWidth : CellWidth;
        return new(Coordinate(from), Coordinate(to), (int)Math.Ceiling((Coordinate(to) - Coordinate(from)) / width));
    }

    private (InverseTable, Func<Triple, LambdaCurve>) Chart(Func<Triple, LambdaCurve> shape, params GridAxis[] axes) =>
        (new InverseTable(point => Smooth(shape(point)), axes), shape);
}
