using System.Runtime.ExceptionServices;

namespace Tailfit.Data;

/// <summary>Gives the slabs of some tiles in order, tile after tile, while threads read a bounded number ahead.</summary>
/// <typeparam name="T">Float or double.</typeparam>
internal sealed class SlabReader<T> : IDisposable
{
    private const long AheadBytes = 48 << 20;

    private readonly GridRecord record;
    private readonly List<CellBox> tiles;
    private readonly int[] stepEnds;
    private readonly CancellationToken cancellation;
    private readonly List<Thread> workers = [];
    private readonly object gate = new();
    private readonly Slot[] slots;
    private readonly long count;
    private readonly int slabLength;

    // Slab i goes into slot i modulo the slots' number, once the consumer has let go of the slab that was there.
    private long claimed, given, released;
    private bool isStopped;

    public SlabReader(GridRecord record, List<CellBox> tiles, int[] stepEnds, int threads, CancellationToken cancellation)
    {
        (this.record, this.tiles, this.stepEnds, this.cancellation) = (record, tiles, stepEnds, cancellation);
        count = (long)tiles.Count * stepEnds.Length;
        int cells = 0, steps = 0;
        foreach (CellBox tile in tiles)
        {
            cells = Math.Max(cells, tile.Cells);
        }

        for (int run = 0; run < stepEnds.Length; run++)
        {
            steps = Math.Max(steps, stepEnds[run] - FirstStep(run));
        }

        slabLength = Lanes.Padded(cells * steps);
        long fitting = AheadBytes / slabLength / (typeof(T) == typeof(float) ? sizeof(float) : sizeof(double));
        slots = new Slot[threads == 1 ? 1 : Math.Max(1, Math.Min(Math.Min(count, 4L * threads), fitting))];
        for (int i = 0; i < slots.Length; i++)
        {
            slots[i] = new();
        }

        while (slots.Length > 1 && workers.Count < Math.Min(threads, slots.Length))
        {
            workers.Add(new Thread(Work) { IsBackground = true, Name = "Grid reader" });
            workers[^1].Start();
        }
    }

    /// <summary>The share of the slabs that were given.</summary>
    public double Done => (double)given / count;

    /// <summary>The next slab, which is valid until the next call. It is followed by <see cref="Lanes"/>' padding.</summary>
    /// <exception cref="InputException">The file is damaged.</exception>
    public T[] Next()
    {
        cancellation.ThrowIfCancellationRequested();
        Slot slot = slots[given % slots.Length];
        if (workers.Count == 0)
        {
            return Read(given++, slot);
        }

        lock (gate)
        {
            released = given;
            Monitor.PulseAll(gate);
            while (slot.Slab != given)
            {
                Monitor.Wait(gate);
            }
        }

        given++;
        slot.Fault?.Throw();
        return slot.Values!;
    }

    public void Dispose()
    {
        lock (gate)
        {
            isStopped = true;
            Monitor.PulseAll(gate);
        }

        foreach (Thread worker in workers)
        {
            worker.Join();
        }
    }

    private int FirstStep(int run) => run == 0 ? 0 : stepEnds[run - 1];

    private T[] Read(long slab, Slot slot)
    {
        cancellation.ThrowIfCancellationRequested();
        CellBox tile = tiles[(int)(slab / stepEnds.Length)];
        int run = (int)(slab % stepEnds.Length), first = FirstStep(run), steps = stepEnds[run] - first;

        // A grid of one point has no axes, but its tile has one.
        int rank = record.ChunkShape.Count;
        ReadOnlySpan<int> start = tile.Start.AsSpan(0, rank), lengths = tile.Count.AsSpan(0, rank);
        slot.Values ??= new T[slabLength];
        if (slot.Values is float[] singles)
        {
            record.Read(first, steps, start, lengths, singles.AsSpan(0, steps * tile.Cells));
        }
        else
        {
            record.Read(first, steps, start, lengths, ((double[])(object)slot.Values).AsSpan(0, steps * tile.Cells));
        }

        return slot.Values;
    }

    private void Work()
    {
        for (long slab; (slab = Claim()) >= 0;)
        {
            Slot slot = slots[slab % slots.Length];
            try
            {
                Read(slab, slot);
            }
            catch (Exception exception)
            {
                slot.Fault = ExceptionDispatchInfo.Capture(exception);
            }

            lock (gate)
            {
                slot.Slab = slab;
                Monitor.PulseAll(gate);
            }
        }
    }

    // The next slab to read, as soon as its slot is free; −1 if there is none.
    private long Claim()
    {
        lock (gate)
        {
            while (!isStopped && claimed < count && claimed >= released + slots.Length)
            {
                Monitor.Wait(gate);
            }

            return isStopped || claimed == count ? -1 : claimed++;
        }
    }

    private sealed class Slot
    {
        public T[]? Values { get; set; }

        public long Slab { get; set; } = -1;

        public ExceptionDispatchInfo? Fault { get; set; }
    }
}
