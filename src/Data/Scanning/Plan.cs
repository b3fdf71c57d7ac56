namespace Tailfit.Data;

/// <summary>The part that each column of a table plays, from the options, the format's convention and the table's head.</summary>
internal sealed class Plan
{
    private readonly Layout layout;
    private readonly ReadOptions options;
    private readonly ColumnProfile?[] profiles;
    private readonly bool[] taken;

    public Plan(Table table, ReadOptions options, bool paired)
    {
        (layout, this.options) = (table.Layout, options);
        Convention convention = table.Convention;
        (profiles, taken) = (new ColumnProfile?[layout.Names.Length], new bool[layout.Names.Length]);
        By = Take(options.By.Count == 0 && convention.By is { } site && !paired ? [site] : options.By, "--by");
        List<int> selected = [];
        foreach (KeyValuePair<string, string> condition in options.Where)
        {
            selected.Add(Take(condition.Key, "--where"));
        }

        foreach (int quantity in Take(paired ? [] : convention.Quantities, "--by"))
        {
            bool isChosen = selected.Contains(quantity) && selected.IndexOf(quantity) == selected.LastIndexOf(quantity);
            if (!isChosen && !By.Contains(quantity))
            {
                By.Add(quantity);
            }
        }

        if (Take(options.Batch, "--batch") is >= 0 and int batch)
        {
            By.Add(By.Contains(batch) ? throw new InputException("One column is named by both --by and --batch. Leave out one of them.") : batch);
        }

        bool ignoresStatus = options.Event == "none" && !ColumnNames.Exists(layout, "none");
        Count = Take(options.Count, "--count");
        Status = options.Censored is null ? Take(ignoresStatus ? null : options.Event, "--event")
            : Take(options.Censored, "--censored");
        LeftStatus = Take(options.LeftCensored, "--left-censored");
        if (LeftStatus >= 0 && LeftStatus == Status)
        {
            throw new InputException("One column cannot mark both left- and right-censored values by 1. Give only one option for "
                + "it, or write the words failed, left and right in it.");
        }

        Upper = Take(options.Upper, "--upper");
        Time = (options.Maxima ?? options.Minima) is null ? []
            : Take(options.Time.Count > 0 ? options.Time : convention.Time, "--time");
        if ((options.Maxima ?? options.Minima) is not null && Time.Count == 0)
        {
            Time = [TimeColumn()];
        }

        Entry = Take(options.Entry, "--entry");
        RowTime = Time.Count > 0 || paired ? [] : options.Time.Count > 0 ? Take(options.Time, "--time") : PlainTime(convention);
        NeedsRowTime = RowTime.Count > 0 && (options.KeepsTimes || options.Time.Count > 0 || options.Covariates.Contains("time"));
        foreach (string name in options.Covariates.Where(name => name != "time" || Time.Count + RowTime.Count == 0))
        {
            Covariates[name] = name != "time" || ColumnNames.Exists(layout, name) ? Take(name, "--model")
                : throw new InputException($"The term time needs a column of dates or years. Name it with --time. The columns are: {layout.ListAll()}.");
        }

        if (options.Pool && options.Columns.Count == 0 && convention.Column is { } usual)
        {
            throw new InputException($"--pool joins columns, but in this format the values are those of {usual}, and the other "
                + "columns hold other quantities. Leave out --pool.");
        }

        Pool = options.Pool || (options.Columns.Count == 0 && !paired && IsBlockOfNumbers());
        PoolsAllCells = Pool && options.Columns.Count == 0 && !layout.HasHeader && !taken.Contains(true);
        Values = options.Lower is { } lower ? [Take(lower, "--lower")]
            : PoolsAllCells ? [0]
            : options.Columns is ["*"] || (options.Columns.Count == 0 && (Pool || paired)) ? Candidates(one: false)
            : options.Columns.Count > 0 ? Take(options.Columns, "--column")
            : convention.Column is { } column ? Take([column], "--column")
            : Candidates(one: true);
        if (Values.Exists(value =>
            value == Count || value == Status || value == LeftStatus || value == Upper || By.Contains(value) || Time.Contains(value)
            || value == Entry || Covariates.ContainsValue(value) || (NeedsRowTime && RowTime.Contains(value))))
        {
            throw new InputException("One column is named both for the values and for another purpose. Check the options.");
        }

        RowTime = !NeedsRowTime && (Pool || RowTime.Exists(Values.Contains)) ? [] : RowTime;
        if (Pool && Values.Count > 1 && options.Columns is [] or ["*"] && layout.HasHeader)
        {
            layout.Notes.Add($"Pooled the columns {layout.List(Values)}.");
        }

        foreach (int value in Values)
        {
            taken[value] = true;
            foreach (Qualifier qualifier in convention.CodesOf(value).Qualifiers)
            {
                taken[qualifier.Column >= 0 ? qualifier.Column : value] = true;
            }
        }

        bool isKnown = convention.Column is not null && (convention.By ?? convention.Station) is not null;
        if (!isKnown && !PoolsAllCells && !paired && layout.Names.Length > Values.Count)
        {
            LookAtOtherColumns(convention, ignoresStatus || Status >= 0 || Upper >= 0, [.. selected, .. By]);
        }

        layout.Used.UnionWith(Columns(column => taken[column] || PoolsAllCells));
    }

    /// <summary>The value columns, or the column of lower ends.</summary>
    public List<int> Values { get; }

    /// <summary>The columns that divide the rows. That of the batches, if any, is the last.</summary>
    public List<int> By { get; }

    /// <summary>The columns of the times from which block extremes are taken.</summary>
    public List<int> Time { get; }

    /// <summary>The columns of the times that are kept with the rows.</summary>
    public List<int> RowTime { get; }

    /// <summary>Whether those times were asked for.</summary>
    public bool NeedsRowTime { get; }

    public OrderedDictionary<string, int> Covariates { get; } = [];

    /// <summary>The columns that look like groups, to be remarked on if they vary among the rows that are read.</summary>
    public List<int> PossibleGroups { get; } = [];

    /// <summary>The columns that are empty in the first rows, to be remarked on if a later row is marked as censored.</summary>
    public List<int> PossibleMarks { get; } = [];

    public bool Pool { get; }

    /// <summary>Whether the file is a block of numbers, whose rows may have any length.</summary>
    public bool PoolsAllCells { get; }

    // Each of these is −1 if there is no such column.
    public int Count { get; }

    public int Status { get; private set; }

    public int LeftStatus { get; }

    public int Upper { get; }

    public int Entry { get; }

    public ColumnProfile Profile(int column) => profiles[column] ??= new ColumnProfile(layout, column, options);

    /// <summary>The column in which a row of totals would have its label, or −1.</summary>
    public int LabelColumn()
    {
        if (PoolsAllCells
            || Columns(column => !Values.Contains(column) && Profile(column).Kind != CellKind.Empty, 1) is not [int first]
            || By.Contains(first))
        {
            return -1;
        }

        // Among other words, a "Total" that recurs is a category, like "Dissolved".
        string[] labels = [.. layout.Head.Select(row => row[first]).Where(cell => Words.IsSummary(cell))];
        return Profile(first).Kind != CellKind.Text || labels.Distinct().Count() == labels.Length ? first : -1;
    }

    private int Take(string? name, string option)
    {
        int column = name is null ? -1 : ColumnNames.Find(layout, name, option);
        if (column >= 0)
        {
            taken[column] = true;
        }

        return column;
    }

    private List<int> Take(IReadOnlyList<string> names, string option)
    {
        List<int> columns = ColumnNames.FindAll(layout, names, option);
        columns.ForEach(column => taken[column] = true);
        return columns;
    }

    private List<int> Columns(Func<int, bool> test, int most = int.MaxValue)
    {
        List<int> columns = [];
        for (int column = 0; column < taken.Length && columns.Count < most; column++)
        {
            if (test(column))
            {
                columns.Add(column);
            }
        }

        return columns;
    }

    // The format's own times, the one column of dates, or else the one column of years.
    private List<int> PlainTime(Convention convention)
    {
        const int WidestSearched = 100;
        if (convention.Time.Count > 0 || layout.Names.Length is < 2 or > WidestSearched)
        {
            return ColumnNames.FindAll(layout, convention.Time, "--time");
        }

        List<int> dates = DateColumns(column => !taken[column]);
        List<int> years = Columns(column => !taken[column] && Words.IsIn(layout.Names[column], "|year|yr|water_year|water year|wy|"));
        return dates is [_] ? dates : years is [_] ? years : [];
    }

    private List<int> DateColumns(Func<int, bool> isEligible) => Columns(column => isEligible(column) && Profile(column).Kind == CellKind.Date) is [_, ..] dates ? dates
        : Columns(column => isEligible(column) && Words.IsIn(layout.Names[column], "|date|"));

    private int TimeColumn()
    {
        int column = DateColumns(_ => true) is [int only] ? only
            : throw new InputException("Block extremes need the time of each row. Name its column "
            + $"with --time, or the columns of year, month and day as in --time 1,2,3. The columns are: {layout.ListAll()}.");
        taken[column] = true;
        return column;
    }

    private List<int> Candidates(bool one) => new ValueChoice(layout, Profile, Columns(column => !taken[column]))
        .Make(one, hasStatus: Status >= 0 || LeftStatus >= 0, hasCounts: Count >= 0);

    // Numbers pasted from a page fill lines, not columns: no column is a key, and all are of one size.
    private bool IsBlockOfNumbers()
    {
        List<Row> rows = layout.Head;
        if (layout.HasHeader || taken.Contains(true) || !rows.Exists(row => row.Filled > 1) || options.Lower is not null
            || Columns(column => Profile(column).Kind is CellKind.Text or CellKind.Date, 1).Count > 0)
        {
            return false;
        }

        List<int> used = Columns(column => Profile(column).Values.Count > 0);
        bool ragged = rows.Exists(row => row.Extent != rows[0].Extent);
        if (rows.Count > 1 && (used.Exists(column => Profile(column).IsKey || (rows.Count > 3 && Profile(column).MayBeStatus))
            || (used.Count < 3 && !ragged)))
        {
            return false;
        }

        // A short last line is the mark of a block. Otherwise the columns must overlap, or be within a factor of 3.
        double highestLeast = used.Max(column => Profile(column).Values.Min()),
            lowestMost = used.Min(column => Profile(column).Values.Max());
        bool endsShort = rows[^1].Extent < rows[0].Extent && rows[..^1].TrueForAll(row => row.Extent == rows[0].Extent);
        if (rows.Count > 1 && !endsShort && highestLeast > Math.Max(lowestMost, 3 * lowestMost))
        {
            return false;
        }

        layout.Notes.Add(
            "The file has no header, and all its numbers were read as one series. If it has columns, choose with --column.");
        return true;
    }

    private void LookAtOtherColumns(Convention convention, bool statusIsSettled, int[] selectors)
    {
        bool QualifiesAnother(int column) =>
            column > 0 && Array.Exists(convention.CodesOf(column - 1).Qualifiers, qualifier => qualifier.Column == column);

        // A column that selects or groups the rows still gives their status, if it plainly is one.
        bool IsStillStatus(int column) => Array.Exists(selectors, own => own == column) && column != LeftStatus && column != Count && Profile(column) is var own
            && (own.HasStatusWords || own.MayBeStatus) && (own.IsNamedAsStatus || own.CensoringHint is not null) && !statusIsSettled;
        List<int> others = Columns(column => (!taken[column] || IsStillStatus(column)) && !QualifiesAnother(column), 100);
        if (!statusIsSettled && Time.Count == 0 && Values.Count == 1
            && others.FindAll(column => Profile(column).HasStatusWords) is [int status])
        {
            (Status, taken[status], statusIsSettled) = (status, true, true);
            others.Remove(status);
            string? unsided = Profile(status).Cells.FirstOrDefault(cell => Words.IsCensoredWithoutSide(cell));
            layout.Notes.Add($"Read {layout.Label(status)} as the status of each value. --event none ignores it."
                + (unsided is null ? ""
                : $" {Cell.Quote(unsided)} was taken as right-censored, above the value. If it means below, give "
                    + $"--left-censored {ColumnNames.Argument(layout, status)}."));
        }

        foreach (int column in others)
        {
            ColumnProfile profile = Profile(column);
            bool isStatus = profile.MayBeStatus || profile.HasStatusWords;

            // A time series has many flags of 0 and 1 that say nothing of censoring.
            bool isIdle = statusIsSettled || (Time.Count > 0 && profile.Kind == CellKind.Number && !profile.IsNamedAsStatus);
            string? note = (isIdle ? null : UnusedColumns.Status(layout, profile))
                ?? (!isStatus && Count < 0 && Time.Count == 0 && (profile.IsCount || profile.MayBeCount)
                    ? UnusedColumns.Counts(layout, column)
                    : UnusedColumns.Other(layout, profile, valuesWereGuessed: options.Columns.Count == 0 && options.Lower is null));
            if (note is not null)
            {
                layout.Notes.Add(note);
            }
            else if (!statusIsSettled && layout.Head.Count >= 50 && profile.MayHoldLaterMarks)
            {
                PossibleMarks.Add(column);
            }
            else if (!isStatus && options.By.Count == 0 && profile.MayBeGroup)
            {
                PossibleGroups.Add(column);
            }
        }
    }
}
