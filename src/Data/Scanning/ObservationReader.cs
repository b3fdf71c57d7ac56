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
    private readonly List<StatusReader> statuses = [];
    private double censoredUnits;

    public ObservationReader(Table table, Plan plan, ReadOptions options, ValueStore store)
    {
        (this.table, rows, this.plan, this.store) = (table, table.Rows, plan, store);
        uppers = plan.Upper < 0 ? null : new NumberColumn(table, plan.Upper, options);
        counts = plan.Count < 0 ? null : new NumberColumn(table, plan.Count, options with { Missing = [] });
        Times = plan.Time.Count == 0 ? null : new TimeColumn(table, plan.Time, options);
        Log = new RowLog(table, plan, options);
        bool hasEvent = options.Event is not null && plan.Status >= 0;
        if (plan.Status >= 0)
        {
            bool? oneIsObserved = hasEvent ? true : options.Censored is not null ? false : null;
            statuses.Add(new(table.Layout, plan.Profile(plan.Status), Status.Above, oneIsObserved, hasEvent ? options.FailedCode
                : null));
        }

        if (plan.LeftStatus >= 0)
        {
            statuses.Add(new(table.Layout, plan.Profile(plan.LeftStatus), Status.Below, false, hasEvent ? null
                : options.FailedCode));
        }
    }

    public TimeColumn? Times { get; }

    public RowLog Log { get; }

    /// <summary>Whether a plain number in a value column is all there is to an observation.</summary>
    public bool IsSimple => plan is { Upper: < 0, Count: < 0 } && statuses.Count == 0 && Times is null
        && table.Convention.UnitColumn < 0 && !Log.IsOn;

    public IEnumerable<NumberColumn> OwnColumns => new[] { uppers, counts }.OfType<NumberColumn>().Concat(Log.Columns);

    /// <summary>Adds the current row's observation to a series. Returns what is wrong with it, or null.</summary>
    public string? Read(NumberColumn column, ReadOnlySpan<char> cell, SeriesBuilder series)
    {
        if (uppers is not null)
        {
            return ReadInterval(column, uppers, series);
        }

        int bound = Words.IsMissing(cell) ? 0 : Cell.BoundLength(cell);
        Code? word = column.Codes?.WordIn(cell);
        double value = double.NaN;
        if (word is null && (!column.TryRead(bound == 0 ? cell : Cell.Trim(cell[bound..]), rows.Line, out value)
            || (bound > 0 && double.IsNaN(value))))
        {
            return column.Objection(cell, rows.Line)
                + (MayBeHeader() ? $" If the table starts here, give --skip {rows.Line - 1}." : "");
        }

        if ((column.Codes is null ? Status.Exact : column.Codes.Apply(rows, word, ref value, series)) is not { } coded)
        {
            return null;
        }

        if (double.IsNaN(value))
        {
            series.AddMissing(SeriesBuilder.NoValue, rows.Line);
            return null;
        }

        if (table.Convention.UnitColumn >= 0 && series.Details?.Unit is null)
        {
            series.SetUnit(Cell.Clean(rows[table.Convention.UnitColumn]));
        }

        Status status = bound == 0 ? coded : cell[0] is '<' or '≤' ? Status.Below : Status.Above;
        return ApplyStatuses(cell, series, ref status) ?? Add(
            status == Status.Below ? double.NegativeInfinity : value, status == Status.Above ? double.PositiveInfinity : value,
                series);
    }

    /// <summary>After the last row: remarks on the times and statuses, or objects to them.</summary>
    public void Conclude()
    {
        Times?.Conclude(table.Layout.Notes);
        Log.Conclude();
        foreach (StatusReader reader in statuses)
        {
            reader.Conclude();
        }
    }

    private bool MayBeHeader() => table.Layout.Head.Find(row => row.Line == rows.Line) is { HasValue: false, Filled: > 1 };

    private string? ApplyStatuses(ReadOnlySpan<char> cell, SeriesBuilder series, ref Status status)
    {
        bool hasBound = status != Status.Exact, hasSide = hasBound;
        foreach (StatusReader reader in statuses)
        {
            if (reader.Read(rows, series, out Status stated, out bool sided) is { } objection)
            {
                return objection;
            }

            // A column for one side says nothing of the other. A flag of 1 leaves the side to a bound in the value, and in the
            // same way the column of left-censored values decides for a row that the other only calls censored.
            bool contradicts = stated == Status.Exact
                ? hasBound && !reader.BlankIsExact && statuses.Count == 1 && (plan.LeftStatus < 0 || status == Status.Below)
                : hasSide && stated != status && (sided || stated == Status.Below);
            if (contradicts)
            {
                return reader.Wrong(rows, $"contradicts {(hasBound ? "the value " + Cell.Quote(cell) : "the other status")}. "
                    + "Correct one of them.");
            }

            status = stated == Status.Exact || hasSide ? status : stated;
            hasSide |= sided && stated != Status.Exact;
        }

        return null;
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

        if (Log.IsOn && count > 0 && Log.Add(new(lower, upper, (long)Math.Min(count, LargestCount)), series, out bool isLeftOut) is var fault
            && (fault is not null || isLeftOut))
        {
            return fault;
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
