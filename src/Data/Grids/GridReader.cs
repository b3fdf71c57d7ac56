namespace Tailfit.Data;

/// <summary>Reads a variable of NetCDF files by the CF conventions, as one series for each cell.</summary>
public sealed class GridReader : IDisposable
{
    /// <summary>The error of a cell that has no value at any time.</summary>
    internal const string NoValues = "The cell has no values.";

    private readonly GridRecord record;
    private readonly ReadOptions options;
    private readonly BlockAxis? blocks;
    private readonly List<string> notes;
    private readonly List<Stream> opened = [];

    /// <exception cref="InputException">The record cannot give what the options ask for.</exception>
    internal GridReader(GridRecord record, ReadOptions options)
    {
        (this.record, this.options, notes) = (record, options, [.. record.Notes]);
        blocks = GridRequest.Apply(record.Times, options, notes);
    }

    /// <summary>Where the cells lie.</summary>
    public Grid Grid => record.Grid;

    /// <summary>Sentences on the whole record. They are not repeated in each series.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>How many threads read the files.</summary>
    internal int Threads { get; set; } = Environment.ProcessorCount;

    /// <summary>Whether a series of at most a few thousand values has its times, although no option needs them.</summary>
    internal bool KeepsDates { get; set; } = true;

    /// <summary>The memory for what is kept of the cells. It decides their order, so it must be the same on every machine.</summary>
    internal int HeldBytes { get; init; } = 64 << 20;

    /// <summary>Opens a record, and reads all but its values.</summary>
    /// <param name="paths">The files, which hold different times of the same grid.</param>
    /// <param name="options">What to read; null takes what the files make plain.</param>
    /// <exception cref="InputException">The files or the options cannot be used.</exception>
    public static GridReader Open(IReadOnlyList<string> paths, ReadOptions? options = null) =>
        Open(paths, path => SeriesReader.Naming(path, () => GridContent.Open(path, options?.Cancellation ?? default)), options);

    /// <summary>Opens a record with the caller's own way to a stream that can seek. The reader closes the streams.</summary>
    /// <exception cref="InputException">The files or the options cannot be used.</exception>
    internal static GridReader Open(IReadOnlyList<string> paths, Func<string, Stream> open, ReadOptions? options)
    {
        List<GridFile> files = [];
        try
        {
            foreach (string path in paths)
            {
                files.Add(new(path, open(path)));
            }

            GridReader reader = Open(files, options);
            files.ForEach(file => reader.opened.Add(file.Content));
            return reader;
        }
        catch
        {
            files.ForEach(file => file.Content.Dispose());
            throw;
        }
    }

    /// <summary>
    /// Reads one series for each cell. One that cannot be used has its <see cref="Series.Error"/>. The order depends only on
    /// the record and the options, and is row-major where the files' chunks allow it.
    /// </summary>
    /// <param name="shard">The part of that order to read; null for all.</param>
    /// <param name="progress">Is told the share of the reading that is done, from 0 to 1.</param>
    /// <exception cref="InputException">A file is damaged, or a temporary file cannot be written.</exception>
    public IEnumerable<Series> Read(Shard? shard = null, IProgress<double>? progress = null)
    {
        Shard part = shard ?? Shard.Whole;
        if (part.Index < 1 || part.Index > part.Count)
        {
            throw new InputException($"There is no shard {part.Index}/{part.Count}. They are numbered from 1 to their count.");
        }

        (int first, int end) = part.Of(Grid.Cells);
        if (first == end)
        {
            progress?.Report(1);
            return [];
        }

        // The kernels count steps in the values' own type, and a float counts exactly only so far.
        bool isSingle = record.IsSinglePrecision && record.Times.Steps <= 1 << 24;
        var cells = new CellSeries(record, blocks, options, KeepsDates);
        int heldValues = HeldBytes / (isSingle ? sizeof(float) : sizeof(double)), threads = Math.Max(1, Threads);
        var tiling = new Tiling(record, Math.Max(1, heldValues / cells.Rows));
        List<Band> bands = tiling.Bands(first, end);
        return isSingle
            ? new CellStream<float>(record, cells, tiling, threads, options.Cancellation).Read(bands, heldValues, progress)
            : new CellStream<double>(record, cells, tiling, threads, options.Cancellation).Read(bands, heldValues, progress);
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        record.Dispose();
        opened.ForEach(stream => stream.Dispose());
    }

    /// <summary>Whether a file that starts so is NetCDF.</summary>
    internal static bool Recognizes(ReadOnlySpan<byte> start) => NetCdfFile.Recognizes(start);

    /// <summary>Opens a record whose streams can seek.</summary>
    /// <exception cref="InputException">The files or the options cannot be used.</exception>
    internal static GridReader Open(IReadOnlyList<GridFile> files, ReadOptions? options = null)
    {
        GridRequest.CheckOptions(options ??= new());
        GridRecord record = CfRecord.Open(files.Count > 0 ? files : throw new InputException("Name at least one NetCDF file."), options);
        try
        {
            return SeriesReader.Naming(files[0].Name, () => new GridReader(record, options));
        }
        catch
        {
            record.Dispose();
            throw;
        }
    }
}
