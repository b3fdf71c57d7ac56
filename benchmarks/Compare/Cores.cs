using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Tailfit.Compare;

/// <summary>
/// Tells whether the machine has two real cores just now. A processor of a virtual machine is one of a core's two hardware
/// threads. The other may be idle, or run another guest, or be this machine's second processor, and that changes within seconds.
/// </summary>
internal static class Cores
{
    private const double MostDifference = 1.1;

    /// <summary>Whether two threads each run as fast as one alone. One that runs faster would flatter the ratio, and does not count either.</summary>
    public static bool AreTwo()
    {
        double alone = Time(), first = 0, second = 0;
        using var start = new Barrier(2);
        double Together()
        {
            start.SignalAndWait();
            return Time();
        }

        Parallel.Invoke(() => first = Together(), () => second = Together());
        return Math.Max(alone, Math.Max(first, second)) < MostDifference * Math.Min(alone, Math.Min(first, second));
    }

    // A few milliseconds of steps that keep a whole core busy. They use no memory, and no code of Tailfit's.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Time()
    {
        long start = Stopwatch.GetTimestamp(), a = 0, b = 1, c = 2, d = 3, e = 4, f = 5;
        for (long i = 0; i < 2_000_000; i++)
        {
            a ^= i;
            b += a;
            c ^= b;
            d += c;
            e ^= d;
            f += e;
        }

        // The last sum is used, so that the compiler keeps them all.
        return Stopwatch.GetTimestamp() - start + (f & 1);
    }
}
