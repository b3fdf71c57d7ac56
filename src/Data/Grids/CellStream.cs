namespace Tailfit.Data;

/// <summary>Reads some bands, one after another, and gives their cells.</summary>
/// <typeparam name="T">Float or double. A constraint would keep this code from being compiled ahead of time.</typeparam>
internal sealed class CellStream<T>(GridRecord record, CellSeries cells, Tiling tiling, int threads, CancellationToken cancellation)
{
    private const double ProgressStep = 0.001;

    /// <param name="bands">The bands.</param>
    /// <param name="heldValues">How many kept values may be in memory.</param>
    /// <param name="progress">Is told the share that has been read.</param>
    public IEnumerable<Series> Read(List<Band> bands, int heldValues, IProgress<double>? progress)
    {
        List<CellBox> tiles = [];
        int widest = 0, largest = 0;
        foreach (Band band in bands)
        {
            int size = 0;
            foreach (CellBox tile in band.Tiles)
            {
                tiles.Add(tile);
                (widest, size) = (Math.Max(widest, tile.Cells), size + tile.Cells);
            }

            largest = Math.Max(largest, size);
        }

        using SlabReader<T> slabs = Open(tiles);
        double reported = 0;
        T[] Next()
        {
            T[] slab = slabs.Next();
            if (slabs.Done >= Math.Min(1, reported + ProgressStep))
            {
                progress?.Report(reported = slabs.Done);
            }

            return slab;
        }

        var memory = new T[Math.Min((long)largest * cells.Rows, Math.Max(heldValues, Math.Max(widest, cells.Rows)))];
        ITileReducer<T>? reducer = cells.FoldedBlocks is { } axis ? Reducer(axis, widest) : null;
        double[] kept = new double[cells.Rows];
        foreach (Band band in bands)
        {
            List<CellStore<T>> stores = [];
            try
            {
                Fill(band, memory, reducer, Next, stores);
                foreach (Band.Run run in band.Runs)
                {
                    int inGrid = tiling.Whole.NumberOf(run.Place), inTile = band.Tiles[run.Tile].NumberOf(run.Place);
                    for (int i = 0; i < run.Length; i++)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        stores[run.Tile].Get(inTile + i, kept);
                        yield return cells.Make(inGrid + i, kept);
                    }
                }
            }
            finally
            {
                stores.ForEach(store => store.Dispose());
            }
        }
    }

    private ITileReducer<T> Reducer(BlockAxis axis, int mostCells) => typeof(T) == typeof(float)
        ? (ITileReducer<T>)(object)new TileReducer<float>(axis, tiling.StepEnds, mostCells)
        : (ITileReducer<T>)(object)new TileReducer<double>(axis, tiling.StepEnds, mostCells);

    private SlabReader<T> Open(List<CellBox> tiles) => new(record, tiles, tiling.StepEnds, threads, cancellation);

    private void Fill(Band band, T[] memory, ITileReducer<T>? reducer, Func<T[]> next, List<CellStore<T>> stores)
    {
        int before = 0;
        foreach (CellBox tile in band.Tiles)
        {
            var store = new CellStore<T>(memory, before * cells.Rows, cells.Rows, tile.Cells);
            stores.Add(store);
            before += tile.Cells;
            if (reducer is null)
            {
                Copy(tile.Cells, next, store);
            }
            else
            {
                reducer.Reduce(tile.Cells, next, () => Open([tile]), store);
            }
        }
    }

    private void Copy(int width, Func<T[]> next, CellStore<T> store)
    {
        int step = 0;
        foreach (int end in tiling.StepEnds)
        {
            T[] slab = next();
            for (int start = 0; step < end; step++, start += width)
            {
                store.Add(slab, start);
            }
        }
    }
}
