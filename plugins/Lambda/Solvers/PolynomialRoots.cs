using System.Buffers;
using System.Runtime.CompilerServices;

namespace Tailfit.Lambda;

/// <summary>All positive roots of one polynomial, and all positive common roots of two.</summary>
internal static class PolynomialRoots
{
    /// <summary>The range in which roots are sought.</summary>
    internal const double Smallest = 1e-9, Largest = 1e9;

    // A turning point this close to 0, or a root with a slope this small, against the size of the terms, may hide others.
    private const double Doubtful = 1e-9, Flat = 1e-7;

    /// <summary>
    /// Points from which Newton's method reaches every common root of two polynomials, of which the first is quadratic in
    /// each variable. The roots' x are the roots of the resultant. Where those cluster, so that rounding could lose one, the
    /// turning points are added, and y is found from its own resultant too.
    /// </summary>
    public static List<(double X, double Y)> Common(Polynomial quadratic, Polynomial other)
    {
        var points = new List<(double X, double Y)>();
        if (!Project(quadratic, other, points))
        {
            var swapped = new List<(double X, double Y)>();
            Project(quadratic.Swap(), other.Swap(), swapped);
            points.AddRange(swapped.Select(point => (point.Y, point.X)));
        }

        return points;
    }

    private static bool Project(Polynomial quadratic, Polynomial other, List<(double X, double Y)> points)
    {
        Span<double> resultant = stackalloc double[(other.DegreeInY * (quadratic.Row(0).Length - 1)) + (2 * other.Row(0).Length) - 1];
        Resultant(quadratic, other, resultant);
        Span<double> roots = stackalloc double[resultant.Length], turns = stackalloc double[resultant.Length];
        Span<double> space = stackalloc double[Math.Max(3, other.DegreeInY + 1)];
        (int rootCount, int turnCount) = Positive(resultant, roots, turns);
        bool isClear = true;
        foreach (double x in roots[..rootCount])
        {
            isClear &= Math.Abs(x * Evaluate(resultant, x).Slope) > Flat * Size(resultant, x);
        }

        foreach (double x in turns[..turnCount])
        {
            if (Misfit(resultant, x) < Doubtful)
            {
                isClear = false;
                AddAllPartners(x, quadratic, other, points);
            }
        }

        foreach (double x in roots[..rootCount])
        {
            if (!isClear)
            {
                AddAllPartners(x, quadratic, other, points);
                continue;
            }

            (double first, double second) = QuadraticRoots(quadratic.At(x, space));
            ReadOnlySpan<double> check = other.At(x, space);
            double y = Misfit(check, second) < Misfit(check, first) || !double.IsFinite(first) ? second : first;
            if (y is > Smallest and < Largest)
            {
                points.Add((x, y));
            }
        }

        return isClear;
    }

    private static void AddAllPartners(double x, Polynomial quadratic, Polynomial other, List<(double X, double Y)> points)
    {
        double[] roots = new double[other.DegreeInY + 1];
        int count = Positive(other.At(x, stackalloc double[roots.Length]), roots, stackalloc double[roots.Length]).Roots;
        (double first, double second) = QuadraticRoots(quadratic.At(x, stackalloc double[3]));
        points.AddRange(roots[..count].Append(first).Append(second).Where(y => y is > Smallest and < Largest).Select(y => (x, y)));
    }

    // A pair that is complex, perhaps by rounding only, is given as its real part.
    private static (double, double) QuadraticRoots(ReadOnlySpan<double> c)
    {
        double half = -0.5 * (c[1] + Math.CopySign(Math.Sqrt(Math.Max(0, (c[1] * c[1]) - (4 * c[0] * c[2]))), c[1]));
        return (half / c[2], c[0] / half);
    }

    // f2^n·g(y1)·g(y2), where y1 and y2 are the roots of f = f0 + f1·y + f2·y². It is the sum over i ≤ j of
    // g_i·g_j·f0^i·f2^(n−j)·S(j−i), with S(k) = f2^k·(y1^k + y2^k) for k > 0 and 1 for k = 0.
    private static void Resultant(Polynomial f, Polynomial g, Span<double> resultant)
    {
        int n = g.DegreeInY, growth = f.Row(0).Length - 1, width = g.Row(0).Length, stride = resultant.Length;

        // All the polynomials in x share one borrowed array: S(k), f0^j, g_j·f0^j and the partial sums, for each j.
        double[] space = ArrayPool<double>.Shared.Rent(5 * (n + 1) * stride);
        Array.Clear(space, 0, 5 * (n + 1) * stride);
        Span<double> Slot(int kind, int j, int extra) => space.AsSpan(((kind * (n + 1)) + j) * stride, (j * growth) + extra);
        Span<double> Sum(int j) => Slot(0, j, 1);
        Span<double> Power(int j) => Slot(1, j, 1);
        Span<double> Scaled(int j) => Slot(2, j, width);
        Span<double> Total(int j) => Slot(3, j, (2 * width) - 1);

        Span<double> product = stackalloc double[(2 * growth) + 1];
        Polynomial.AddProduct(product, f.Row(0), f.Row(2));
        (Sum(0)[0], Power(0)[0]) = (2, 1);
        for (int j = 0; j <= n; j++)
        {
            if (j > 0)
            {
                Polynomial.AddProduct(Sum(j), f.Row(1), Sum(j - 1), j == 1 ? -0.5 : -1);
                Polynomial.AddProduct(Sum(j), product, j == 1 ? [] : Sum(j - 2), -1);
                Polynomial.AddProduct(Power(j), f.Row(0), Power(j - 1));
                Polynomial.AddProduct(Total(j), f.Row(2), Total(j - 1));
            }

            Polynomial.AddProduct(Scaled(j), Power(j), g.Row(j));
            Span<double> inner = Slot(4, j, width);
            Scaled(j).CopyTo(inner);
            for (int i = 0; i < j; i++)
            {
                Polynomial.AddProduct(inner, Sum(j - i), Scaled(i));
            }

            Polynomial.AddProduct(Total(j), g.Row(j), inner);
        }

        Total(n).CopyTo(resultant);
        ArrayPool<double>.Shared.Return(space);
    }

    // By Rolle's theorem the roots of p are separated by those of x^(k+1)·(p/x^k)′. With k at a change of sign of the
    // coefficients, that has one change fewer; and by Descartes' rule a polynomial without a change has no positive root.
    // The error of a turning point enters p squared, so the search for one can stop sooner.
    private static (int Roots, int Turns) Positive(ReadOnlySpan<double> p, Span<double> roots, Span<double> turns, double lastStep = 1e-9)
    {
        int change = 1;
        for (double sign = p[0]; change < p.Length && !((sign < 0 && p[change] > 0) || (sign > 0 && p[change] < 0)); change++)
        {
            sign = sign == 0 ? p[change] : sign;
        }

        if (change == p.Length)
        {
            return (0, 0);
        }

        Span<double> derived = stackalloc double[p.Length];
        for (int i = 0; i < p.Length; i++)
        {
            derived[i] = p[i] * (i - change + 0.5);
        }

        int turnCount = Positive(derived, turns, roots, lastStep: 1e-4).Roots, count = 0;
        (double X, double Y) left = (Smallest, Evaluate(p, Smallest).Value);
        for (int i = 0; i <= turnCount; i++)
        {
            double x = i < turnCount ? turns[i] : Largest, y = Evaluate(p, x).Value;
            if ((y < 0) != (left.Y < 0))
            {
                roots[count++] = Refine(p, left.X, x, rises: left.Y < 0, lastStep);
            }

            left = (x, y);
        }

        return (count, turnCount);
    }

    // Halley's method, kept inside the bracket. The outermost roots tend to lie close to the outermost turning points.
    private static double Refine(ReadOnlySpan<double> p, double low, double high, bool rises, double lastStep)
    {
        double x = low == Smallest ? Math.Min(1, 0.8 * high) : high == Largest ? 1.25 * low : Math.Sqrt(low * high), stride = high;
        for (int iteration = 0; iteration < 100; iteration++)
        {
            (double value, double slope, double halfSecond) = Evaluate(p, x);
            (low, high) = (value < 0) == rises ? (x, high) : (low, x);
            double step = value * slope / ((slope * slope) - (value * halfSecond)), next = x - step;
            if (Math.Abs(value) < lastStep * x * Math.Abs(slope) || high - low < 1e-12 * x)
            {
                return next >= low && next <= high ? next : x;
            }

            next = next > low && next < high && Math.Abs(step) < 0.5 * stride
                ? next
                : double.MinNative(double.MaxNative(Math.Sqrt(low * high), x / 16), x * 16);
            (stride, x) = (Math.Abs(next - x), next);
        }

        return x;
    }

    // Beyond 1 the value and derivatives are those of p/x^degree, which has the same roots and cannot overflow.
    // Even and odd powers are summed apart, which halves the chain of dependent operations.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Value, double Slope, double HalfSecond) Evaluate(ReadOnlySpan<double> p, double x)
    {
        bool isBeyond = Math.Abs(x) > 1;
        (double t, int i, int stride) = isBeyond ? (1 / x, 0, 1) : (x, p.Length - 1, -1);
        double square = t * t, even = 0, odd = 0, evenSlope = 0, oddSlope = 0, evenSecond = 0, oddSecond = 0;
        if (p.Length % 2 == 1)
        {
            (even, i) = (p[i], i + stride);
        }

        for (; (uint)i < (uint)p.Length; i += 2 * stride)
        {
            (oddSecond, evenSecond) = (double.MultiplyAddEstimate(oddSecond, square, oddSlope), double.MultiplyAddEstimate(evenSecond, square, evenSlope));
            (odd, oddSlope) = (double.MultiplyAddEstimate(odd, square, p[i]), double.MultiplyAddEstimate(oddSlope, square, odd));
            (even, evenSlope) = (double.MultiplyAddEstimate(even, square, p[i + stride]), double.MultiplyAddEstimate(evenSlope, square, even));
        }

        double value = double.MultiplyAddEstimate(t, odd, even), slope = odd + (2 * t * double.MultiplyAddEstimate(t, oddSlope, evenSlope));
        double halfSecond = evenSlope + (3 * t * oddSlope) + (4 * square * double.MultiplyAddEstimate(t, oddSecond, evenSecond));
        return isBeyond ? (value, -slope * square, t * square * double.MultiplyAddEstimate(t, halfSecond, slope)) : (value, slope, halfSecond);
    }

    private static double Misfit(ReadOnlySpan<double> p, double x) => Math.Abs(Evaluate(p, x).Value) / Size(p, x);

    // The sum of the sizes of the terms.
    private static double Size(ReadOnlySpan<double> p, double x)
    {
        Span<double> sizes = stackalloc double[p.Length];
        for (int i = 0; i < p.Length; i++)
        {
            sizes[i] = Math.Abs(p[i]);
        }

        return Evaluate(sizes, Math.Abs(x)).Value;
    }
}
