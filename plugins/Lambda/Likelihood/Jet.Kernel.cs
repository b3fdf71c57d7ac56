using System.Runtime.Intrinsics;
using Row = System.Runtime.Intrinsics.Vector256<double>;

namespace Tailfit.Lambda;

/// <summary>A value with its first and second derivatives in five variables, which arithmetic carries along.</summary>
public readonly struct Jet
{
    internal const int Variables = 5;

    private const int Last = Variables - 1;

    // A row holds the derivatives in the first four variables. The Hessian is symmetric, so only its corner is left over.
    private readonly Row slopes, row0, row1, row2, row3, row4;
    private readonly double lastSlope, corner;

    private Jet(double value, Row slopes, double lastSlope) => (Value, this.slopes, this.lastSlope) = (value, slopes, lastSlope);

    // The derivatives of x·a + y·b, with u·vᵀ + v·uᵀ added to the second ones, where u is the gradient of b.
    private Jet(double value, double x, in Jet a, double y, in Jet b, Row v = default, double lastV = 0)
    {
        Row u = b.slopes;
        Value = value;
        slopes = (x * a.slopes) + (y * u);
        lastSlope = (x * a.lastSlope) + (y * b.lastSlope);
        row0 = (x * a.row0) + (y * b.row0) + (u[0] * v) + (v[0] * u);
        row1 = (x * a.row1) + (y * b.row1) + (u[1] * v) + (v[1] * u);
        row2 = (x * a.row2) + (y * b.row2) + (u[2] * v) + (v[2] * u);
        row3 = (x * a.row3) + (y * b.row3) + (u[3] * v) + (v[3] * u);
        row4 = (x * a.row4) + (y * b.row4) + (b.lastSlope * v) + (lastV * u);
        corner = (x * a.corner) + (y * b.corner) + (2 * b.lastSlope * lastV);
    }

    internal double Value { get; }

    /// <summary>A constant.</summary>
    public static implicit operator Jet(double constant) => new(constant, Row.Zero, 0);

    /// <summary>The sum.</summary>
    public static Jet operator +(in Jet a, in Jet b) => new(a.Value + b.Value, 1, a, 1, b);

    /// <summary>The difference.</summary>
    public static Jet operator -(in Jet a, in Jet b) => new(a.Value - b.Value, 1, a, -1, b);

    /// <summary>The product.</summary>
    public static Jet operator *(in Jet a, in Jet b) => new(a.Value * b.Value, b.Value, a, a.Value, b, a.slopes, a.lastSlope);

    internal static Jet Variable(int index, double value) =>
        index == Last ? new(value, Row.Zero, 1) : new(value, Row.Zero.WithElement(index, 1), 0);

    /// <summary>A function of five jets, from its value, its gradient, and its Hessian by rows.</summary>
    internal static Jet Compose(
        double value, ReadOnlySpan<double> gradient, ReadOnlySpan<double> hessian, ReadOnlySpan<Jet> arguments)
    {
        Jet sum = value;
        for (int j = 0; j < Variables; j++)
        {
            (Row row, double last) = (Row.Zero, 0);
            for (int k = 0; k < Variables; k++)
            {
                row += hessian[(j * Variables) + k] / 2 * arguments[k].slopes;
                last += hessian[(j * Variables) + k] / 2 * arguments[k].lastSlope;
            }

            sum = new(value, 1, sum, gradient[j], arguments[j], row, last);
        }

        return sum;
    }

    /// <summary>Copies the derivatives in the first few variables: the gradient, and the Hessian by rows.</summary>
    internal void CopyDerivatives(Span<double> gradient, Span<double> hessian)
    {
        for (int j = 0; j < gradient.Length; j++)
        {
            Row row = j switch { 0 => row0, 1 => row1, 2 => row2, 3 => row3, _ => row4 };
            gradient[j] = j == Last ? lastSlope : slopes[j];
            for (int k = 0; k <= j; k++)
            {
                hessian[(j * gradient.Length) + k] = hessian[(k * gradient.Length) + j] = k == Last ? corner : row[k];
            }
        }
    }

    /// <summary>A function of this jet, from its value and its two derivatives here.</summary>
    internal Jet Apply(double value, double slope, double secondDerivative) =>
        new(value, slope, this, 0, this, secondDerivative / 2 * slopes, secondDerivative / 2 * lastSlope);

    internal Jet Exp()
    {
        double value = Math.Exp(Value);
        return Apply(value, value, value);
    }

    internal Jet Log() => Apply(Math.Log(Value), 1 / Value, -1 / (Value * Value));

    internal Jet Reciprocal() => Apply(1 / Value, -1 / (Value * Value), 2 / (Value * Value * Value));

    /// <summary>The hyperbolic sine.</summary>
    public Jet Sinh() => Apply(Math.Sinh(Value), Math.Cosh(Value), Math.Sinh(Value));

    /// <summary>The hyperbolic cosine.</summary>
    public Jet Cosh() => Apply(Math.Cosh(Value), Math.Sinh(Value), Math.Cosh(Value));
}
