using System.Runtime.InteropServices;

namespace Tailfit.Numerics;

/// <summary>Small loops over spans that several parts of the library need.</summary>
internal static class SpanKernels
{
    /// <summary>The number of values before the first that is not strictly between the limits.</summary>
    public static int CountInside(ReadOnlySpan<double> values, double lower, double upper) => VectorMath.Lanes switch
    {
        8 => CountInside<Lanes8>(values, lower, upper),
        4 => CountInside<Lanes4>(values, lower, upper),
        _ => CountInside<Lanes2>(values, lower, upper),
    };

    public static bool AreFinite(ReadOnlySpan<double> values) => CountInside(values, double.NegativeInfinity, double.PositiveInfinity) == values.Length;

    /// <summary>Replaces each value by its logarithm.</summary>
    public static void Log(Span<double> values)
    {
        switch (VectorMath.Lanes)
        {
            case 8: Log<Lanes8>(values); break;
            case 4: Log<Lanes4>(values); break;
            default: Log<Lanes2>(values); break;
        }
    }

    /// <summary>Replaces each probability by its logarithm, which its complement keeps accurate close to 1.</summary>
    public static void LogProbability(Span<double> p, ReadOnlySpan<double> complement)
    {
        switch (VectorMath.Lanes)
        {
            case 8: LogProbability<Lanes8>(p, complement); break;
            case 4: LogProbability<Lanes4>(p, complement); break;
            default: LogProbability<Lanes2>(p, complement); break;
        }
    }

    public static double Sum(ReadOnlySpan<double> values) => VectorMath.Lanes switch
    {
        8 => Sum<Lanes8>(values),
        4 => Sum<Lanes4>(values),
        _ => Sum<Lanes2>(values),
    };

    /// <summary>Whether no value is greater than the next.</summary>
    public static bool IsAscending(ReadOnlySpan<double> values) => VectorMath.Lanes switch
    {
        8 => IsAscending<Lanes8>(values),
        4 => IsAscending<Lanes4>(values),
        _ => IsAscending<Lanes2>(values),
    };

    private static int CountInside<T>(ReadOnlySpan<double> values, double lower, double upper)
        where T : unmanaged, ILanes<T>
    {
        // Nearly always they all are, which one test at the end can tell.
        ReadOnlySpan<T> blocks = MemoryMarshal.Cast<double, T>(values);
        (T lowers, T uppers) = (lower, upper);
        T areInside = lowers < uppers;
        foreach (T x in blocks)
        {
            areInside &= (x > lowers) & (x < uppers);
        }

        int count = T.All(areInside) ? blocks.Length * T.Count : 0;
        while (count < values.Length && values[count] > lower && values[count] < upper)
        {
            count++;
        }

        return count;
    }

    private static void Log<T>(Span<double> values)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < values.Length; i += T.Count)
        {
            VectorMath.Store(VectorMath.Log(VectorMath.Load<T>(values, i)), values, i);
        }
    }

    private static void LogProbability<T>(Span<double> p, ReadOnlySpan<double> complement)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < p.Length; i += T.Count)
        {
            VectorMath.Store(VectorMath.LogProbability(VectorMath.Load<T>(p, i), VectorMath.Load<T>(complement, i)), p, i);
        }
    }

    private static double Sum<T>(ReadOnlySpan<double> values)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0;
        for (int i = 0; i < values.Length; i += T.Count)
        {
            sum += VectorMath.KeepFirst(VectorMath.Load<T>(values, i), values.Length - i);
        }

        return T.Sum(sum);
    }

    private static bool IsAscending<T>(ReadOnlySpan<double> values)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 1; i < values.Length; i += T.Count)
        {
            if (T.Any(VectorMath.Load<T>(values[..^1], i - 1) > VectorMath.Load<T>(values, i)))
            {
                return false;
            }
        }

        return true;
    }
}
