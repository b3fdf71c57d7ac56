using System.Diagnostics.CodeAnalysis;

namespace Tailfit.Numerics;

/// <summary>
/// The values in one vector register, with arithmetic lane by lane. A kernel is a method that is generic in this, and so
/// is written once for <see cref="Lanes2"/>, <see cref="Lanes4"/> and <see cref="Lanes8"/>. A number stands for itself in
/// every lane. A comparison gives a mask, which has all bits set in the lanes where it holds and none in the others.
/// </summary>
/// <typeparam name="T">The register.</typeparam>
public interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    /// <summary>0, 1, 2, and so on.</summary>
    static abstract T Indices { get; }

    /// <summary>The value in one lane.</summary>
    double this[int lane] { get; }

    /// <summary>The same value in every lane.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The negative.</summary>
    static abstract T operator -(T x);

    /// <summary>The sum.</summary>
    static abstract T operator +(T x, T y);

    /// <summary>The difference.</summary>
    static abstract T operator -(T x, T y);

    /// <summary>The product.</summary>
    static abstract T operator *(T x, T y);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T x, T y);

    /// <summary>Where two masks both hold; or a value where a mask holds, and 0 elsewhere.</summary>
    static abstract T operator &(T x, T y);

    /// <summary>Where either mask holds.</summary>
    static abstract T operator |(T x, T y);

    /// <summary>Where a mask does not hold.</summary>
    static abstract T operator ~(T mask);

    /// <summary>The mask of x &lt; y.</summary>
    static abstract T operator <(T x, T y);

    /// <summary>The mask of x &gt; y.</summary>
    static abstract T operator >(T x, T y);

    /// <summary>The mask of x ≤ y.</summary>
    static abstract T operator <=(T x, T y);

    /// <summary>The mask of x ≥ y.</summary>
    static abstract T operator >=(T x, T y);

    /// <summary>The mask of x = y.</summary>
    static abstract T Equal(T x, T y);

    /// <summary>x where the mask holds, and y elsewhere.</summary>
    [SuppressMessage("Naming", "CA1716", Justification = "Only this library implements the interface.")]
    static abstract T Select(T mask, T x, T y);

    /// <summary>Whether the mask holds in every lane.</summary>
    static abstract bool All(T mask);

    /// <summary>Whether the mask holds in some lane.</summary>
    static abstract bool Any(T mask);

    /// <summary>|x|.</summary>
    static abstract T Abs(T x);

    /// <summary>The lesser value, or NaN if either is.</summary>
    static abstract T Min(T x, T y);

    /// <summary>The greater value, or NaN if either is.</summary>
    static abstract T Max(T x, T y);

    /// <summary>The size of x with the sign of y.</summary>
    static abstract T CopySign(T x, T y);

    /// <summary>x·y + z, rounded once where the processor can.</summary>
    static abstract T MultiplyAdd(T x, T y, T z);

    /// <summary>The sum of the lanes.</summary>
    static abstract double Sum(T x);

    // These three take each lane's bits as a whole number.
    internal static abstract T AddBits(T x, long bits);

    internal static abstract T ShiftLeft(T x, int bits);

    internal static abstract T ShiftRight(T x, int bits);

    /// <summary>Values too few to fill the lanes, with the last one repeated.</summary>
    internal static abstract T Pad(ReadOnlySpan<double> rest);

    /// <summary>The entries of a table at whole numbers from 0 to 15.</summary>
    internal static abstract T Pick(ReadOnlySpan<double> table, T index);
}
