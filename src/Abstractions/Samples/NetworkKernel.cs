using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Keys = System.Runtime.Intrinsics.Vector256<int>;

namespace Tailfit.Abstractions;

/// <summary>
/// Sorts up to 64 values by the keys of <see cref="RankKernel"/>, in eight registers, with a bitonic network: Batcher (1968),
/// "Sorting networks and their applications". The place in the order is 8·lane + register, so that most comparisons are
/// between whole registers.
/// </summary>
internal static class NetworkKernel
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const int Width = 8, Position = RankKernel.Longest - 1;

    /// <summary>For fewer values it is quicker to count ranks.</summary>
    public static bool Suits(int count) => Avx2.IsSupported && count is > 4 * Width and <= Width * Width;

    /// <summary>The spans must not overlap. What is not finite goes to the ends.</summary>
    [SkipLocalsInit]
    public static void Sort(ReadOnlySpan<double> values, Span<double> sorted)
    {
        Span<Keys> keys = stackalloc Keys[Width];
        Fill(keys, values);
        bool mayBeTied = SortKeys(keys);
        Gather(MemoryMarshal.Cast<Keys, int>(keys), values, sorted[..values.Length]);
        if (mayBeTied)
        {
            RankKernel.Settle(sorted);
        }
    }

    // Places past the end get the greatest key. The last register moves back to end with the values, and so begins with repeats.
    [MethodImpl(Inline)]
    private static void Fill(Span<Keys> keys, ReadOnlySpan<double> values)
    {
        ref double first = ref MemoryMarshal.GetReference(values);
        Vector256<double> origin = Vector256.Create(values[0]);
        for (int i = 0; i < Width; i++)
        {
            int start = Math.Min(Width * i, values.Length - Width);
            Vector256<double> low = Vector256.LoadUnsafe(ref first, (nuint)start), high = Vector256.LoadUnsafe(ref first, (nuint)start + 4);
            Keys bits = Vector256.Narrow(low - origin, high - origin).AsInt32(), place = Keys.Indices + Vector256.Create(start);
            Keys key = ((bits ^ ((bits >> 31) >>> 1)) & Vector256.Create(~Position)) | place;
            keys[i] = Vector256.ConditionalSelect(Vector256.LessThan(place, Vector256.Create(Width * i)), Vector256.Create(int.MaxValue), key);
        }
    }

    // Says whether two neighbours' keys differ in their positions alone.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool SortKeys(Span<Keys> keys)
    {
        Keys h = keys[7], g = keys[6], f = keys[5], e = keys[4], d = keys[3], c = keys[2], b = keys[1], a = keys[0];
        Order(ref a, ref b, ref c, ref d, ref e, ref f, ref g, ref h);
        Order(ref a, ref d, ref b, ref c, ref e, ref h, ref f, ref g);
        Order(ref a, ref b, ref c, ref d, ref e, ref f, ref g, ref h);
        Order(ref a, ref h, ref b, ref g, ref c, ref f, ref d, ref e);
        for (int span = 1; ; span *= 2)
        {
            Order(ref a, ref c, ref b, ref d, ref e, ref g, ref f, ref h);
            Order(ref a, ref b, ref c, ref d, ref e, ref f, ref g, ref h);
            if (span == Width)
            {
                break;
            }

            Keys mirror = Keys.Indices ^ Vector256.Create((2 * span) - 1), isFirst = Vector256.Equals(Keys.Indices & Vector256.Create(span), Keys.Zero);
            Fold(ref a, ref h, mirror, isFirst);
            Fold(ref b, ref g, mirror, isFirst);
            Fold(ref c, ref f, mirror, isFirst);
            Fold(ref d, ref e, mirror, isFirst);
            if (span > 2)
            {
                (a, b, c, d, e, f, g, h) = (Pairs(a), Pairs(b), Pairs(c), Pairs(d), Pairs(e), Pairs(f), Pairs(g), Pairs(h));
            }

            if (span > 1)
            {
                (a, b, c, d, e, f, g, h) = (Lanes(a), Lanes(b), Lanes(c), Lanes(d), Lanes(e), Lanes(f), Lanes(g), Lanes(h));
            }

            Order(ref a, ref e, ref b, ref f, ref c, ref g, ref d, ref h);
        }

        (keys[0], keys[1], keys[2], keys[3], keys[4], keys[5], keys[6], keys[7]) = (a, b, c, d, e, f, g, h);
        Keys next = Avx2.PermuteVar8x32(a, Keys.Indices + Keys.One);
        Keys least = Avx2.Min(Avx2.Min(Avx2.Min(Gap(a, b), Gap(b, c)), Avx2.Min(Gap(c, d), Gap(d, e))), Avx2.Min(Avx2.Min(Gap(e, f), Gap(f, g)), Avx2.Min(Gap(g, h), Gap(h, next))));
        return Vector256.LessThanAny(least, Vector256.Create(Position));
    }

    // The bits in which two keys differ, less 1: that makes it large for the equal keys past the end.
    [MethodImpl(Inline)]
    private static Keys Gap(Keys first, Keys second) => ((first ^ second) - Keys.One) & Vector256.Create(int.MaxValue);

    // Whole registers are stored, since the processor would wait before it loaded one that was stored in parts.
    [MethodImpl(Inline)]
    private static void Gather(ReadOnlySpan<int> keys, ReadOnlySpan<double> values, Span<double> sorted)
    {
        int place = 0;
        for (; place + 4 <= sorted.Length; place += 4)
        {
            ReadOnlySpan<int> column = keys.Slice(Slot(place), (3 * Width) + 1);
            Vector256.Create(values[column[0] & Position], values[column[Width] & Position], values[column[2 * Width] & Position], values[column[3 * Width] & Position])
                .StoreUnsafe(ref sorted[place]);
        }

        for (; place < sorted.Length; place++)
        {
            sorted[place] = values[keys[Slot(place)] & Position];
        }
    }

    private static int Slot(int place) => (place >> 3) + ((place & 7) * Width);

    // Puts each of four pairs in order.
    [MethodImpl(Inline)]
    private static void Order(ref Keys a, ref Keys b, ref Keys c, ref Keys d, ref Keys e, ref Keys f, ref Keys g, ref Keys h)
    {
        (a, b, c, d) = (Avx2.Min(a, b), Avx2.Max(a, b), Avx2.Min(c, d), Avx2.Max(c, d));
        (e, f, g, h) = (Avx2.Min(e, f), Avx2.Max(e, f), Avx2.Min(g, h), Avx2.Max(g, h));
    }

    // The first step in merging two sorted groups of lanes compares each place with its mirror image.
    [MethodImpl(Inline)]
    private static void Fold(ref Keys first, ref Keys second, Keys mirror, Keys isFirst)
    {
        Keys mirrored = Avx2.PermuteVar8x32(second, mirror), low = Avx2.Min(first, mirrored), high = Avx2.Max(first, mirrored);
        (first, second) = (Avx2.BlendVariable(high, low, isFirst), Avx2.PermuteVar8x32(Avx2.BlendVariable(low, high, isFirst), mirror));
    }

    // Orders lanes that are two apart.
    [MethodImpl(Inline)]
    private static Keys Pairs(Keys keys)
    {
        Keys other = Avx2.Shuffle(keys, 0b01_00_11_10);
        return Avx2.Blend(Avx2.Min(keys, other), Avx2.Max(keys, other), 0b1100_1100);
    }

    // Orders neighbouring lanes.
    [MethodImpl(Inline)]
    private static Keys Lanes(Keys keys)
    {
        Keys other = Avx2.Shuffle(keys, 0b10_11_00_01);
        return Avx2.Blend(Avx2.Min(keys, other), Avx2.Max(keys, other), 0b1010_1010);
    }
}
