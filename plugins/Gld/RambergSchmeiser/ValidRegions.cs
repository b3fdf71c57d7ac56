namespace Tailfit.Plugins.Gld;

/// <summary>The regions of (λ3, λ4) in which the GLD is valid, each in coordinates that suit a table.</summary>
internal static class ValidRegions
{
    private const int RatioCells = 32;

    /// <param name="equations">The equations, which give the exponents their coordinate.</param>
    /// <param name="smallestEffective">A positive exponent below which the statistics change in proportion to it, or not visibly.</param>
    /// <param name="mixedEdge">The least positive exponent to search beside a negative one: at or below the edge of the valid region.</param>
    public static IEnumerable<ShapeRegion> For(TabulatedEquations equations, double smallestEffective, Func<double, double> mixedEdge)
    {
        (double least, double most) = equations.Exponents;
        GridAxis all = equations.Between(least, most), large = equations.Between(1, most);
        double Exponent(double coordinate) => equations.ExponentAt(coordinate);

        // Exponents of one sign are tabulated by the larger and by their ratio, which stays regular where both pass through 0.
        (double, double) SameSign(Triple point)
        {
            double larger = Math.Abs(point.X) < RambergSchmeiser.Tiny ? RambergSchmeiser.Tiny : point.X;
            return (Exponent(larger), Exponent(larger * point.Y));
        }

        // Beside a large exponent the curve is so flat that a small one matters on a logarithmic scale.
        (double, double) FarApart(Triple point) => (Exponent(point.X), Math.Exp(point.Y));

        // Mixed signs are valid only with one exponent below −0.1 and the other beyond an edge.
        (double, double) Mixed(Triple point) =>
            (Exponent(point.X), Exponent(double.Lerp(equations.Coordinate(mixedEdge(Exponent(point.X))), large.To, point.Y)));
        return
        [
            .. BothWays(SameSign, all, new(0, 1, RatioCells)),
            .. BothWays(FarApart, large, new(Math.Log(smallestEffective), Math.Log(0.4), (int)(-2.5 * Math.Log(smallestEffective)))),
            .. BothWays(Mixed, equations.Between(least, -0.1), new(0, 1, large.Cells)),
        ];
    }

    private static ShapeRegion[] BothWays(Func<Triple, (double A, double B)> exponents, params GridAxis[] axes)
    {
        static LambdaCurve Ordered((double A, double B) pair, bool swap) =>
            swap ? RambergSchmeiser.Shape(pair.B, pair.A) : RambergSchmeiser.Shape(pair.A, pair.B);
        return [new(point => Ordered(exponents(point), swap: false), axes), new(point => Ordered(exponents(point), swap: true), axes)];
    }
}
