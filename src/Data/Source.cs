namespace Tailfit.Data;

/// <summary>One input, unpacked and recognized by its content.</summary>
internal sealed class Source : IDisposable
{
    private readonly ReadOptions options;
    private readonly Stream? unpacked;
    private readonly PeekStream content;
    private TextContent? text;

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

    /// <summary>The series, by the first plugin's reader that knows the format, or else by a built-in one.</summary>
    public IEnumerable<Series> Read(IEnumerable<ISeriesReader> readers)
    {
        List<string> faults = [];
        if (readers.FirstOrDefault(reader => PluginReading.Recognizes(reader, content.Start, faults)) is { } chosen)
        {
            return PluginReading.Read(chosen, content, options);
        }

        TableSeries table = ReadTable(paired: false);
        table.Notes.AddRange(faults);
        IEnumerable<Series> all = table.All().Select(series => Schemes.Apply(series, options));
        return table.Count > 1 ? all : all.Select(series => series.Error is null ? series : throw new InputException(series.Error));
    }

    public TableSeries ReadTable(bool paired)
    {
        var series = new TableSeries(OpenTable(), options, paired);

        // Numbers are the same in every code page, so the guess matters only where it shows: in names and units.
        if (text is { MetLegacyBytes: true } && series.HasForeignLetters)
        {
            series.Notes.Add("The file is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.");
        }

        return series;
    }

    public Table OpenTable()
    {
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

    public T ReadText<T>(Func<TextContent, T> read) =>
        Workbook.Recognizes(content.Start) ? throw new InputException("This is a workbook, not text.") : read(text = new TextContent(content, options.Encoding));

    public void Dispose()
    {
        text?.Dispose();
        content.Dispose();
        unpacked?.Dispose();
    }

    private static Table Arrange(Table table) => table.Convention.LastingName is { } lastingName
        ? table with { Rows = new RealignedRows(table.Rows, table.Layout, lastingName) }
        : NrfaSeries.Adapt(table);
}
