namespace Tailfit.Data;

/// <summary>What a column seems to be, judged by its name and its first cells.</summary>
internal sealed class ColumnProfile
{
    private const string TimeNames = "|date|dt|datetime|timestamp|datum|fecha|year|yr|yy|yyyy|wy|jahr|année|annee|año|month|mon"
        + "|day|dd|doy|hour|hh|minute|week|";

    private const string LabelNames =
        "|id|no|nr|num|number|index|idx|row|rank|obs|observation|specimen|serial|code|cd|flag|#|unnamed|";

    private const string GroupNames = "|set|group|grp|series|site|station|gauge|gage|batch|lot|param|parameter|variable|type|class"
        + "|category|treatment|material|location|region|sample|run|id|";

    private const string StatusNames = "|status|state|event|events|failed|failure|fail|censored|censor|censoring|cens|cen|suspended"
        + "|suspension|observed|dead|death|died|delta|runout|outcome|";

    private const string QualifierNames = "|qualifier|qualifiers|qual|flag|remark|code|q|";

    private const string CountNames = "|count|counts|qty|quantity|freq|frequency|n|number|anzahl|";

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

            if (row.Kind(column) == CellKind.Number && Numbers.TryParseEither(row[column], out double number))
            {
                numbers.Add(number);
            }
        }
    }

    public CellKind Kind { get; }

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
        Words.IsIn(name, "|year|date|") || (IsWhole && (HasWord(TimeNames) || HasWord(LabelNames) || HasWord(GroupNames)));

    public bool IsCount => IsWhole && numbers.TrueForAll(number => number >= 0) && !CountsRows
        && (HasWord("|count|qty|quantity|freq|") || (Words.IsIn(name, CountNames) && !MayBeCycles));

    /// <summary>Whether the cells are 0 and 1, or yes and no, or the name speaks of a status.</summary>
    public bool MayBeStatus => cells.Count > 0 && (IsNamedAsStatus
        ? cells.Distinct().Count() <= 4
            && (Kind != CellKind.Number || (IsWhole && numbers.TrueForAll(number => Math.Abs(number) <= 3)))
        : cells.TrueForAll(cell => Words.TruthOf(cell) is not null) && cells.Distinct().Count() == 2 && !IsLabel);

    /// <summary>Whether the cells are words such as "failed" and "suspended", which need no option to be understood.</summary>
    public bool HasStatusWords => MarksOnlyCensored
        || (Kind == CellKind.Text && cells.TrueForAll(cell => Words.StatusOf(cell) != Status.Unknown)
            && (IsNamedAsStatus
                || (cells.Exists(cell => Words.StatusOf(cell) == Status.Exact)
                    && cells.Exists(cell => Words.StatusOf(cell) == Status.Above)
                    && !cells.Exists(cell => cell is "C" or "c") && !HasWord(GroupNames))));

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

    private bool IsNamedAsStatus => words.Any(word => Words.IsIn(word, StatusNames));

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
