namespace Tailfit.Data;

/// <summary>
/// Divides a grid into tiles, whose cells are read together, and so fixes the order of the cells. A tile is made of whole
/// chunks. The order is row-major if a band of tiles across the grid fits in memory, and otherwise tile by tile.
/// </summary>
internal sealed class Tiling
{
    // A slab is a tile over a run of steps. At this size a read is worth its overhead, and still fits a processor's cache.
    private const int UsualSlab = 1 << 18, LargestSlab = 1 << 26;
    private const int NarrowTile = 1 << 12, WideTile = 1 << 15;

    private readonly int[] lengths, tile, band;

    // Tiles are laid out from so many places before the grid, to line up with the chunks.
    private readonly int[] offsets;

    /// <param name="record">The record.</param>
    /// <param name="heldCells">How many cells' kept values fit in memory.</param>
    public Tiling(GridRecord record, int heldCells)
    {
        IReadOnlyList<GridDimension> axes = record.Grid.Variable.Dimensions;
        int rank = Math.Max(1, axes.Count);
        (lengths, tile) = (new int[rank], new int[rank]);
        (lengths[0], tile[0]) = (1, 1);
        for (int axis = 0; axis < axes.Count; axis++)
        {
            lengths[axis] = axes[axis].Length;
            tile[axis] = Math.Max(1, Math.Min(record.ChunkShape[axis], lengths[axis]));
        }

        int[] ends = ChunkEnds(record);
        int longest = ends[0];
        for (int i = 1; i < ends.Length; i++)
        {
            longest = Math.Max(longest, ends[i] - ends[i - 1]);
        }

        Grow(Math.Min(heldCells, Math.Min(NarrowTile, UsualSlab / Math.Max(1, longest))));
        if (!record.HasWholeChunks)
        {
            Shrink(Math.Min(heldCells, Math.Min(WideTile, 16 * UsualSlab / Math.Max(1, longest))));
        }

        offsets = new int[rank];
        for (int axis = 0; axis < axes.Count; axis++)
        {
            offsets[axis] = record.HasWholeChunks && tile[axis] < lengths[axis] ? record.ChunkOffset(axis) : 0;
        }

        band = BandShape(heldCells);
        Whole = new(new int[rank], lengths);
        StepEnds = SlabEnds(ends, CellBox.Product(tile));
    }

    public CellBox Whole { get; }

    /// <summary>The steps before which a tile's slabs end.</summary>
    public int[] StepEnds { get; }

    /// <summary>The bands that hold these positions of the order.</summary>
    public List<Band> Bands(int first, int end)
    {
        List<Band> bands = [];
        CellBox all = Divide(band);
        for (int number = 0, before = 0; before < end; number++)
        {
            int[] start = new int[band.Length], count = new int[band.Length];
            all.Locate(number, start);
            for (int axis = 0; axis < band.Length; axis++)
            {
                int origin = (start[axis] * band[axis]) - offsets[axis];
                start[axis] = Math.Max(0, origin);
                count[axis] = Math.Min(origin + band[axis], lengths[axis]) - start[axis];
            }

            var box = new CellBox(start, count);
            (int from, int to) = (Math.Max(0, first - before), Math.Min(box.Cells, end - before));
            if (from < to)
            {
                bands.Add(Cut(box, from, to));
            }

            before += box.Cells;
        }

        return bands;
    }

    private static int[] ChunkEnds(GridRecord record)
    {
        IReadOnlyList<int> starts = record.ChunkStarts;
        int[] ends = new int[Math.Max(1, starts.Count)];
        for (int i = 0; i < ends.Length; i++)
        {
            ends[i] = i + 1 < starts.Count ? starts[i + 1] : record.Times.Steps;
        }

        return ends;
    }

    // Short chunks are joined. Only one that is too large to hold is split, and so read more than once.
    private static int[] SlabEnds(int[] chunkEnds, int cells)
    {
        List<int> ends = [];
        int start = 0, usual = UsualSlab / cells, most = Math.Max(1, LargestSlab / cells);
        for (int i = 0; i < chunkEnds.Length; i++)
        {
            bool takesNext = i + 1 < chunkEnds.Length && chunkEnds[i + 1] - start <= usual;
            while (!takesNext && start < chunkEnds[i])
            {
                start += Math.Min(most, chunkEnds[i] - start);
                ends.Add(start);
            }
        }

        return ends.ToArray();
    }

    // The box whose places stand for the grid's parts of this shape.
    private CellBox Divide(int[] part)
    {
        int[] counts = new int[part.Length];
        for (int axis = 0; axis < part.Length; axis++)
        {
            counts[axis] = ((offsets[axis] + lengths[axis] - 1) / part[axis]) + 1;
        }

        return new(new int[part.Length], counts);
    }

    private void Grow(int cells)
    {
        for (int axis = tile.Length - 1; axis >= 0; axis--)
        {
            int times = Math.Max(1, cells / CellBox.Product(tile));
            tile[axis] = Math.Max(1, Math.Min(lengths[axis], tile[axis] * times));
            if (tile[axis] < lengths[axis])
            {
                return;
            }
        }
    }

    private void Shrink(int cells)
    {
        for (int axis = 0; axis < tile.Length; axis++)
        {
            int others = CellBox.Product(tile) / tile[axis];
            tile[axis] = Math.Clamp(cells / others, 1, tile[axis]);
        }
    }

    // After the first axis along which a tile has several places, a row-major band must span the grid.
    private int[] BandShape(int heldCells)
    {
        int[] shape = (int[])tile.Clone();
        bool spans = false;
        for (int axis = 0; axis < shape.Length; axis++)
        {
            shape[axis] = spans ? offsets[axis] + lengths[axis] : tile[axis];
            spans |= tile[axis] > 1;
        }

        return CellBox.Product(shape) <= heldCells ? shape : tile;
    }

    private Band Cut(CellBox box, int from, int to)
    {
        var cut = new Band();
        CellBox tiles = Divide(tile);
        Dictionary<int, int> positions = [];
        int[] which = new int[tile.Length];
        while (from < to)
        {
            int[] place = new int[tile.Length];
            box.Locate(from, place);
            for (int axis = 0; axis < tile.Length; axis++)
            {
                which[axis] = (offsets[axis] + place[axis]) / tile[axis];
            }

            if (!positions.TryGetValue(tiles.NumberOf(which), out int position))
            {
                positions[tiles.NumberOf(which)] = position = cut.Tiles.Count;
                cut.Tiles.Add(new((int[])place.Clone(), new int[tile.Length]));
            }

            int length = Math.Min(to - from, Math.Min(tile[^1] - ((offsets[^1] + place[^1]) % tile[^1]), lengths[^1] - place[^1]));
            cut.Tiles[position].Include(place, length);
            cut.Runs.Add(new(position, place, length));
            from += length;
        }

        return cut;
    }
}
