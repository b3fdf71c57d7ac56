using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Lambda;

/// <summary>A value with its first and second derivatives in five variables, which arithmetic carries along.</summary>
public readonly struct Jet
{
    internal const int Variables = 5;

    private readonly Lanes slopes, row0, row1, row2, row3, row4;

    private Jet(double value, Lanes slopes, Lanes row0 = default, Lanes row1 = default,
        Lanes row2 = default, Lanes row3 = default, Lanes row4 = default) =>
        (Value, this.slopes, this.row0, this.row1, this.row2, this.row3, this.row4) = (value, slopes, row0, row1, row2, row3, row4);

    internal double Value { get; }

    /// <summary>A constant.</summary>
    public static implicit operator Jet(double constant) => new(constant, Lanes.Zero);

    /// <summary>The sum.</summary>
    public static Jet operator +(in Jet a, in Jet b) => Blend(a.Value + b.Value, 1, a, 1, b, Lanes.Zero, Lanes.Zero);

    /// <summary>The difference.</summary>
    public static Jet operator -(in Jet a, in Jet b) => Blend(a.Value - b.Value, 1, a, -1, b, Lanes.Zero, Lanes.Zero);

    /// <summary>The product.</summary>
    public static Jet operator *(in Jet a, in Jet b) => Blend(a.Value * b.Value, b.Value, a, a.Value, b, a.slopes, b.slopes);

    internal static Jet Variable(int index, double value) => new(value, Lanes.Zero.WithElement(index, 1));

    /// <summary>A function of five jets, from its value, its gradient, and its Hessian by rows.</summary>
    internal static Jet Compose(
        double value, ReadOnlySpan<double> gradient, ReadOnlySpan<double> hessian, ReadOnlySpan<Jet> arguments)
    {
        Jet sum = value;
        for (int j = 0; j < Variables; j++)
        {
            Lanes row = Lanes.Zero;
            for (int k = 0; k < Variables; k++)
            {
                row += hessian[(j * Variables) + k] / 2 * arguments[k].slopes;
            }

            sum = Blend(value, 1, sum, gradient[j], arguments[j], arguments[j].slopes, row);
        }

        return sum;
    }

    /// <summary>Copies the derivatives in the first few variables: the gradient, and the Hessian by rows.</summary>
    internal void CopyDerivatives(Span<double> gradient, Span<double> hessian)
    {
        for (int j = 0; j < gradient.Length; j++)
        {
            Lanes row = j switch { 0 => row0, 1 => row1, 2 => row2, 3 => row3, _ => row4 };
            gradient[j] = slopes[j];
            for (int k = 0; k < gradient.Length; k++)
            {
                hessian[(j * gradient.Length) + k] = row[k];
            }
        }
    }

    /// <summary>A function of this jet, from its value and its two derivatives here.</summary>
    internal Jet Apply(double value, double slope, double secondDerivative) => Blend(value, slope, this, 0, this, slopes, secondDerivative / 2 * slopes);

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

    // The derivatives of x·a + y·b, with u·vᵀ + v·uᵀ added to the second ones.
    private static Jet Blend(double value, double x, in Jet a, double y, in Jet b, Lanes u, Lanes v) => new(
        value,
        (x * a.slopes) + (y * b.slopes),
        (x * a.row0) + (y * b.row0) + (u[0] * v) + (v[0] * u),
        (x * a.row1) + (y * b.row1) + (u[1] * v) + (v[1] * u),
        (x * a.row2) + (y * b.row2) + (u[2] * v) + (v[2] * u),
        (x * a.row3) + (y * b.row3) + (u[3] * v) + (v[3] * u),
        (x * a.row4) + (y * b.row4) + (u[4] * v) + (v[4] * u));
}
