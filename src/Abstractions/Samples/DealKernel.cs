using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Tailfit.Abstractions;

/// <summary>
/// The two passes of a counting sort. A step is so short that the loop and a check of the cell would double it, so they take
/// a cache line of values at a time. They trust the cells, since <see cref="Cells.Of"/> gives none beyond its count.
/// </summary>
internal static unsafe class DealKernel
{
    private const int Line = 8, ReadAhead = BucketKernel.Block;

    /// <summary>Adds the values to the counts of their cells, and asks for as many more, which follow them in memory.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Count<T>(ReadOnlySpan<double> values, ReadOnlySpan<int> cells, Span<T> counts)
        where T : unmanaged, IBinaryInteger<T>
    {
        fixed (double* firstValue = values)
        fixed (int* firstCell = cells[..values.Length])
        fixed (T* count = counts)
        {
            double* ahead = firstValue + values.Length;
            uint* cell = (uint*)firstCell, end = cell + values.Length;
            for (; cell + Line <= end; cell += Line, ahead += Line)
            {
                Prefetch(ahead);
                count[cell[0]]++;
                count[cell[1]]++;
                count[cell[2]]++;
                count[cell[3]]++;
                count[cell[4]]++;
                count[cell[5]]++;
                count[cell[6]]++;
                count[cell[7]]++;
            }

            for (; cell < end; cell++)
            {
                count[*cell]++;
            }
        }
    }

    /// <summary>Moves each value to the next place of its cell.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Place<T>(ReadOnlySpan<double> values, ReadOnlySpan<int> cells, Span<T> next, Span<double> dealt)
        where T : unmanaged, IBinaryInteger<T>
    {
        fixed (double* firstValue = values, to = dealt)
        fixed (int* firstCell = cells[..values.Length])
        fixed (T* places = next)
        {
            double* value = firstValue;
            uint* cell = (uint*)firstCell, end = cell + values.Length;
            nuint room = (uint)dealt.Length;
            for (; cell + Line <= end; cell += Line, value += Line)
            {
                // A read can be held up by an earlier write whose address is not yet known, so all eight places are found first.
                (nuint a, nuint b, nuint c, nuint d) = (Take(places, cell[0]), Take(places, cell[1]), Take(places, cell[2]), Take(places, cell[3]));
                (nuint e, nuint f, nuint g, nuint h) = (Take(places, cell[4]), Take(places, cell[5]), Take(places, cell[6]), Take(places, cell[7]));
                Put<T>(value[0], to, a, room);
                Put<T>(value[1], to, b, room);
                Put<T>(value[2], to, c, room);
                Put<T>(value[3], to, d, room);
                Put<T>(value[4], to, e, room);
                Put<T>(value[5], to, f, room);
                Put<T>(value[6], to, g, room);
                Put<T>(value[7], to, h, room);
                if (IsLong<T>())
                {
                    Prefetch(value + ReadAhead);
                }
            }

            for (; cell < end; cell++, value++)
            {
                Put<T>(*value, to, Take(places, *cell), room);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint Take<T>(T* places, nuint cell)
        where T : unmanaged, IBinaryInteger<T>
    {
        uint place = uint.CreateTruncating(places[cell]);
        places[cell] = T.CreateTruncating(place + 1);
        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put<T>(double value, double* dealt, nuint place, nuint room)
    {
        if (IsLong<T>())
        {
            // The cells of a long run are found anew from the caller's memory, which another thread might have changed since the count.
            if (place >= room)
            {
                throw new InvalidOperationException("The values changed while they were being sorted.");
            }

            // The processor does not foresee writes to hundreds of buckets.
            Prefetch(dealt + place + Line);
        }

        dealt[place] = value;
    }

    // A run that 16 bits count is one bucket, which is in the cache already.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsLong<T>() => typeof(T) != typeof(ushort);

    // A hint reads nothing, so it may point past the end.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double* place)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(place);
        }
    }
}
