using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Tailfit.Numerics;

/// <summary>Eight values in a register of 512 bits, as with AVX-512. It is the type argument of a kernel.</summary>
public readonly struct Lanes8 : ILanes<Lanes8>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector512<double> vector;

    private Lanes8(Vector512<double> vector) => this.vector = vector;

    static int ILanes<Lanes8>.Count => 8;

    static Lanes8 ILanes<Lanes8>.Indices => new(Vector512<double>.Indices);

    double ILanes<Lanes8>.this[int lane] => vector[lane];

    [MethodImpl(Inline)]
    static implicit ILanes<Lanes8>.operator Lanes8(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator -(Lanes8 x) => new(-x.vector);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator +(Lanes8 x, Lanes8 y) => new(x.vector + y.vector);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator -(Lanes8 x, Lanes8 y) => new(x.vector - y.vector);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator *(Lanes8 x, Lanes8 y) => new(x.vector * y.vector);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator /(Lanes8 x, Lanes8 y) => new(x.vector / y.vector);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator &(Lanes8 x, Lanes8 y) => new(x.vector & y.vector);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator |(Lanes8 x, Lanes8 y) => new(x.vector | y.vector);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator ~(Lanes8 mask) => new(~mask.vector);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator <(Lanes8 x, Lanes8 y) => new(Vector512.LessThan(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator >(Lanes8 x, Lanes8 y) => new(Vector512.GreaterThan(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator <=(Lanes8 x, Lanes8 y) => new(Vector512.LessThanOrEqual(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.operator >=(Lanes8 x, Lanes8 y) => new(Vector512.GreaterThanOrEqual(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.Equal(Lanes8 x, Lanes8 y) => new(Vector512.Equals(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.Select(Lanes8 mask, Lanes8 x, Lanes8 y) =>
        new(Vector512.ConditionalSelect(mask.vector, x.vector, y.vector));

    [MethodImpl(Inline)]
    static bool ILanes<Lanes8>.All(Lanes8 mask) => mask.vector.ExtractMostSignificantBits() == 0b11111111;

    [MethodImpl(Inline)]
    static bool ILanes<Lanes8>.Any(Lanes8 mask) => mask.vector.ExtractMostSignificantBits() != 0;

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.Abs(Lanes8 x) => new(Vector512.Abs(x.vector));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.Min(Lanes8 x, Lanes8 y) => new(Vector512.Min(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.Max(Lanes8 x, Lanes8 y) => new(Vector512.Max(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.CopySign(Lanes8 x, Lanes8 y) => new(Vector512.CopySign(x.vector, y.vector));

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.MultiplyAdd(Lanes8 x, Lanes8 y, Lanes8 z) => new(Vector512.MultiplyAddEstimate(x.vector, y.vector, z.vector));

    [MethodImpl(Inline)]
    static double ILanes<Lanes8>.Sum(Lanes8 x) => Vector512.Sum(x.vector);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.AddBits(Lanes8 x, long bits) => new((x.vector.AsInt64() + Vector512.Create(bits)).AsDouble());

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.ShiftLeft(Lanes8 x, int bits) => new(x.vector << bits);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.ShiftRight(Lanes8 x, int bits) => new(x.vector >>> bits);

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.Pad(ReadOnlySpan<double> rest)
    {
        int last = rest.Length - 1;
        return new(Vector512.Create(
            rest[0], rest[Math.Min(1, last)], rest[Math.Min(2, last)], rest[Math.Min(3, last)],
            rest[Math.Min(4, last)], rest[Math.Min(5, last)], rest[Math.Min(6, last)], rest[last]));
    }

    [MethodImpl(Inline)]
    static Lanes8 ILanes<Lanes8>.Pick(ReadOnlySpan<double> table, Lanes8 index)
    {
        Vector512<long> at = (index.vector + Vector512.Create((double)(1L << 52))).AsInt64() & Vector512.Create(15L);
        return new(Avx512F.IsSupported
            ? Avx512F.PermuteVar8x64x2(Vector512.Create(table), at, Vector512.Create(table[8..]))
            : Vector512.Create(
                table[(int)at[0]], table[(int)at[1]], table[(int)at[2]], table[(int)at[3]],
                table[(int)at[4]], table[(int)at[5]], table[(int)at[6]], table[(int)at[7]]));
    }
}
