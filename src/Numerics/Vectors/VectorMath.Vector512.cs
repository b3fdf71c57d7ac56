using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Tailfit.Numerics;

// The forms of release 1.0, for eight values whatever the processor.
public static partial class VectorMath
{
    /// <summary>The number of values in a <see cref="Vector512{T}"/>. A kernel that is generic in <see cref="ILanes{T}"/> steps by its own count.</summary>
    public const int Width = 8;

    /// <inheritdoc cref="Load{T}"/>
    public static Vector512<double> Load(ReadOnlySpan<double> values, int start) => Unwrap(Load<Lanes8>(values, start));

    /// <inheritdoc cref="Store{T}"/>
    public static void Store(Vector512<double> lanes, Span<double> values, int start) => Store(Wrap(lanes), values, start);

    /// <inheritdoc cref="KeepFirst{T}"/>
    public static Vector512<double> KeepFirst(Vector512<double> lanes, int count) => Unwrap(KeepFirst(Wrap(lanes), count));

    /// <inheritdoc cref="Log1p{T}"/>
    public static Vector512<double> Log1p(Vector512<double> x) => Unwrap(Log1p(Wrap(x)));

    /// <inheritdoc cref="LogProbability{T}"/>
    public static Vector512<double> LogProbability(Vector512<double> p, Vector512<double> complement) =>
        Unwrap(LogProbability(Wrap(p), Wrap(complement)));

    /// <inheritdoc cref="Expm1{T}(T)"/>
    public static Vector512<double> Expm1(Vector512<double> x) => Unwrap(Expm1(Wrap(x)));

    /// <summary>e^x − 1, for a caller that already has e^x.</summary>
    public static Vector512<double> Expm1(Vector512<double> x, Vector512<double> exponential) =>

        Vector512.ConditionalSelect(IsSmall(x), Expm1(x), exponential - Vector512<double>.One);

    /// <inheritdoc cref="BoxCox{T}(double, T)"/>
    public static Vector512<double> BoxCox(double k, Vector512<double> y) => Unwrap(BoxCox(k, Wrap(y)));

    /// <summary>(e^(k·y) − 1) / k for finite y, for a caller that already has e^(k·y).</summary>
    public static Vector512<double> BoxCox(double k, Vector512<double> y, Vector512<double> exponential) =>
        Vector512.ConditionalSelect(IsSmall(k * y), BoxCox(k, y), (exponential - Vector512<double>.One) * (1 / k));

    /// <inheritdoc cref="InverseBoxCox{T}"/>
    public static Vector512<double> InverseBoxCox(double k, Vector512<double> x) => Unwrap(InverseBoxCox(k, Wrap(x)));

    /// <summary>Eight values, of which those past the register's repeat its last.</summary>
    internal static Vector512<double> Widen<T>(T lanes)
        where T : unmanaged, ILanes<T>
    {
        Span<double> values = stackalloc double[Width];
        values.Fill(lanes[T.Count - 1]);
        Store(lanes, values, 0);
        return Vector512.Create<double>(values);
    }

    /// <summary>As many of eight values as the register holds.</summary>
    internal static T Narrow<T>(Vector512<double> values)
        where T : unmanaged, ILanes<T> => Unsafe.As<Vector512<double>, T>(ref values);

    private static Vector512<double> IsSmall(Vector512<double> x) => Vector512.LessThan(Vector512.Abs(x), Vector512.Create(Special.SeriesLimit));

    private static Lanes8 Wrap(Vector512<double> values) => Unsafe.BitCast<Vector512<double>, Lanes8>(values);

    private static Vector512<double> Unwrap(Lanes8 lanes) => Unsafe.BitCast<Lanes8, Vector512<double>>(lanes);
}
