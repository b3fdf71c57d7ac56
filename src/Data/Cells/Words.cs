namespace Tailfit.Data;

/// <summary>What a row's status says about its value.</summary>
internal enum Status
{
    Unknown,
    Exact,
    Above,
    Below,
}

/// <summary>The words that cells and column names are known to use.</summary>
internal static class Words
{
    private const string MissingWords = "|na|n/a|n.a.|n.a|nan|-nan|nat|<na>|null|none|nil|missing|-|--|---|–|—|.|..|...|?|*|\\n"
        + "|#n/a|#na|#nv|#div/0!|#value!|#ref!|#name?|#num!|#null!|#wert!|";

    private const string ExactWords = "|f|fail|fails|failed|failure|event|dead|died|death|broke|broken|fracture|fractured"
        + "|observed|exact|uncensored|detected|=|";

    private const string AboveWords = "|s|susp|suspend|suspended|suspension|c|cens|censored|right|right censored|right-censored|rc"
        + "|runout|run-out|run out|survived|survivor|alive|running|unfailed|not failed|no failure|unbroken|>|";

    private const string BelowWords = "|left|left censored|left-censored|lc|<|nondetect|non-detect|not detected|";

    // Unlike "S" or "left", these speak of censoring in any column.
    private const string CensoringMarks = "|<|>|runout|run-out|run out|suspended|suspension|censored|right censored|right-censored"
        + "|left censored|left-censored|survived|unfailed|not failed|no failure|unbroken|nondetect|non-detect|";

    private const string SummaryWords = "|total|totals|grand total|subtotal|sum|summe|gesamt|mean|mean value|average|avg|mittelwert"
        + "|median|std|stdev|stddev|std dev|st dev|standard deviation|standardabweichung|variance|coefficient of variation"
        + "|variationskoeffizient|moyenne|écart-type|";

    // These could also name a specimen or a site.
    private const string ShortSummaryWords = "|min|max|minimum|maximum|range|count|n|s|sd|s d|cv|c v|cov|x̄|σ|ν|";

    private const string Units = "|m|g|s|l|n|pa|j|w|v|a|hz|k|c|f|t|h|bar|wh|ohm|mol|rad|sec|min|hr|hrs|hour|hours|d|day|days|dy|mo"
        + "|yr|yrs|years|a|in|inch|inches|ft|feet|mi|miles|nmi|kt|kts|knots|mph|kph|cfs|cms|cumecs|lb|lbs|lbf|kip|kips|kgf|psi|ksi"
        + "|deg|degc|degf|degt|ppm|ppb|db|rpm|cycles|gal|ha|nm|utc|yyyy|dd|hh|ss|unit|units|";

    /// <summary>Whether a word is in a list of the form "|a|b|", in any letter case.</summary>
    public static bool IsIn(ReadOnlySpan<char> word, string list)
    {
        // Most cells are numbers, and few lists hold a digit.
        if (word.Length is 0 or > 30 || (char.IsAsciiDigit(word[0]) && !list.Contains(word[0])))
        {
            return false;
        }

        Span<char> entry = stackalloc char[word.Length + 2];
        entry[0] = entry[^1] = '|';
        word.ToLowerInvariant(entry[1..]);
        foreach (ref char letter in entry)
        {
            // An East Asian keyboard writes Latin letters in full width.
            letter = letter is >= 'ａ' and <= 'ｚ' ? (char)(letter - 'ａ' + 'a') : letter;
        }

        return !word.Contains('|') && list.AsSpan().IndexOf(entry) >= 0;
    }

    // "MM" is the mark of NOAA's buoy files; "mm" is a unit.
    public static bool IsMissing(ReadOnlySpan<char> cell) => cell.IsEmpty || cell is "MM" || IsIn(cell, MissingWords);

    public static bool IsInfinite(ReadOnlySpan<char> cell) => IsIn(cell.TrimStart("+-"), "|inf|infinity|∞|");

    public static bool IsUndetected(ReadOnlySpan<char> cell) => IsIn(cell, "|nd|n.d.|bdl|lod|<lod|<loq|<dl|trace|");

    /// <summary>Whether a label is that of a total or a statistic, with or without a unit: "Mean", "Std. Dev. (MPa)".</summary>
    public static bool IsSummary(ReadOnlySpan<char> cell) => IsLabelIn(cell, SummaryWords);

    public static bool MayBeSummary(ReadOnlySpan<char> cell) => IsLabelIn(cell, ShortSummaryWords);

    public static bool IsCensoringMark(ReadOnlySpan<char> cell) => IsIn(cell, CensoringMarks) || IsIn(LeadingWord(cell), CensoringMarks);

    /// <summary>The status in a cell, which may go on with a remark: "failed at weld toe".</summary>
    public static Status StatusOf(ReadOnlySpan<char> cell) =>
        IsIn(cell, ExactWords) ? Status.Exact
        : IsIn(cell, AboveWords) ? Status.Above
        : IsIn(cell, BelowWords) ? Status.Below
        : IsIn(LeadingWord(cell), "|failed|failure|broke|broken|fracture|fractured|") ? Status.Exact
        : IsIn(LeadingWord(cell), CensoringMarks) ? (IsIn(LeadingWord(cell), BelowWords) ? Status.Below : Status.Above)
        : Status.Unknown;

    /// <summary>Whether a status says that a value is censored, but not on which side.</summary>
    public static bool IsCensoredWithoutSide(ReadOnlySpan<char> cell) => IsIn(cell, "|c|cens|censored|");

    /// <summary>Whether a laboratory's qualifier says that the value is a detection limit.</summary>
    public static bool IsNondetectFlag(ReadOnlySpan<char> cell) => cell is "U" or "UJ" || IsUndetected(cell);

    /// <summary>The status word of which a cell seems to be a misspelling, or null.</summary>
    public static string? NearStatus(ReadOnlySpan<char> cell)
    {
        const string all = ExactWords + AboveWords + BelowWords;
        foreach (Range word in all.AsSpan().Split('|'))
        {
            // Many ordinary words are a letter away from these.
            if (IsMisspelling(cell, all.AsSpan(word)) && !IsIn(all.AsSpan(word), "|right|event|exact|alive|death|broke|fails|"))
            {
                return all[word];
            }
        }

        return null;
    }

    /// <summary>Whether a cell is a word of five letters or more, with one letter wrong, missing, added or out of order.</summary>
    public static bool IsMisspelling(ReadOnlySpan<char> cell, ReadOnlySpan<char> word)
    {
        if (word.Length < 5 || cell.Length > 30 || Math.Abs(cell.Length - word.Length) > 1)
        {
            return false;
        }

        ReadOnlySpan<char> written = cell.ToString().ToLowerInvariant(), meant = word.ToString().ToLowerInvariant();
        int same = written.CommonPrefixLength(meant);
        written = written[same..];
        meant = meant[same..];
        while (!written.IsEmpty && !meant.IsEmpty && written[^1] == meant[^1])
        {
            written = written[..^1];
            meant = meant[..^1];
        }

        return Math.Max(written.Length, meant.Length) == 1
            || (written is [var a, var b] && meant is [var c, var d] && a == d && b == c);
    }

    /// <summary>The truth of 1 and 0 and of their words; null for anything else.</summary>
    public static bool? TruthOf(ReadOnlySpan<char> cell) =>
        Numbers.TryParseEither(cell, out double number) ? (number is 0 or 1 ? number == 1 : null)
        : IsIn(cell, "|true|yes|y|wahr|ja|") ? true
        : IsIn(cell, "|false|no|n|falsch|nein|") ? false
        : null;

    /// <summary>Whether a cell is a unit ("kN", "m3/s", "[-]"), a ruling ("---") or a column width of an RDB file ("8s").</summary>
    public static bool IsUnit(string cell)
    {
        if (cell is ['(', .., ')'] or ['[', .., ']'])
        {
            return !Numbers.TryParseEither(cell.AsSpan(1, cell.Length - 2), out _);
        }

        if (cell is [>= '0' and <= '9', ..] && !cell.StartsWith("1/", StringComparison.Ordinal))
        {
            return IsColumnWidth(cell);
        }

        string[] parts = cell.Split("/*·^-=_:. %°²³0123456789".ToCharArray(), StringSplitOptions.RemoveEmptyEntries);
        return !HasNumber(cell) && !IsIn(cell, "|n/a|")
            && parts.All(part => IsIn(part, Units) || ("kMGmcdhµμun".Contains(part[0]) && IsIn(part.AsSpan(1), Units)));
    }

    public static bool IsColumnWidth(string cell) => cell is [_, .., 's' or 'd' or 'n'] && cell[..^1].All(char.IsAsciiDigit);

    /// <summary>Whether text is a number with something about it ("about 12", "12kg"), which a name seldom is.</summary>
    public static bool HasNumber(string cell) =>
        cell.Split(' ').Any(word => Numbers.TryParseEither(word, out double number) && !IsYear(number))
        || (cell.Any(char.IsAsciiDigit) && !char.IsLetter(cell[0]) && cell.Count(char.IsLetter) <= 3);

    public static bool IsYear(double number) => number is >= 1600 and <= 2200 && double.IsInteger(number);

    // The first word, if more follows and it is long enough to be no abbreviation.
    private static ReadOnlySpan<char> LeadingWord(ReadOnlySpan<char> cell) => cell.IndexOfAny(" ,;(.") is > 4 and int end ? cell[..end] : [];

    private static bool IsLabelIn(ReadOnlySpan<char> cell, string list)
    {
        cell = (cell.IndexOfAny("([%:") is > 0 and int unit ? cell[..unit] : cell).TrimEnd(" .");
        return cell.Contains('.') ? IsIn(cell.ToString().Replace(". ", " ").Replace('.', ' '), list) : IsIn(cell, list);
    }
}
