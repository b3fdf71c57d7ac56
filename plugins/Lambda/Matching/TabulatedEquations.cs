namespace Tailfit.Lambda;

/// <summary>Equations that have no algebraic solution, and are searched over tables that cover the valid exponents.</summary>
public abstract class TabulatedEquations : ShapeEquations
{
    private readonly Lazy<(InverseTable Table, Func<Triple, LambdaCurve> Shape)[]> tables;

    /// <summary>Makes the equations. The tables wait until they are used.</summary>
    protected TabulatedEquations(LambdaForm form)
        : base(form) =>
        tables = new(() => [.. Regions().Select(region => (new InverseTable(point => Smooth(region.Shape(point)), region.Axes), region.Shape))]);

    /// <summary>The exponents that are searched.</summary>
    public abstract Interval Exponents { get; }

    /// <summary>The width of a table's cell, in the exponents' coordinate.</summary>
    protected virtual double CellWidth => 0.2;

    /// <summary>The inverse of <see cref="ExponentAt"/>.</summary>
    public abstract double Coordinate(double exponent);

    /// <summary>The exponent at a coordinate, for either term.</summary>
    public double ExponentAt(double coordinate) => Exponent(coordinate, isLower: true);

    /// <summary>The axis that runs between two exponents.</summary>
    public GridAxis Between(double from, double to) =>
        new(Coordinate(from), Coordinate(to), (int)Math.Ceiling((Coordinate(to) - Coordinate(from)) / CellWidth));

    /// <summary>The regions that together hold every valid shape.</summary>
    protected abstract IEnumerable<ShapeRegion> Regions();

    /// <summary>Points that may lie beside roots which the tables are too coarse to show.</summary>
    protected virtual IEnumerable<Triple> Hints(Triple target) => [];

    /// <inheritdoc/>
    protected sealed override IEnumerable<LambdaCurve> Shapes(Triple target) =>
        tables.Value.SelectMany(entry => entry.Table.Solve(target, Hints(target)).Select(entry.Shape));
}

/// <summary>A box of coordinates, and the curve at each of its points.</summary>
/// <param name="Shape">The curve, in any units.</param>
/// <param name="Axes">The box.</param>
public sealed record ShapeRegion(Func<Triple, LambdaCurve> Shape, params GridAxis[] Axes);
