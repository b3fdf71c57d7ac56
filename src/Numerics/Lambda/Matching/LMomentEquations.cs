using static Tailfit.Numerics.LambdaLMoments;

namespace Tailfit.Numerics;

/// <summary>
/// Solves for the exponents from L-moment or TL-moment ratios, by algebra. The ratios of each term are rational in its
/// exponent, so the equations clear to two polynomials, whose common roots are then polished on the equations themselves.
/// </summary>
internal sealed class LMomentEquations(LambdaForm form, Trim trim) : ShapeEquations(form)
{
    private static readonly string[] StatisticNames = ["l1", "l2", "t3", "t4", "t5"];

    public override IReadOnlyList<string> Names => StatisticNames;

    public override SelectionRule DefaultRule => SelectionRule.NextMoment;

    public override double NextStatistic(LambdaCurve curve)
    {
        Span<double> lmoments = stackalloc double[Order + 1];
        Fill(curve, trim, lmoments);
        return lmoments[^1];
    }

    // Hosking (1990), "L-moments: analysis and estimation of distributions", theorem 2.
    public override string? WhyImpossible(ReadOnlySpan<double> statistics)
    {
        double t3 = statistics[2], t4 = statistics[3], least = ((5 * t3 * t3) - 1) / 4;
        return trim != default || (t4 > least && t4 < 1) ? null
            : Math.Abs(t3) >= 1 ? $"t3 = {Text.Number(t3)}, and every distribution has t3 strictly between -1 and 1"
            : $"t4 = {Text.Number(t4)}, and at t3 = {Text.Number(t3)} every continuous distribution has t4 between "
                + $"{Text.Number(least)} and 1";
    }

    protected override Triple Smooth(ReadOnlySpan<double> statistics) =>
        new(statistics[2], statistics[3], Order > 4 ? statistics[4] : 0);

    protected override void Measure(LambdaCurve curve, Span<double> statistics) => Fill(curve, trim, statistics);

    protected override double Exponent(double coordinate, bool isLower) =>
        (1 + (isLower ? trim.Lower : trim.Upper)) * Special.Expm1(coordinate);

    protected override IEnumerable<LambdaCurve> Shapes(Triple target)
    {
        bool isFree = Weights == LambdaWeights.Free;
        var limit = new Triple(22, 22, isFree ? 1e6 : 0);
        var system = new SmallSystem(
            point => isFree ? ChordResiduals(point, target) : TiedResiduals(point, target), Order - 2, -1 * limit, limit);
        var lower = new Term(trim, IsLower: true);
        var upper = new Term(Mirror(trim), IsLower: false);
        foreach ((double x, double y) in isFree ? FreeRoots(lower, upper, target) : TiedRoots(lower, upper, target))
        {
            var start = new Triple(Math.Log(x), Math.Log(y));
            if (system.Polish(start with { Z = isFree ? Share(start, target) : 0 }) is { } root)
            {
                yield return isFree ? FreeShape(root) : TiedShape(root, target);
            }
        }
    }

    // (τ3, τ4) is a weighted mean of the two terms' own. So the three points lie on a line, which gives the first
    // polynomial, and the weights that the form prescribes must balance τ3, which gives the second.
    private List<(double X, double Y)> TiedRoots(Term lower, Term upper, Triple target)
    {
        Polynomial lower3 = lower.Excess3(target.X), upper3 = upper.Excess3(target.X);
        Polynomial line = (lower3 * lower.Below(3) * upper.Excess4(target.Y)) - (upper3 * upper.Below(3) * lower.Excess4(target.Y));
        (lower3, upper3) = Weights == LambdaWeights.Equal ? (lower3, upper3) : (lower.Plus(0) * lower3, upper.Plus(0) * upper3);
        return PolynomialRoots.Common(line, (lower3 * upper.PerThird()) + (upper3 * lower.PerThird()));
    }

    // The recurrence of the lower term's L-moments removes that term from the targets. What is left at orders 2, 3 and 4
    // must be in proportion to what the same recurrence makes of the upper term, whatever the weights.
    private static List<(double X, double Y)> FreeRoots(Term lower, Term upper, Triple target)
    {
        double[] ratios = [double.NaN, double.NaN, 1, target.X, target.Y, target.Z];
        Polynomial Left(int m) => (ratios[m + 1] * lower.Below(m)) - (ratios[m] * lower.Above(m));
        Polynomial Made(int m) => (lower.Below(m) * upper.Above(m)) - (lower.Above(m) * upper.Below(m));
        Polynomial Proportion(int m) => (Left(m + 1) * Made(m) * upper.Below(m + 1)) - (Left(m) * Made(m + 1) * upper.Above(m));
        return PolynomialRoots.Common(Proportion(2), Proportion(3));
    }

    private (Triple Lower, Triple Upper) Ratios(double a, double b)
    {
        Trim mirror = Mirror(trim);
        double x3 = Ratio(a, 2, trim), x4 = x3 * Ratio(a, 3, trim), y3 = -Ratio(b, 2, mirror), y4 = -y3 * Ratio(b, 3, mirror);
        return Order > 4
            ? (new(x3, x4, x4 * Ratio(a, 4, trim)), new(y3, y4, -y4 * Ratio(b, 4, mirror)))
            : (new(x3, x4), new(y3, y4));
    }

    private (double A, double B) Exponents(Triple point) => (Exponent(point.X, true), Exponent(point.Y, false));

    // The lower term's share of λ2 that comes nearest to the target.
    private double Share(Triple point, Triple target)
    {
        (double a, double b) = Exponents(point);
        (Triple lower, Triple upper) = Ratios(a, b);
        double length = (lower - upper).Dot(lower - upper);
        return length > 0 ? (target - upper).Dot(lower - upper) / length : 0.5;
    }

    private Triple ChordResiduals(Triple point, Triple target)
    {
        (double a, double b) = Exponents(point);
        (Triple lower, Triple upper) = Ratios(a, b);
        return upper + (point.Z * (lower - upper)) - target;
    }

    private Triple TiedResiduals(Triple point, Triple target)
    {
        (double a, double b) = Exponents(point);
        (Triple lower, Triple upper) = Ratios(a, b);
        bool isEqual = Weights == LambdaWeights.Equal;
        double first = Scale(a, trim), second = Scale(b, Mirror(trim));
        Triple balance = ((isEqual ? 1 : a) * first * (lower - target)) + ((isEqual ? 1 : b) * second * (upper - target));

        // The ratios are 0/0 where both exponents are 0, but the two polynomial conditions stay regular. Elsewhere the
        // divisor is about λ2, but does not vanish with an exponent, so that the residuals stay linear in a small one.
        return !isEqual && Math.Abs(a) + Math.Abs(b) < 0.05
            ? new(balance.X, (lower - target).Cross(upper - target).Z)
            : 1 / (isEqual ? first + second : (first * Math.Sqrt(0.01 + (a * a))) + (second * Math.Sqrt(0.01 + (b * b)))) * balance;
    }

    private LambdaCurve FreeShape(Triple root)
    {
        (double a, double b) = Exponents(root);
        double lower = root.Z / Scale(a, trim);
        double upper = (1 - root.Z) / Scale(b, Mirror(trim)), size = Math.Abs(lower) + Math.Abs(upper);
        return new(0, lower / size, a, upper / size, b);
    }

    private LambdaCurve TiedShape(Triple root, Triple target)
    {
        (double a, double b) = Exponents(root);
        if (Weights == LambdaWeights.Equal)
        {
            return Tied(a, b);
        }

        // Rounding must decide neither the ratio of two tiny exponents nor the sign of one that is 0.
        if (Math.Abs(a) + Math.Abs(b) < 1e-4)
        {
            LambdaCurve free = FreeShape(root with { Z = Share(root, target) });
            double sum = Math.Abs(a + b) < Tiny ? Tiny : a + b;
            (a, b) = (sum * free.LowerWeight / (free.LowerWeight + free.UpperWeight),
                sum * free.UpperWeight / (free.LowerWeight + free.UpperWeight));
        }

        double lower = Math.Abs(a) * Scale(a, trim), upper = Math.Abs(b) * Scale(b, Mirror(trim));
        return Tied(Math.Abs(a) < 1e-9 && lower < 1e-12 * upper ? 0 : a, Math.Abs(b) < 1e-9 && upper < 1e-12 * lower ? 0 : b);
    }

    /// <summary>
    /// One term's formulas as polynomials in e^coordinate, which is x for the lower term and y for the upper, and is
    /// positive just where the moments exist.
    /// </summary>
    private readonly record struct Term(Trim Trim, bool IsLower)
    {
        /// <summary>factor·(exponent + constant).</summary>
        public Polynomial Plus(double constant, double factor = 1)
        {
            double[] line = [factor * (constant - 1 - Trim.Lower), factor * (1 + Trim.Lower)];
            return IsLower ? Polynomial.InX(line) : Polynomial.InY(line);
        }

        /// <summary>The numerator of λ(m+1)/λ(m).</summary>
        public Polynomial Above(int m) => Plus(1 - m, (IsLower ? 1 : -1) * Gain(m, Trim));

        /// <summary>The denominator of λ(m+1)/λ(m).</summary>
        public Polynomial Below(int m) => Plus(m + 1 + Trim.Lower + Trim.Upper);

        /// <summary>The numerator of τ3 − t3.</summary>
        public Polynomial Excess3(double t3) => Above(2) - (t3 * Below(2));

        /// <summary>The numerator of τ4 − t4.</summary>
        public Polynomial Excess4(double t4) => (Above(2) * Above(3)) - (t4 * Below(2) * Below(3));

        /// <summary>The denominator of λ3.</summary>
        public Polynomial PerThird()
        {
            Polynomial product = (Trim.Lower + 1) * Below(2);
            for (int j = Trim.Lower + 1; j <= Trim.Lower + Trim.Upper + 2; j++)
            {
                product *= Plus(j, 1.0 / j);
            }

            return product;
        }
    }
}
