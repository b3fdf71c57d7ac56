namespace Tailfit.Data;

/// <summary>
/// Keeps the rows in their order, with their times, entry ages and covariates. Where none of these was asked for, the times of
/// a small table are still kept for the checks of trend, but only as long as that costs nothing and no date is in doubt.
/// </summary>
internal sealed class RowLog
{
    private const int MostUnaskedRows = 20_000, RowBytes = 64;

    private readonly Table table;
    private readonly TimeColumn? times;
    private readonly NumberColumn? entries;
    private readonly (string Name, NumberColumn Column)[] covariates;
    private readonly Dictionary<SeriesBuilder, Kept> kept = [];
    private readonly double[] current;
    private readonly bool isAsked;
    private int count;

    public RowLog(Table table, Plan plan, ReadOptions options)
    {
        this.table = table;
        times = plan.RowTime.Count == 0 ? null : new TimeColumn(table, plan.RowTime, options);
        entries = plan.Entry < 0 ? null : new NumberColumn(table, plan.Entry, options);
        covariates = plan.Covariates.Count == 0 ? [] : [.. plan.Covariates.Select(pair => (pair.Key, new NumberColumn(table, pair.Value, options)))];
        current = new double[covariates.Length];
        NeedsTimes = plan.NeedsRowTime;
        isAsked = NeedsTimes || entries is not null || covariates.Length > 0;
        IsOn = isAsked || times is not null;
        HasTimes = times is not null;
    }

    public bool IsOn { get; private set; }

    public IEnumerable<NumberColumn> Columns => covariates.Select(covariate => covariate.Column).Concat(entries is null ? [] : [entries]);

    public bool NeedsTimes { get; }

    /// <summary>About how much memory the rows that have not been saved take.</summary>
    public long HeldBytes { get; private set; }

    private bool HasTimes { get; set; }

    /// <summary>Keeps the current row, unless it must be left out of the series too. Returns what is wrong with it, or null.</summary>
    public string? Add(Observation row, SeriesBuilder series, out bool isLeftOut)
    {
        RowCursor rows = table.Rows;
        isLeftOut = false;
        for (int i = 0; i < covariates.Length; i++)
        {
            NumberColumn column = covariates[i].Column;
            if (!column.TryRead(rows.Trimmed(column.Index), rows.Line, out current[i]))
            {
                return column.Objection(rows.Trimmed(column.Index), rows.Line);
            }

            isLeftOut |= double.IsNaN(current[i]);
        }

        if (isLeftOut)
        {
            series.AddMissing("Left out {rows} with a missing covariate ({lines}).", rows.Line);
            return null;
        }

        double time = 0;
        if (HasTimes && times!.Read(rows, out time) is { } objection && !DropsTimes())
        {
            return objection;
        }

        if (ReadEntry(ref row) is { } wrong)
        {
            return wrong;
        }

        if (IsOn &= isAsked || ++count <= MostUnaskedRows)
        {
            Kept own = kept.TryGetValue(series, out Kept? known) ? known : kept[series] = new([], [], []);
            own.Rows.Add(row);
            own.Times.Add(time);
            own.Covariates.AddRange(current);
            HeldBytes += RowBytes;
        }

        return null;
    }

    /// <summary>After the last row: settles the order of day and month.</summary>
    public void Conclude()
    {
        try
        {
            (HasTimes ? times : null)?.Conclude(NeedsTimes ? table.Layout.Notes : []);
        }
        catch (InputException) when (DropsTimes())
        {
            // Times that nobody asked for are no reason to refuse a file.
        }
    }

    /// <summary>Moves the rows of a series to a spool.</summary>
    public void Save(SeriesBuilder series, Spool spool)
    {
        spool.Write(kept.Remove(series, out Kept? own));
        if (own is not null)
        {
            HeldBytes -= (long)own.Rows.Count * RowBytes;
            spool.WriteList(own.Rows);
            spool.WriteList(own.Times);
            spool.WriteList(own.Covariates);
        }
    }

    /// <summary>Reads back what <see cref="Save"/> wrote.</summary>
    public void Load(SeriesBuilder series, Spool.Reader reader)
    {
        if (reader.Read<bool>())
        {
            Kept own = kept[series] = new([], [], []);
            reader.ReadList(own.Rows);
            reader.ReadList(own.Times);
            reader.ReadList(own.Covariates);
        }
    }

    public Observations? Take(SeriesBuilder series)
    {
        if (!kept.Remove(series, out Kept? own) || !IsOn)
        {
            return null;
        }

        for (int i = 0; i < own.Rows.Count && HasTimes; i++)
        {
            own.Rows[i] = own.Rows[i] with { Time = DateTime.MinValue.AddSeconds(times!.Unpack(own.Times[i])) };
        }

        IReadOnlyList<double> Column(int j) => [.. Enumerable.Range(0, own.Rows.Count).Select(i => own.Covariates[(i * covariates.Length) + j])];
        return covariates.Length == 0 ? new(own.Rows) : new(own.Rows) { Covariates = covariates.Index().ToDictionary(pair => pair.Item.Name, pair => Column(pair.Index)) };
    }

    private bool DropsTimes()
    {
        (HasTimes, IsOn) = (NeedsTimes, isAsked);
        return !NeedsTimes;
    }

    private string? ReadEntry(ref Observation row)
    {
        if (entries is null)
        {
            return null;
        }

        RowCursor rows = table.Rows;
        ReadOnlySpan<char> cell = rows.Trimmed(entries.Index);
        if (!entries.TryRead(cell, rows.Line, out double age))
        {
            return entries.Objection(cell, rows.Line);
        }

        row = row with { Entry = age };
        return double.IsNaN(age) ? $"Line {rows.Line}: {entries.Label} is empty. Write 0 for a unit that was watched from the start."
            : age > (double.IsFinite(row.Lower) ? row.Lower : row.Upper)
                ? $"Line {rows.Line}: the entry age {Cell.Quote(cell)} is above the value. Both count from birth, not from entry."
            : null;
    }

    // The covariates are held row after row.
    private sealed record Kept(List<Observation> Rows, List<double> Times, List<double> Covariates);
}
