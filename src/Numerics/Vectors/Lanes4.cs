using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Tailfit.Numerics;

/// <summary>Four values in a register of 256 bits, as with AVX2. It is the type argument of a kernel.</summary>
public readonly struct Lanes4 : ILanes<Lanes4>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector256<double> vector;

    private Lanes4(Vector256<double> vector) => this.vector = vector;

    static int ILanes<Lanes4>.Count => 4;

    static Lanes4 ILanes<Lanes4>.Indices => new(Vector256<double>.Indices);

    double ILanes<Lanes4>.this[int lane] => vector[lane];

    [MethodImpl(Inline)]
    static implicit ILanes<Lanes4>.operator Lanes4(double value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator -(Lanes4 x) => new(-x.vector);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator +(Lanes4 x, Lanes4 y) => new(x.vector + y.vector);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator -(Lanes4 x, Lanes4 y) => new(x.vector - y.vector);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator *(Lanes4 x, Lanes4 y) => new(x.vector * y.vector);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator /(Lanes4 x, Lanes4 y) => new(x.vector / y.vector);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator &(Lanes4 x, Lanes4 y) => new(x.vector & y.vector);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator |(Lanes4 x, Lanes4 y) => new(x.vector | y.vector);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator ~(Lanes4 mask) => new(~mask.vector);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator <(Lanes4 x, Lanes4 y) => new(Vector256.LessThan(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator >(Lanes4 x, Lanes4 y) => new(Vector256.GreaterThan(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator <=(Lanes4 x, Lanes4 y) => new(Vector256.LessThanOrEqual(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.operator >=(Lanes4 x, Lanes4 y) => new(Vector256.GreaterThanOrEqual(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.Equal(Lanes4 x, Lanes4 y) => new(Vector256.Equals(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.Select(Lanes4 mask, Lanes4 x, Lanes4 y) =>
        new(Avx.IsSupported ? Avx.BlendVariable(y.vector, x.vector, mask.vector) : Vector256.ConditionalSelect(mask.vector, x.vector, y.vector));

    [MethodImpl(Inline)]
    static bool ILanes<Lanes4>.All(Lanes4 mask) => mask.vector.ExtractMostSignificantBits() == 0b1111;

    [MethodImpl(Inline)]
    static bool ILanes<Lanes4>.Any(Lanes4 mask) => mask.vector.ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.Abs(Lanes4 x) => new(Vector256.Abs(x.vector));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.Min(Lanes4 x, Lanes4 y) => new(Vector256.Min(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.Max(Lanes4 x, Lanes4 y) => new(Vector256.Max(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.CopySign(Lanes4 x, Lanes4 y) => new(Vector256.CopySign(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.MultiplyAdd(Lanes4 x, Lanes4 y, Lanes4 z) => new(Vector256.MultiplyAddEstimate(x.vector, y.vector, z.vector));

    [MethodImpl(Inline)]
    static double ILanes<Lanes4>.Sum(Lanes4 x) => Vector256.Sum(x.vector);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.AddBits(Lanes4 x, long bits) => new((x.vector.AsInt64() + Vector256.Create(bits)).AsDouble());

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.ShiftLeft(Lanes4 x, int bits) => new(x.vector << bits);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.ShiftRight(Lanes4 x, int bits) => new(x.vector >>> bits);

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.Pad(ReadOnlySpan<double> rest) => new(Vector256.Create(rest[0], rest[Math.Min(1, rest.Length - 1)], rest[^1], rest[^1]));

    [MethodImpl(Inline)]
    static Lanes4 ILanes<Lanes4>.Pick(ReadOnlySpan<double> table, Lanes4 index)
    {
        Vector256<long> at = (index.vector + Vector256.Create((double)(1L << 52))).AsInt64() & Vector256.Create(15L);
        return new(Vector256.Create(table[(int)at[0]], table[(int)at[1]], table[(int)at[2]], table[(int)at[3]]));
    }
}
