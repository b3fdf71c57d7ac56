using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>
/// Holds the values of all series of a file in a few large arrays, which the collector never has to move. A series whose rows
/// stand together gets one segment of just its size. One whose rows are scattered gets a chain of growing segments.
/// </summary>
internal sealed class ValueStore(CancellationToken cancellation)
{
    private const int SlabBits = 20;

    private readonly List<double[]> slabs = [];
    private double[] slab = [];
    private double[]? prepared;
    private int used;
    private long reserved, spooled;

    // The list that has been lent the whole rest of the slab, and gives back what it has not used when another needs room.
    private ValueList? borrower;

    /// <summary>The number of places that are in use.</summary>
    public long Held => reserved + (borrower?.Next ?? used);

    /// <summary>The same, with those of the values that have been spooled.</summary>
    public long Total => spooled + Held;

    /// <summary>Refuses at once a number of further values that would pass the limit.</summary>
    public void Expect(long count)
    {
        if (Total + count > Limits.Values)
        {
            throw Limits.Exceeded("The number of values", Limits.Values, "in one file");
        }
    }

    /// <summary>Lets go of the values, of which the last have been copied out.</summary>
    public void Clear()
    {
        slabs.Clear();
        (slab, used, borrower, prepared) = ([], 0, null, null);
    }

    /// <summary>Starts again in the last slab. Every list must have been taken, and its values used.</summary>
    /// <param name="spooledValues">How many values still count towards the limit.</param>
    public void Reuse(long spooledValues)
    {
        slabs.RemoveRange(0, Math.Max(0, slabs.Count - 1));
        (used, reserved, spooled, borrower) = (0, 0, spooledValues, null);
        cancellation.ThrowIfCancellationRequested();
        Expect(0);
    }

    // The first touch of fresh memory costs a third as much as parsing what goes there, so another core does it ahead of time.
    private double[] NextSlab()
    {
        double[] next = Interlocked.Exchange(ref prepared, null)
            ?? GC.AllocateUninitializedArray<double>(Math.Clamp(4 * slab.Length, 1 << 10, 1 << SlabBits));
        if (next.Length >= 1 << (SlabBits - 2) && Environment.ProcessorCount > 1)
        {
            ThreadPool.QueueUserWorkItem(_ => Prepare());
        }

        return next;
    }

    private void Prepare()
    {
        try
        {
            double[] fresh = GC.AllocateUninitializedArray<double>(1 << SlabBits);
            for (int i = 0; i < fresh.Length; i += Environment.SystemPageSize / sizeof(double))
            {
                fresh[i] = 0;
            }

            Volatile.Write(ref prepared, fresh);
        }
        catch (OutOfMemoryException)
        {
            // On this thread it would end the process. The reader meets the shortage itself, where it can be reported.
        }
    }

    private void Grow(ValueList list)
    {
        if (borrower is { } other)
        {
            (used, other.End, borrower) = (other.Next, other.Next, null);
        }

        int wanted = Math.Clamp(list.Count / 2, 8, 1 << 16);
        if (slab.Length - used <= Math.Min(wanted, 64))
        {
            cancellation.ThrowIfCancellationRequested();
            Expect(0);
            reserved += used;
            slab = NextSlab();
            slabs.Add(slab);
            used = 0;
        }

        // A segment starts with the place and length of the one before.
        int length = list.Next - list.Start;
        slab[used] = BitConverter.Int64BitsToDouble(((((long)list.SlabIndex << SlabBits) + list.Start) << (SlabBits + 1)) + length);
        borrower = list.Count == 0 ? list : null;
        list.Earlier += length;
        (list.Slab, list.SlabIndex, list.Start, list.Next) = (slab, slabs.Count - 1, used + 1, used + 1);
        used = list.End = borrower is null ? Math.Min(slab.Length, used + 1 + wanted) : slab.Length;
    }

    /// <summary>The values of one series, in file order.</summary>
    internal class ValueList
    {
        internal double[] Slab = [];
        internal int SlabIndex, Start, Next, End, Earlier;

        public int Count => Earlier + Next - Start;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double value, ValueStore store)
        {
            if (Next == End)
            {
                store.Grow(this);
            }

            Slab[Next++] = value;
        }

        /// <summary>Moves the values to a spool.</summary>
        public void Save(Spool spool, ValueStore store)
        {
            spool.Write(Count);
            spool.WriteAll<double>(Take(store));
        }

        /// <summary>Adds the values that <see cref="Save"/> wrote.</summary>
        public void Load(Spool.Reader reader, ValueStore store)
        {
            for (int left = reader.Read<int>(), count; left > 0; left -= count, Next += count)
            {
                if (Next == End)
                {
                    store.Grow(this);
                }

                count = Math.Min(left, End - Next);
                reader.ReadAll(Slab.AsSpan(Next, count));
            }
        }

        /// <summary>Gives the values, in one piece, and empties the list.</summary>
        public Span<double> Take(ValueStore store)
        {
            Span<double> values = Slab.AsSpan(Start..Next);
            if (Earlier > 0)
            {
                values = GC.AllocateUninitializedArray<double>(Count);
                (double[] source, int start, int length) = (Slab, Start, Next - Start);
                for (int end = values.Length; end > 0;)
                {
                    source.AsSpan(start, length).CopyTo(values[(end -= length)..]);
                    long link = BitConverter.DoubleToInt64Bits(source[start - 1]), place = link >> (SlabBits + 1);
                    length = (int)(link & ((2 << SlabBits) - 1));
                    (source, start) = (store.slabs[(int)(place >> SlabBits)], (int)(place & ((1 << SlabBits) - 1)));
                }
            }

            (Slab, Start, Next, End, Earlier) = ([], 0, 0, 0, 0);
            return values;
        }
    }
}
