using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Tailfit.Numerics;

/// <summary>Two values in a register of 128 bits, as with SSE or NEON. It is the type argument of a kernel.</summary>
public readonly struct Lanes2 : ILanes<Lanes2>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector128<double> vector;

    private Lanes2(Vector128<double> vector) => this.vector = vector;

    static int ILanes<Lanes2>.Count => 2;

    static Lanes2 ILanes<Lanes2>.Indices => new(Vector128<double>.Indices);

    double ILanes<Lanes2>.this[int lane] => vector[lane];

    [MethodImpl(Inline)]
    static implicit ILanes<Lanes2>.operator Lanes2(double value) => new(Vector128.Create(value));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator -(Lanes2 x) => new(-x.vector);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator +(Lanes2 x, Lanes2 y) => new(x.vector + y.vector);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator -(Lanes2 x, Lanes2 y) => new(x.vector - y.vector);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator *(Lanes2 x, Lanes2 y) => new(x.vector * y.vector);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator /(Lanes2 x, Lanes2 y) => new(x.vector / y.vector);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator &(Lanes2 x, Lanes2 y) => new(x.vector & y.vector);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator |(Lanes2 x, Lanes2 y) => new(x.vector | y.vector);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator ~(Lanes2 mask) => new(~mask.vector);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator <(Lanes2 x, Lanes2 y) => new(Vector128.LessThan(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator >(Lanes2 x, Lanes2 y) => new(Vector128.GreaterThan(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator <=(Lanes2 x, Lanes2 y) => new(Vector128.LessThanOrEqual(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.operator >=(Lanes2 x, Lanes2 y) => new(Vector128.GreaterThanOrEqual(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.Equal(Lanes2 x, Lanes2 y) => new(Vector128.Equals(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.Select(Lanes2 mask, Lanes2 x, Lanes2 y) =>
        new(Vector128.ConditionalSelect(mask.vector, x.vector, y.vector));

    [MethodImpl(Inline)]
    static bool ILanes<Lanes2>.All(Lanes2 mask) => mask.vector.ExtractMostSignificantBits() == 0b11;

    [MethodImpl(Inline)]
    static bool ILanes<Lanes2>.Any(Lanes2 mask) => mask.vector.ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.Abs(Lanes2 x) => new(Vector128.Abs(x.vector));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.Min(Lanes2 x, Lanes2 y) => new(Vector128.Min(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.Max(Lanes2 x, Lanes2 y) => new(Vector128.Max(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.CopySign(Lanes2 x, Lanes2 y) => new(Vector128.CopySign(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.MultiplyAdd(Lanes2 x, Lanes2 y, Lanes2 z) => new(Vector128.MultiplyAddEstimate(x.vector, y.vector, z.vector));

    [MethodImpl(Inline)]
    static double ILanes<Lanes2>.Sum(Lanes2 x) => Vector128.Sum(x.vector);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.AddBits(Lanes2 x, long bits) => new((x.vector.AsInt64() + Vector128.Create(bits)).AsDouble());

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.ShiftLeft(Lanes2 x, int bits) => new(x.vector << bits);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.ShiftRight(Lanes2 x, int bits) => new(x.vector >>> bits);

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.Pad(ReadOnlySpan<double> rest) => new(Vector128.Create(rest[0]));

    [MethodImpl(Inline)]
    static Lanes2 ILanes<Lanes2>.Pick(ReadOnlySpan<double> table, Lanes2 index)
    {
        Vector128<long> at = (index.vector + Vector128.Create((double)(1L << 52))).AsInt64() & Vector128.Create(15L);
        return new(Vector128.Create(table[(int)at[0]], table[(int)at[1]]));
    }
}
