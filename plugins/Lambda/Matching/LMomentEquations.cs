using static Tailfit.Lambda.LambdaLMoments;

namespace Tailfit.Lambda;

/// <summary>
/// Solves for the exponents from L-moment or TL-moment ratios, by algebra. The ratios of each term are rational in its
/// exponent, so the equations clear to two polynomials, whose common roots are then polished on the equations themselves.
/// </summary>
/// <param name="form">The family.</param>
/// <param name="trim">The trimming.</param>
public abstract class LMomentEquations(LambdaForm form, Trim trim) : ShapeEquations(form)
{
    private static readonly string[] StatisticNames = ["l1", "l2", "t3", "t4", "t5"];

    /// <inheritdoc/>
    public override IReadOnlyList<string> Names => StatisticNames;

    /// <inheritdoc/>
    public override SelectionRule DefaultRule => SelectionRule.NextMoment;

    /// <summary>The trimming.</summary>
    internal Trim Trim => trim;

    // Each polynomial at a target of 0, and its change with each ratio. Every replicate needs the same ones.
    private Polynomial[][] Parts => field ??= SplitPolynomials();

    /// <inheritdoc/>
    public override double NextStatistic(LambdaCurve curve)
    {
        Span<double> lmoments = stackalloc double[Order + 1];
        Fill(curve, trim, lmoments);
        return lmoments[^1];
    }

    /// <inheritdoc/>
    // Hosking (1990), "L-moments: analysis and estimation of distributions", theorem 2.
    public override string? WhyImpossible(ReadOnlySpan<double> statistics)
    {
        double t3 = statistics[2], t4 = statistics[3], least = ((5 * t3 * t3) - 1) / 4;
        return trim != default || (t4 > least && t4 < 1) ? null
            : Math.Abs(t3) >= 1 ? $"t3 = {Text.Number(t3)}, and every distribution has t3 strictly between -1 and 1"
            : $"t4 = {Text.Number(t4)}, and at t3 = {Text.Number(t3)} every continuous distribution has t4 between "
                + $"{Text.Number(least)} and 1";
    }

    /// <inheritdoc/>
    protected override Triple Smooth(ReadOnlySpan<double> statistics) =>
        new(statistics[2], statistics[3], Order > 4 ? statistics[4] : 0);

    /// <inheritdoc/>
    protected override void Measure(LambdaCurve curve, Span<double> statistics) => Fill(curve, trim, statistics);

    /// <inheritdoc/>
    protected override double Exponent(double coordinate, bool isLower) =>
        (1 + (isLower ? trim.Lower : trim.Upper)) * Special.Expm1(coordinate);

    /// <summary>
    /// Two polynomials whose common roots have the exponents' coordinates as their logarithms. The first is quadratic in each
    /// variable, and both are linear in the target.
    /// </summary>
    protected abstract Polynomial[] Polynomials(TermPolynomials lower, TermPolynomials upper, Triple target);

    /// <summary>What a point misses the target by. Its X and Y are the exponents' coordinates, and Z a free <see cref="Share"/>.</summary>
    protected abstract Triple Residuals(Triple point, Triple target);

    /// <summary>Whether a common root of the polynomials is known to be far from solving the equations.</summary>
    protected virtual bool IsSpurious(Triple point, Triple target) => false;

    /// <summary>The curve at a root.</summary>
    protected abstract LambdaCurve ShapeAt(Triple root, Triple target);

    /// <inheritdoc/>
    protected sealed override IEnumerable<LambdaCurve> Shapes(Triple target)
    {
        var limit = new Triple(22, 22, Order > 4 ? 1e6 : 0);
        var system = new SmallSystem(point => Residuals(point, target), Order - 2, -1 * limit, limit);
        foreach ((double x, double y) in CommonRoots(target))
        {
            var start = new Triple(Math.Log(x), Math.Log(y));
            if (!IsSpurious(start, target) && system.Polish(start with { Z = Order > 4 ? Share(start, target) : 0 }) is { } root)
            {
                yield return ShapeAt(root, target);
            }
        }
    }

    /// <summary>(τ3, τ4, τ5) of each term alone.</summary>
    protected (Triple Lower, Triple Upper) Ratios(double a, double b)
    {
        Trim mirror = Mirror(trim);
        double x3 = Ratio(a, 2, trim), x4 = x3 * Ratio(a, 3, trim), y3 = -Ratio(b, 2, mirror), y4 = -y3 * Ratio(b, 3, mirror);
        return Order > 4
            ? (new(x3, x4, x4 * Ratio(a, 4, trim)), new(y3, y4, -y4 * Ratio(b, 4, mirror)))
            : (new(x3, x4), new(y3, y4));
    }

    /// <summary>λ2 of each term alone.</summary>
    protected (double Lower, double Upper) Scales(double a, double b) => (Scale(a, trim), Scale(b, Mirror(trim)));

    /// <summary>The exponents at a point.</summary>
    protected (double A, double B) Exponents(Triple point) => (Exponent(point.X, true), Exponent(point.Y, false));

    /// <summary>The lower term's share of λ2 that comes nearest to the target.</summary>
    protected double Share(Triple point, Triple target)
    {
        (double a, double b) = Exponents(point);
        (Triple lower, Triple upper) = Ratios(a, b);
        double length = (lower - upper).Dot(lower - upper);
        return length > 0 ? (target - upper).Dot(lower - upper) / length : 0.5;
    }

    /// <summary>The curve whose lower term has the share Z of λ2.</summary>
    protected LambdaCurve FreeShape(Triple root)
    {
        (double a, double b) = Exponents(root);
        double lower = root.Z / Scale(a, trim);
        double upper = (1 - root.Z) / Scale(b, Mirror(trim)), size = Math.Abs(lower) + Math.Abs(upper);
        return new(0, lower / size, a, upper / size, b);
    }

    private List<(double X, double Y)> CommonRoots(Triple target)
    {
        ReadOnlySpan<double> weights = [1, target.X, target.Y, target.Z];
        Polynomial quadratic = Polynomial.BorrowSum(Parts[0], weights), other = Polynomial.BorrowSum(Parts[1], weights);
        List<(double X, double Y)> roots = PolynomialRoots.Common(quadratic, other);
        quadratic.GiveBack();
        other.GiveBack();
        return roots;
    }

    private Polynomial[][] SplitPolynomials()
    {
        TermPolynomials lower = new(trim, isLower: true), upper = new(Mirror(trim), isLower: false);
        Polynomial[] constant = Polynomials(lower, upper, default);
        Polynomial[][] parts = [new Polynomial[Order - 1], new Polynomial[Order - 1]];
        (parts[0][0], parts[1][0]) = (constant[0], constant[1]);
        for (int ratio = 1; ratio < Order - 1; ratio++)
        {
            Polynomial[] moved = Polynomials(lower, upper, Triple.Unit(ratio - 1));
            (parts[0][ratio], parts[1][ratio]) = (moved[0] - constant[0], moved[1] - constant[1]);
        }

        return parts;
    }
}
