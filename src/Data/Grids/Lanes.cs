using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tailfit.Data;

/// <summary>
/// The kernels take whole vectors of cells, and run past the end of a row rather than finish it cell by cell. Every array
/// that they touch has room for that, and what the spare lanes compute is never used.
/// </summary>
internal static class Lanes
{
    private const int Most = 16;

    public static int Padded(int length) => length + Most;

    /// <summary>The vectors that cover so many cells, from a position of a padded array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<T>> Of<T>(T[] values, int cells, int start = 0)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values.AsSpan(start))[..((cells + Vector<T>.Count - 1) / Vector<T>.Count)];
}
