namespace Tailfit.Data;

/// <summary>Makes the series of a table. Each is sorted only when it is asked for.</summary>
internal sealed class TableSeries : IDisposable
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly Scanner scanner;

    public TableSeries(Table table, ReadOptions options, bool paired, Spooling spooling)
    {
        (this.table, this.options) = (table, options);
        using RowCursor rows = table.Rows;
        scanner = new Scanner(table, options, paired, spooling);
        try
        {
            scanner.Run();
        }
        catch
        {
            scanner.Dispose();
            throw;
        }

        Count = scanner.Groups.Count;
    }

    /// <summary>Remarks on the whole file, which every series carries.</summary>
    public List<string> Notes => table.Layout.Notes;

    public int Count { get; }

    public bool HasForeignLetters => scanner.Groups.HasForeignLetters
        || Array.Exists(table.Layout.Units?.Cells ?? [], unit => !System.Text.Ascii.IsValid(unit));

    public IEnumerable<Series> All()
    {
        string[] notes = [.. Notes];
        int width = scanner.Plan.Pool ? 1 : scanner.Columns.Count, index = 0;
        foreach (SeriesBuilder builder in scanner.Groups.All())
        {
            options.Cancellation.ThrowIfCancellationRequested();
            int column = index++ % width;
            yield return Make(builder, index == Count, column, notes);
        }
    }

    /// <summary>The value columns in file order, without the rows in which one of them is missing.</summary>
    public double[][] Paired(ICollection<string> notes)
    {
        double[][] columns = [.. scanner.Groups.Series.Select(series => series.Take(scanner.Store).ToArray())];
        int[] whole = [.. Enumerable.Range(0, columns[0].Length).Where(row => columns.All(column => !double.IsNaN(column[row])))];
        columns = [.. columns.Select(column => whole.Select(row => column[row]).ToArray())];
        Notes.ForEach(notes.Add);
        foreach ((SeriesBuilder series, double[] column) in scanner.Groups.Series.Zip(columns))
        {
            IEnumerable<string?> remarks = (series.Details?.Remarks ?? []).Select(tally => tally.Sentence);
            foreach (string remark in remarks.Append(Suspects.Sentinel(Sample.Of(column).Values)).OfType<string>())
            {
                notes.Add($"{series.Name}: {remark}");
            }
        }

        return whole.Length > 0 ? columns : throw new InputException("No row has a value in each of the columns. Check --column.");
    }

    public void Dispose() => scanner.Dispose();

    private Series Make(SeriesBuilder builder, bool isLast, int column, string[] fileNotes)
    {
        string? unit = scanner.Columns[column].Unit, label = scanner.Plan.By.Count == 0 ? null : scanner.Labels[column];
        Span<double> values = builder.Take(scanner.Store);
        if (isLast && scanner.Times is null)
        {
            scanner.Store.Clear();
        }

        string? summary = scanner.Plan.By.Count == 0 && scanner.Plan.Count < 0 ? Suspects.Summary(values) : null;
        SeriesBuilder.Particulars? details = builder.Details;
        Sample sample = details is { Censored.Count: > 0 } ? Sample.Of(values, details.Censored) : Sample.Of(values);

        // As a number, a code such as -999 would make an empty year look complete, or be its minimum.
        Observations? rows = scanner.Log.Take(builder);
        double? gapCode = scanner.Times is null && !(scanner.Log.NeedsTimes && options.KeepsTimes) ? null : Suspects.NegativeSentinel(sample.Values);
        string? sentinel = gapCode is not { } code ? Suspects.Sentinel(sample.Values)
            : Suspects.LeftOut(code, Text.Count(values.Count(code), "row"));
        if (details is null && sentinel is null && summary is null && builder.Name != Groups.Unnamed)
        {
            return new Series(builder.Name, sample) { Column = label, Batch = builder.Batch, Unit = unit, Notes = fileNotes, Observations = rows };
        }

        string? blank = builder.Name == Groups.Unnamed
            ? "These rows name no group. If they belong to the group above, repeat its name in each." : null;
        details ??= new();
        List<string> notes = [.. fileNotes, .. details.Remarks.Select(tally => tally.Sentence),
            .. new[] { sentinel, summary, blank }.OfType<string>()];
        string? error = details.Error ?? (sample.Count > 0 || builder.Batch is not null ? null
            : $"{builder.Name} has no usable values. {string.Join(' ', details.Remarks.Select(tally => tally.Sentence))}");
        details.Missing += gapCode is null ? 0 : values.Count(gapCode.Value);
        if (error is null && scanner.Times is not null)
        {
            error = TakeExtremes(values, gapCode, details, notes, out rows);
        }
        else if (gapCode is not null && rows is not null)
        {
            rows = rows.Select([.. rows.Rows.Index().Where(row => row.Item.Lower != gapCode).Select(row => row.Index)]);
        }

        if (rows is not null && (scanner.Times is not null || gapCode is not null))
        {
            sample = rows.ToSeries(builder.Name).Sample;
        }

        return new Series(builder.Name, error is null ? sample : Sample.Of())
        {
            Column = label,
            Batch = builder.Batch,
            Unit = details.Unit is [_, ..] own ? own : unit,
            Notes = notes,
            Observations = error is null ? rows : null,
            Missing = details.Missing,
            UnusedHistoricPeaks = details.HistoricPeaks,
            Error = error,
        };
    }

    private string? TakeExtremes(ReadOnlySpan<double> values, double? gapCode, SeriesBuilder.Particulars details,
        List<string> notes, out Observations? extremes)
    {
        TimeColumn column = scanner.Times!;
        var blocks = new BlockExtremes(options);
        List<(double Time, double Value)> daily = [];
        ReadOnlySpan<double> times = details.Times.Take(scanner.Store);
        for (int i = 0; i < times.Length; i++)
        {
            if (values[i] != gapCode && options.Average is null)
            {
                blocks.Add(column.Unpack(times[i]), values[i], values[i]);
            }
            else if (values[i] != gapCode)
            {
                daily.Add((column.Unpack(times[i]), values[i]));
            }
        }

        times = details.CensoredTimes.Take(scanner.Store);
        for (int i = 0; i < times.Length; i++)
        {
            blocks.Add(column.Unpack(times[i]), details.Censored[i].Lower, details.Censored[i].Upper);
        }

        extremes = null;
        try
        {
            if (options.Average is { } days)
            {
                (times.IsEmpty ? MovingMean.Of(daily, days) : throw new InputException("--average cannot take the mean of censored values."))
                    .ForEach(mean => blocks.Add(mean.Time, mean.Value, mean.Value));
                notes.Add(MovingMean.Note(days));
            }

            extremes = blocks.Finish(column.HasYearsOnly, notes);
            return null;
        }
        catch (InputException exception)
        {
            return exception.Message;
        }
    }
}
