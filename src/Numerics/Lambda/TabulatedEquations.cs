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

    /// <summary>The inverse of <see cref="ShapeEquations.Exponent"/>.</summary>
    protected abstract double Coordinate(double exponent);

    /// <summary>How far up to search a negative exponent beside this positive one: at least to the edge of the valid region.</summary>
    protected abstract double MixedEdge(double positive);

    protected sealed override IEnumerable<LambdaCurve> Shapes(Triple target) =>
        charts.Value.SelectMany(chart => chart.Table.Solve(target).Select(chart.Shape));

    private IEnumerable<(InverseTable, Func<Triple, LambdaCurve>)> Charts()
    {
        if (Weights != LambdaWeights.AsExponents)
        {
            GridAxis all = Between(Exponents.Lower, Exponents.Upper);
            return Weights == LambdaWeights.Equal
                ? [Chart(point => Tied(Exponent(point.X), Exponent(point.Y)), all, all)]
                : [Chart(FreeShape, all, all, new(0, 1, ShareCells))];
        }

        // Exponents of one sign are charted by the larger and by their ratio, which stays regular where both pass through 0.
        // Those of mixed signs are charted by the positive one, at least 1, and the other's way from its lowest to the edge.
        GridAxis[] same = [Between(Exponents.Lower, Exponents.Upper), new(0, 1, RatioCells)];
        GridAxis[] mixed = [new(0, 1, RatioCells), Between(1, Exponents.Upper)];
        static double Larger(Triple point) => Math.Abs(point.X) < Tiny ? Tiny : point.X;
        double Negative(Triple point) => Exponent(double.Lerp(same[0].From, Coordinate(MixedEdge(Exponent(point.Y))), point.X));
        return
        [
            Chart(point => Tied(Exponent(Larger(point)), Exponent(Larger(point) * point.Y)), same),
            Chart(point => Tied(Exponent(Larger(point) * point.Y), Exponent(Larger(point))), same),
            Chart(point => Tied(Negative(point), Exponent(point.Y)), mixed),
            Chart(point => Tied(Exponent(point.Y), Negative(point)), mixed),
        ];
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
