namespace Tailfit.Data;

/// <summary>Turns a row's value, with its bound, status, codes, count and time, into exact or censored units of a series.</summary>
internal sealed class ObservationReader
{
    private const double LargestCount = 1e12;

    private readonly Table table;
    private readonly RowCursor rows;
    private readonly Plan plan;
    private readonly ValueStore store;
    private readonly NumberColumn? uppers, counts;
    private readonly bool? oneIsObserved;
    private readonly bool blankIsExact;
    private bool? hasTruthLetters;
    private double censoredUnits;

    public ObservationReader(Table table, Plan plan, ReadOptions options, ValueStore store)
    {
        (this.table, rows, this.plan, this.store) = (table, table.Rows, plan, store);
        uppers = plan.Upper < 0 ? null : new NumberColumn(table, plan.Upper, options);
        counts = plan.Count < 0 ? null : new NumberColumn(table, plan.Count, options with { Missing = [] });
        Times = plan.Time.Count == 0 ? null : new TimeColumn(table.Layout, plan.Time, options);
        oneIsObserved = options.Event is not null ? true : options.Censored is not null ? false : null;
        blankIsExact = plan.Status >= 0 && plan.Profile(plan.Status).MarksOnlyCensored;
    }

    public TimeColumn? Times { get; }

    /// <summary>Whether a plain number in a value column is all there is to an observation.</summary>
    public bool IsSimple => plan is { Upper: < 0, Count: < 0, Status: < 0, Codes: < 0 } && Times is null;

    public IEnumerable<NumberColumn> OwnColumns => new[] { uppers, counts }.OfType<NumberColumn>();

    /// <summary>Adds the current row's observation to a series. Returns what is wrong with it, or null.</summary>
    public string? Read(NumberColumn column, ReadOnlySpan<char> cell, SeriesBuilder series)
    {
        if (uppers is not null)
        {
            return ReadInterval(column, uppers, series);
        }

        int bound = Words.IsMissing(cell) ? 0 : Cell.BoundLength(cell);
        if (!column.TryRead(bound == 0 ? cell : Cell.Trim(cell[bound..]), rows.Line, out double value)
            || (bound > 0 && double.IsNaN(value)))
        {
            return column.Objection(cell, rows.Line)
                + (MayBeHeader() ? $" If the table starts here, give --skip {rows.Line - 1}." : "");
        }

        Status status = bound == 0 ? Status.Exact : cell[0] is '<' or '≤' ? Status.Below : Status.Above;
        if (plan.Codes >= 0)
        {
            bool isUsual = table.Layout.Names[column.Index].Equals(table.Convention.Column, StringComparison.OrdinalIgnoreCase);
            if (table.Convention.Rule!(rows.Trimmed(plan.Codes), isUsual, value, rows.Line, series) is not { } coded)
            {
                return null;
            }

            status = bound == 0 ? coded : status;
        }

        if (double.IsNaN(value))
        {
            series.AddMissing(SeriesBuilder.NoValue, rows.Line);
            return null;
        }

        if (plan.Status >= 0)
        {
            // A flag of 1 says only "censored", and leaves the side to a bound in the value.
            Status stated = ReadStatus(out bool sided);
            if (stated == Status.Unknown && blankIsExact)
            {
                series.Remark("Took the value as observed in {rows} with another remark in the status column ({lines}).", rows.Line);
                stated = Status.Exact;
            }

            if (stated == Status.Unknown || (bound > 0 && stated != status && (sided || stated == Status.Exact) && !blankIsExact))
            {
                return Wrong(plan.Status, stated != Status.Unknown
                    ? $"contradicts the value {Cell.Quote(cell)}. Correct one of them."
                    : "is not a status. Use words such as failed and suspended, or 0 and 1 with --event or --censored.");
            }

            status = bound == 0 ? stated : status;
        }

        return Add(status == Status.Below ? double.NegativeInfinity : value, status == Status.Above ? double.PositiveInfinity
            : value, series);
    }

    private bool MayBeHeader() => table.Layout.Head.Find(row => row.Line == rows.Line) is { HasValue: false, Filled: > 1 };

    private Status ReadStatus(out bool sided)
    {
        ReadOnlySpan<char> cell = rows.Trimmed(plan.Status);
        bool? truth = oneIsObserved is null ? null : Words.TruthOf(cell);

        // R writes T and F. Beside a T, an F is no failure.
        truth ??= oneIsObserved is not null && cell is "T" or "F" && (hasTruthLetters ??= plan.Profile(plan.Status).Has("T"))
            ? cell is "T" : null;
        sided = truth is null;
        return truth is not null ? (truth == oneIsObserved ? Status.Exact : Status.Above)
            : cell.IsEmpty && blankIsExact ? Status.Exact
            : Words.StatusOf(cell);
    }

    private string? ReadInterval(NumberColumn lowers, NumberColumn uppers, SeriesBuilder series)
    {
        if (!TryReadEnd(lowers, double.NegativeInfinity, out double lower))
        {
            return lowers.Objection(rows.Trimmed(lowers.Index), rows.Line);
        }

        if (!TryReadEnd(uppers, double.PositiveInfinity, out double upper))
        {
            return uppers.Objection(rows.Trimmed(uppers.Index), rows.Line);
        }

        if (double.IsInfinity(lower) && double.IsInfinity(upper))
        {
            series.AddMissing(SeriesBuilder.NoValue, rows.Line);
            return null;
        }

        return lower <= upper ? Add(lower, upper, series)
            : Wrong(lowers.Index, $"is above the upper end {Text.Number(upper, 10)}. Correct it, or exchange --lower and --upper.");
    }

    private bool TryReadEnd(NumberColumn column, double open, out double end)
    {
        ReadOnlySpan<char> cell = rows.Trimmed(column.Index);
        bool isOpen = Words.IsIn(cell, open < 0 ? "|-inf|-infinity|-∞|" : "|inf|+inf|infinity|∞|");
        bool reads = column.TryRead(isOpen ? "" : cell, rows.Line, out end);
        end = double.IsNaN(end) ? open : end;
        return reads;
    }

    private string? Add(double lower, double upper, SeriesBuilder series)
    {
        double count = 1;
        if (counts is not null
            && !(counts.TryRead(rows.Trimmed(counts.Index), rows.Line, out count) && double.IsInteger(count) && count >= 0))
        {
            return Wrong(counts.Index, "is not a count. Give a whole number, 0 or more.");
        }

        if (Times is not null)
        {
            if (Times.Read(rows, out double time) is { } objection)
            {
                return objection;
            }

            series.AddTime(time, lower == upper, store);
        }

        if (count == 0)
        {
            series.Remark("Left out {rows} with a count of 0 ({lines}).", rows.Line);
        }
        else if (lower < upper)
        {
            series.AddCensored((censoredUnits += count) <= LargestCount ? new CensoredGroup(lower, upper, (long)count)
                : throw Limits.Exceeded("The number of censored units", (long)LargestCount, "in one file", "Check --count."));
        }
        else
        {
            store.Expect((long)Math.Min(count, LargestCount));
            for (int i = 0; i < count; i++)
            {
                series.Add(lower, store);
            }
        }

        return null;
    }

    private string Wrong(int column, string fault) =>
        $"Line {rows.Line}: {Cell.Quote(rows[column])} in {table.Layout.Label(column)} {fault}";
}
