namespace Tailfit.Data;

/// <summary>What a column seems to be, judged by its name and its first cells.</summary>
internal sealed class ColumnProfile
{
    private const string TimeNames = "|date|dt|datetime|timestamp|datum|fecha|year|yr|yy|yyyy|wy|jahr|année|annee|año|month|mon"
        + "|day|dd|doy|hour|hh|minute|week|";

    private const string LabelNames =
        "|id|no|nr|num|number|index|idx|row|rank|obs|observation|specimen|serial|code|cd|flag|#|unnamed|";

    private const string GroupNames = "|set|group|grp|series|site|station|gauge|gage|batch|lot|param|parameter|variable|type|class"
        + "|category|treatment|material|location|region|sample|run|id|stn|";

    private const string StatusNames = "|status|state|event|events|failed|failure|fail|censored|censor|censoring|cens|cen|suspended"
        + "|suspension|observed|dead|death|died|delta|runout|outcome|nd|nondetect|nondetects|bdl|detect|detected|";

    private const string QualifierNames = "|qualifier|qualifiers|qual|flag|remark|code|q|";

    private const string QualityNames = "|qualifier|qualifiers|qual|quality|flag|flags|qc|qa|qf|sym|symbol|attributes|";

    private const string CountNames = "|count|counts|qty|quantity|freq|frequency|n|number|anzahl|number in state|";

    // Words that may as well name a measurement, as in "number of cycles".
    private const string CountWords = "|count|counts|qty|quantity|freq|frequency|n|number|num|no|nr|nb|#|anzahl|menge|stück|units"
        + "|items|pieces|pcs|parts|specimens|failures|cases|weight|weights|multiplicity|nombre|cantidad|";

    // These name what is tested. They are keys only if their numbers run on, since "part" may also be a fraction.
    private const string ItemNames = "|unit|item|part|test|piece|coupon|case|probe|trial|bearing|device|subject|patient|n|";

    private readonly string name;
    private readonly string[] words;
    private readonly List<string> cells;
    private readonly List<double> numbers = [];
    private readonly Layout layout;
    private readonly int column;

    public ColumnProfile(Layout layout, int column, ReadOptions options)
    {
        (this.layout, this.column, name) = (layout, column, layout.Names[column]);
        Kind = KindOf(layout.Head, column, options);
        words = SplitWords(ColumnNames.WithoutUnit(name));
        cells = [];
        foreach (Row row in layout.Head)
        {
            if (row.Kind(column) is not (CellKind.Empty or CellKind.Missing) && row[column] != name)
            {
                cells.Add(row[column]);
            }

            if (row.Kind(column) == CellKind.Number
                && (Numbers.TryParseEither(Quantity.NumberOf(row[column]), out double number)
                    || Quantity.TryParseHours(row[column], out number)))
            {
                numbers.Add(number);
            }
        }
    }

    public int Column => column;

    public CellKind Kind { get; }

    /// <summary>The first cells that are not missing.</summary>
    public IReadOnlyList<string> Cells => cells;

    /// <summary>The numbers among the first cells.</summary>
    public IReadOnlyList<double> Values => numbers;

    public bool IsNamedAsTime => HasWord(TimeNames) || Words.IsIn(name, "|time|");

    public bool IsLabel => HasWord(LabelNames) || HasWord(GroupNames) || IsNamedAsTime;

    /// <summary>Whether the numbers identify rows (years, dates, serial numbers) and measure nothing.</summary>
    public bool IsKey =>
        IsNamedAsKey
        || (IsWhole && name is "MM" or "mm" && layout.Names.Any(other => Words.IsIn(other, "|dd|")))
        || (IsWhole && numbers.Count >= 3 && (CountsRows || ListsYears || cells.TrueForAll(IsCompactDate)))
        || (words is [var first, ..] && Words.IsIn(first, "|time|t|zeit|") && IsEvenlySpaced);

    public bool IsNamedAsKey =>
        Words.IsIn(name, "|year|date|") || (IsWhole && (HasWord(TimeNames) || HasWord(LabelNames) || HasWord(GroupNames)))
        || (IsSerial && HasWord(ItemNames));

    /// <summary>
    /// Whether the numbers go one by one, as those of rows and specimens do: with a few gaps, or in another order.
    /// </summary>
    public bool IsSerial => IsWhole && numbers.Count >= 3 && !Words.IsIn(name, "|time|value|")
        && ((Steps(step => step > 0) == numbers.Count - 1 && 4 * Steps(step => step == 1) >= 3 * (numbers.Count - 1))
            || (numbers.Max() - numbers.Min() == numbers.Count - 1 && numbers.Count >= (numbers.Min() == 1 ? 5 : 8)
                && numbers.Distinct().Count() == numbers.Count));

    /// <summary>
    /// Whether the numbers could be counts, though the name leaves it open. Counts are mostly small, and some are 1.
    /// </summary>
    public bool MayBeCount => IsWhole && numbers.Count > 0 && numbers.Min() >= 0 && !IsSerial && numbers.Max() > 1 && !MayBeCycles
        && (words.SkipLast(IsNamedAsKey ? 1 : 0).Any(word => Words.IsIn(word, CountWords))
            || (!IsKey && layout.Names.Length <= 4 && numbers.Contains(1) && numbers.Distinct().Count() < numbers.Count));

    public bool MayBeQualifier => cells.Count > 0 && words.Any(word => Words.IsIn(word, QualityNames));

    /// <summary>Whether the name says that a flag marks the values that were detected, and not those that were not.</summary>
    public bool IsNamedAsDetected => words.Any(word => Words.IsIn(word, "|detect|detected|"))
        && !words.Any(word => Words.IsIn(word, "|non|not|no|"));

    /// <summary>Whether the first cells are empty, in a column whose later ones may mark censored values.</summary>
    public bool MayHoldLaterMarks => cells.Count == 0
        && (IsNamedAsStatus || words.Any(word => Words.IsIn(word, QualifierNames + "remarks|note|notes|comment|comments|result|")));

    public bool HasSeveralUnits => Kind == CellKind.Text && cells.Distinct().Count() > 1 && cells.TrueForAll(Words.IsUnit)
        && (HasWord("|unit|units|uom|einheit|") || (name.Length == 0 && !cells.TrueForAll(cell => cell is [>= 'A' and <= 'Z'])));

    /// <summary>Whether most cells are numbers, or text around a number, as in "~5200" and "$12".</summary>
    public bool HasNumbersInText => Kind == CellKind.Text && !HasWord(LabelNames) && !HasWord(GroupNames)
        && (numbers.Count > 0 || 2 * cells.Count(IsSpoiltNumber) > cells.Count);

    public bool IsCount => IsWhole && numbers.TrueForAll(number => number >= 0) && !CountsRows
        && (HasWord("|count|qty|quantity|freq|") || (Words.IsIn(name, CountNames) && !MayBeCycles)
            || (words is [_, "of" or "Of", var what] && Words.IsIn(what, "|units|items|specimens|parts|pieces|")));

    /// <summary>Whether the cells are 0 and 1, or yes and no, or the name speaks of a status.</summary>
    public bool MayBeStatus => cells.Count > 0 && (IsNamedAsStatus
        ? cells.Distinct().Count() <= 4
            && (Kind != CellKind.Number || (IsWhole && numbers.TrueForAll(number => Math.Abs(number) <= 3)))
        : cells.TrueForAll(cell => Words.TruthOf(cell) is not null) && cells.Distinct().Count() == 2 && !IsLabel
            || (Kind == CellKind.Text && 4 * cells.Count(cell => Words.TruthOf(cell) is not null) >= 3 * cells.Count
                && cells.Exists(cell => Words.TruthOf(cell) == true) && cells.Exists(cell => Words.TruthOf(cell) == false)
                    && !IsLabel));

    /// <summary>
    /// Whether nearly all cells are words such as "failed" and "suspended", which need no option to be understood. The scan then
    /// objects to the others.
    /// </summary>
    public bool HasStatusWords => MarksOnlyCensored || (Kind == CellKind.Text && IsMostlyStatusWords());

    /// <summary>Whether censored values are marked, as with &lt; or "runout", and exact ones are left blank or have other remarks.</summary>
    public bool MarksOnlyCensored => cells.Exists(cell => Words.IsCensoringMark(cell))
        && (cells.TrueForAll(cell => cell is "<" or ">")
            || (cells.Count < layout.Head.Count && !HasWord(GroupNames)
                && cells.TrueForAll(cell => Words.IsCensoringMark(cell) || Words.StatusOf(cell) == Status.Unknown)));

    /// <summary>A cell that speaks of censoring or of a value that was not detected; null if there is none.</summary>
    public string? CensoringHint => Kind != CellKind.Text ? null : cells.Find(cell => Words.IsCensoringMark(cell)
        || Words.IsUndetected(cell) || (cell is "U" or "UJ" && words.Any(word => Words.IsIn(word, QualifierNames))));

    /// <summary>Whether the cells repeat as the names of groups do.</summary>
    public bool MayBeGroup =>
        cells.Count == layout.Head.Count && cells.Distinct().Count() is int distinct && 2 * distinct <= cells.Count
        && (words.Any(word => Words.IsIn(word, GroupNames))
            ? Kind == CellKind.Text || IsWhole
            : Kind == CellKind.Text && distinct > 1 && !IsNamedAsTime && !cells[0].Contains(':') && !HasWord(LabelNames)
                && !HasWord("|note|notes|comment|comments|remark|remarks|quality|"));

    public bool IsNamedAsStatus => words.Any(word => Words.IsIn(word, StatusNames));

    // N is also the usual name of the cycles to failure.
    private bool MayBeCycles => name is "N" or "n" && 2 * numbers.Count(number => number >= 1000) > numbers.Count;

    private bool IsWhole => Kind == CellKind.Number && numbers.TrueForAll(double.IsInteger);

    private bool CountsRows => numbers is [0 or 1, _, _, ..] && numbers[1] - numbers[0] == 1 && IsEvenlySpaced
        && !Words.IsIn(name, "|time|value|");

    private bool ListsYears => numbers.TrueForAll(Words.IsYear) && 2 * Steps(step => Math.Abs(step) == 1) >= numbers.Count;

    private bool IsEvenlySpaced => numbers.Count >= 3 && numbers[1] - numbers[0] is > 0 and var first
        && Steps(step => Math.Abs(step - first) <= 1e-6 * first) == numbers.Count - 1;

    /// <summary>What most of a column's cells are, not counting the missing ones.</summary>
    public static CellKind KindOf(List<Row> rows, int column, ReadOptions options)
    {
        int numbers = 0, dates = 0, texts = 0, missing = 0;
        foreach (Row row in rows)
        {
            _ = row.Kind(column) switch
            {
                CellKind.Number => numbers++,
                CellKind.Date => dates++,
                CellKind.Text when !options.Missing.Contains(row[column]) => texts++,
                CellKind.Empty => 0,
                _ => missing++,
            };
        }

        return numbers + dates + texts == 0 ? (missing > 0 ? CellKind.Missing : CellKind.Empty)
            : texts > numbers + dates ? CellKind.Text
            : dates > numbers ? CellKind.Date
            : CellKind.Number;
    }

    public bool Has(string cell) => layout.Head.Exists(row => row[column] == cell);

    // Beside a date, 12:30 is a time of day. Without one it may be a life.
    private bool IsSpoiltNumber(string cell) => !char.IsLetter(cell[0]) && Words.HasNumber(cell)
        && !cell.AsSpan(1).ContainsAny('-', '/')
        && !(cell.Contains(':')
            && Enumerable.Range(0, layout.Names.Length).Any(other => layout.Head[0].Kind(other) == CellKind.Date));

    private bool IsMostlyStatusWords()
    {
        if (!cells.Exists(cell => Words.StatusOf(cell) != Status.Unknown))
        {
            return false;
        }

        List<Status> all = cells.ConvertAll(cell => Words.StatusOf(Words.NearStatus(cell) ?? cell));
        int known = all.Count(status => status != Status.Unknown);
        bool nearlyAll = 4 * known >= 3 * all.Count;
        bool bothKinds = all.Contains(Status.Exact) && (all.Contains(Status.Above) || all.Contains(Status.Below));

        // A long file may be sorted, with all its failures first.
        return IsNamedAsStatus ? nearlyAll || (bothKinds && 2 * known > all.Count)
            : nearlyAll && !cells.Exists(cell => cell is "C" or "c") && !HasWord(GroupNames)
                && (bothKinds
                    || (known == all.Count && all.Count >= 50 && cells.TrueForAll(cell => Words.IsIn(cell, "|failed|failure|"))));
    }

    private static bool IsCompactDate(string cell) =>
        cell.Length >= 8 && Dates.TryParseCompact(cell, out WrittenDate date) && Dates.Exists(date.Year, date.Month, date.Day);

    // "siteNo", "site_no" and "Site no." are all "site" and "no".
    private static string[] SplitWords(string name)
    {
        var spaced = new System.Text.StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            spaced.Append(i > 0 && char.IsUpper(name[i]) && char.IsLower(name[i - 1]) ? " " : "");
            spaced.Append(char.IsLetter(name[i]) || name[i] == '#' ? name[i] : ' ');
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    // The last word says what a thing is ("water year"), unless it is a rate ("rain per day") or a span ("max 7 day").
    private bool HasWord(string list) => words is [.., var last] && Words.IsIn(last, list) && !name.Contains('/')
        && !words.Contains("per", StringComparer.OrdinalIgnoreCase) && (last == "Unnamed" || !name.Any(char.IsAsciiDigit));

    private int Steps(Func<double, bool> test)
    {
        int count = 0;
        for (int i = 1; i < numbers.Count; i++)
        {
            count += test(numbers[i] - numbers[i - 1]) ? 1 : 0;
        }

        return count;
    }
}
