namespace Tailfit.Data;

/// <summary>One input, unpacked and recognized by its content.</summary>
internal sealed class Source : IDisposable
{
    // Up to this many cells, each carries the remarks on the whole record.
    private const int FewCells = 20;

    private readonly ReadOptions options;
    private readonly Stream? unpacked;
    private readonly PeekStream content;
    private TextContent? text;
    private TableSeries? scanned;

    public Source(Stream bytes, ReadOptions options)
    {
        this.options = options;
        content = new PeekStream(bytes, options.Cancellation);
        if (GzipContent.Recognizes(content.Start))
        {
            unpacked = new GzipContent(content);
            content = new PeekStream(unpacked, options.Cancellation);
        }
    }

    /// <summary>The unpacked bytes.</summary>
    public Stream Content => content;

    public Spooling Spooling { get; init; } = Spooling.Default;

    /// <summary>The series, by the first plugin's reader that knows the format, or else by a built-in one.</summary>
    public IEnumerable<Series> Read(IEnumerable<ISeriesReader> readers, string name)
    {
        List<string> faults = [];
        if (readers.FirstOrDefault(reader => PluginReading.Recognizes(reader, content.Start, faults)) is { } chosen)
        {
            return PluginReading.Read(chosen, content, options);
        }

        if (GridReader.Recognizes(content.Start))
        {
            return ReadGrid(name, faults);
        }

        TableSeries table = ReadTable(paired: false);
        table.Notes.AddRange(faults);
        IEnumerable<Series> all = table.All().Select(series => Schemes.Apply(series, options));
        return table.Count > 1 ? all : all.Select(series => series.Error is null ? series : throw new InputException(series.Error));
    }

    public TableSeries ReadTable(bool paired)
    {
        TableSeries series = scanned = new(OpenTable(), options, paired, Spooling);

        // Numbers are the same in every code page, so the guess matters only where it shows: in names and units.
        if (text is { MetLegacyBytes: true } && series.HasForeignLetters)
        {
            series.Notes.Add("The file is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.");
        }

        return series;
    }

    public Table OpenTable()
    {
        RefuseGrid();
        if (Workbook.Recognizes(content.Start))
        {
            return Arrange(Workbook.Open(content, options));
        }

        if (options.Sheet is not null)
        {
            throw new InputException("This is not a workbook, so it has no sheets. Leave out --sheet.");
        }

        text = new TextContent(content, options.Encoding);
        Table table = Nrfa.Recognizes(text.Head) ? Nrfa.Open(text)
            : options.Delimiter is null && Watstore.Recognizes(text.Head) ? Watstore.Open(text)
            : Arrange(DelimitedText.Open(text, options));
        return table.Layout.Delimiter == Delimiters.Fixed && (options.Skip > 0 || options.HasHeader is not null)
            ? throw new InputException("This format has a layout of its own. Leave out --skip and --header.")
            : table;
    }

    public T ReadText<T>(Func<TextContent, T> read)
    {
        RefuseGrid();
        return Workbook.Recognizes(content.Start) ? throw new InputException("This is a workbook, not text.") : read(text = new TextContent(content, options.Encoding));
    }

    public void Dispose()
    {
        scanned?.Dispose();
        text?.Dispose();
        content.Dispose();
        unpacked?.Dispose();
    }

    private static Table Arrange(Table table) => table.Convention.LastingName is { } lastingName
        ? table with { Rows = new RealignedRows(table.Rows, table.Layout, lastingName) }
        : NrfaSeries.Adapt(table);

    private void RefuseGrid()
    {
        if (GridReader.Recognizes(content.Start))
        {
            throw new InputException("This is a grid, such as NetCDF, which gives one series for each cell. Here a table is needed: save the values as CSV.");
        }
    }

    private IEnumerable<Series> ReadGrid(string name, List<string> faults)
    {
        Stream? original = content.Rewind();
        using Stream? copy = original is null ? GridContent.Copy(content) : null;
        using GridReader grid = GridReader.Open([new GridFile(name, original ?? copy!)], options);
        string[] shared = [.. grid.Notes, .. faults];
        int cells = grid.Grid.Cells;
        foreach (Series series in grid.Read())
        {
            if (cells == 1 && series.Error is not null)
            {
                throw new InputException(series.Error);
            }

            yield return shared.Length == 0 ? series : series with { Notes = [.. shared, .. series.Notes] };
            shared = cells <= FewCells ? shared : [];
        }
    }
}
