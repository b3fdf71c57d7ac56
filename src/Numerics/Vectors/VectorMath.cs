using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Tailfit.Numerics;

/// <summary>
/// The functions of <see cref="Special"/> on a register of values, and the way from spans to registers and back.
/// On one machine, a lane's result is the same to the bit at every width.
/// </summary>
public static partial class VectorMath
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The number of values in this processor's registers: 8, 4 or 2. It says which <see cref="ILanes{T}"/> to run a kernel with.</summary>
    public static int Lanes { get; internal set; } = Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : 2;

    /// <summary>The register at <paramref name="start"/>. Lanes past the end of the span repeat its last value.</summary>
    [MethodImpl(Inline)]
    public static T Load<T>(ReadOnlySpan<double> values, int start)
        where T : unmanaged, ILanes<T> => Fits<T>(values.Length, start)
            ? Unsafe.ReadUnaligned<T>(in Unsafe.As<double, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(values), start)))
            : T.Pad(values[start..]);

    /// <summary>Writes the lanes that fit in the span from <paramref name="start"/>.</summary>
    [MethodImpl(Inline)]
    public static void Store<T>(T lanes, Span<double> values, int start)
        where T : unmanaged, ILanes<T>
    {
        if (Fits<T>(values.Length, start))
        {
            Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(values), start)), lanes);
        }
        else
        {
            // No call is made here or in Load, since one would cost the loop around it its registers.
            for (int lane = 0; start + lane < values.Length; lane++)
            {
                values[start + lane] = lanes[lane];
            }
        }
    }

    /// <summary>Keeps the first <paramref name="count"/> lanes and sets the rest to 0, so that padding adds nothing to a sum.</summary>
    [MethodImpl(Inline)]
    public static T KeepFirst<T>(T lanes, int count)
        where T : unmanaged, ILanes<T> => lanes & (T.Indices < count);

    /// <summary>e^x.</summary>
    [MethodImpl(Inline)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        Series<T>.Exp(x, out T result);
        return result;
    }

    /// <summary>The same as <see cref="Exp"/>, compiled into its caller. That is quicker to run and slower to start, and suits the innermost loop of a search.</summary>
    [MethodImpl(Inline)]
    public static T InlineExp<T>(T x)
        where T : unmanaged, ILanes<T> => Series<T>.InlineExp(x);

    /// <summary>ln x.</summary>
    [MethodImpl(Inline)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        Series<T>.Log(x, out T result);
        return result;
    }

    /// <summary>The same as <see cref="Log"/>, compiled into its caller, as <see cref="InlineExp"/> is.</summary>
    [MethodImpl(Inline)]
    public static T InlineLog<T>(T x)
        where T : unmanaged, ILanes<T> => Series<T>.InlineLog(x);

    /// <inheritdoc cref="Special.Log1p"/>
    [MethodImpl(Inline)]
    public static T Log1p<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T sum = 1 + x;
        Series<T>.CorrectedLog(sum & ~(sum < 0), x - (sum - 1), out T result);
        return result;
    }

    /// <summary>ln p from p and its complement, accurate also where p is close to 1.</summary>
    [MethodImpl(Inline)]
    public static T LogProbability<T>(T p, T complement)
        where T : unmanaged, ILanes<T>
    {
        Series<T>.CorrectedLog(p, (1 - p - complement) & (p >= complement), out T result);
        return result;
    }

    /// <inheritdoc cref="Special.Expm1"/>
    [MethodImpl(Inline)]
    public static T Expm1<T>(T x)
        where T : unmanaged, ILanes<T> => Expm1(x, out _);

    /// <summary>e^x − 1, and e^x at no further cost.</summary>
    [MethodImpl(Inline)]
    public static T Expm1<T>(T x, out T exponential)
        where T : unmanaged, ILanes<T>
    {
        Series<T>.Expm1(x, out T result, out exponential);
        return result;
    }

    /// <inheritdoc cref="Special.BoxCox"/>
    [MethodImpl(Inline)]
    public static T BoxCox<T>(double k, T y)
        where T : unmanaged, ILanes<T> => k == 0 ? y : BoxCox(k, y, out _);

    /// <summary>(e^(k·y) − 1) / k for finite y, and e^(k·y) at no further cost.</summary>
    [MethodImpl(Inline)]
    public static T BoxCox<T>(double k, T y, out T exponential)
        where T : unmanaged, ILanes<T>
    {
        T x = k * y, quotient = Expm1(x, out exponential) * (1 / k);
        return T.Select(T.Abs(x) < 1e-100, y, quotient);
    }

    /// <inheritdoc cref="Special.InverseBoxCox"/>
    [MethodImpl(Inline)]
    public static T InverseBoxCox<T>(double k, T x)
        where T : unmanaged, ILanes<T>
    {
        T product = k * x, sum = 1 + product;
        return Math.Abs(k) < 1e-100 ? x : Series<T>.InlineCorrectedLog(sum & ~(sum < 0), product - (sum - 1)) * (1 / k);
    }

    /// <summary>
    /// The same values. A call's result arrives in memory, and without this step would keep in memory the variable that it
    /// shares with the usual path.
    /// </summary>
    [MethodImpl(Inline)]
    internal static T InRegister<T>(T x)
        where T : unmanaged, ILanes<T> => T.AddBits(x, 0);

    [MethodImpl(Inline)]
    private static bool Fits<T>(int length, int start)
        where T : unmanaged, ILanes<T> => (long)(uint)start + T.Count <= length;
}
