using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The flags that say what to read from a file.</summary>
internal sealed class InputOptions(TailfitCommand command)
{
    private const string Blocks = "year|water-year|month";

    // Names may hold commas, so the reader splits lists once it knows the columns.
    private readonly Option<string[]>
        columns = Repeated(command, "--column", "C",
            "The value column, by name or position. Several, or '*', give one series each."),
        by = Repeated(command, "--by", "C", "The column whose cells divide the rows into series."),
        where = Repeated(command, "--where", "C=V", "Read only the rows that have V in column C."),
        missing = Repeated(command, "--missing", "V", "Words or numbers that stand for a missing value.");

    private readonly Option<bool> pool = command.Flag(Flags.Switch("--pool", "Read all value columns as one series."));

    private readonly Option<string>
        sheet = command.Flag(Flags.Word("--sheet", "S", "The sheet of a workbook, by name or position.")),
        count = command.Flag(Flags.Word("--count", "C", "The column that says how many units each row stands for.")),
        observed = command.Flag(Flags.Word("--event", "C", "The status column in which 1 is a failure and 0 right-censored.")),
        failedCode = command.Flag(
            Flags.Word("--failed-code", "V", "The code of a failure in the --event column. Other codes are right-censored.")),
        censored = command.Flag(Flags.Word("--censored", "C", "The status column in which 1 is right-censored: above this value.")),
        leftCensored = command.Flag(
            Flags.Word("--left-censored", "C", "The status column in which 1 is left-censored: below this value.")),
        lower = command.Flag(Flags.Word("--lower", "C", "The column of the lower ends of intervals; empty is left-censored.")),
        upper = command.Flag(Flags.Word("--upper", "C", "The column of the upper ends of intervals; empty is right-censored."));

    private readonly ValueOption<long>
        average = command.Flag(Flags.Whole("--average", "Take block extremes of the mean of N days in a row, as for the 7-day low flow.", 1, 366)),
        onTest = command.Flag(
            Flags.Whole("--on-test", "Type II censoring: the values are the smallest of N.", 1, 1_000_000_000_000)),
        historicYears = command.Flag(
            Flags.Whole("--historic-years", "In N earlier years, only the historic peaks exceeded the threshold.", 1));

    private readonly ValueOption<double> historicThreshold =
        command.Flag(Flags.Number("--historic-threshold", "X", "The level above which a peak of those years would be known."));

    private readonly Option<double[]> historicPeaks =
        command.Flag(Flags.Numbers("--historic-peaks", "A,B", "The peaks of those years. Default: those that a USGS file marks."));

    private readonly Option<string>
        maxima = command.Flag(Flags.Word("--maxima", Blocks, "Take the largest value of each block of a time series.")),
        minima = command.Flag(Flags.Word("--minima", Blocks, "Take the smallest value of each block of a time series."));

    private readonly Option<string[]> time =
        Repeated(command, "--time", "C", "The column of dates, or those of year, month and day.");

    private readonly ValueOption<long> waterYearStart =
        command.Flag(Flags.Whole("--water-year-start", "The month in which a water year starts. Default: 10.", 1, 12));

    private readonly ValueOption<double> coverage =
        command.Flag(Flags.Number("--coverage", "SHARE", "The share of a block that must have values. Default: 0.95."));

    private readonly Option<string>
        dateOrder = command.Flag(Flags.Word("--date-order", "dmy|mdy", "Whether 01/02/2024 has the day or the month first.")),
        delimiter = command.Flag(
            Flags.Word("--delimiter", "D", "What separates cells: comma, semicolon, tab, space, none, or a character.")),
        decimalMark = command.Flag(Flags.Word("--decimal", "point|comma", "The decimal mark. The other may separate thousands.")),
        encoding = command.Flag(
            Flags.Word("--encoding", "NAME", "The encoding of text that is not Unicode, such as windows-1251.")),
        header = command.Flag(Flags.Word("--header", "yes|no", "Whether the first row holds the column names."));

    private readonly ValueOption<long> skip = command.Flag(Flags.Whole("--skip", "Pass over the first N lines.", 0));

    /// <summary>The tail that the way of reading makes the one of interest, if any.</summary>
    public Tail? UsualTail(Invocation invocation) => invocation.Has(minima) ? Tail.Lower : null;

    public ReadOptions Read(Invocation invocation, ReadOptions? needed = null)
    {
        ReadOptions defaults = needed ?? new();
        ReadOptions options = defaults with
        {
            Columns = invocation.Get(columns) ?? [],
            Pool = invocation.Get(pool),
            By = invocation.Get(by) ?? [],
            Where = invocation.Get(where) is [_, ..] conditions ? Array.ConvertAll(conditions, ToCondition) : defaults.Where,
            Missing = [.. (invocation.Get(missing) ?? []).SelectMany(Markers)],
            Sheet = invocation.Get(sheet),
            Count = invocation.Get(count),
            Event = invocation.Get(observed),
            Censored = invocation.Get(censored),
            LeftCensored = invocation.Get(leftCensored),
            FailedCode = invocation.Get(failedCode),
            Lower = invocation.Get(lower),
            Upper = invocation.Get(upper),
            OnTest = invocation.Get(onTest),
            HistoricYears = (int?)invocation.Get(historicYears),
            HistoricThreshold = invocation.Get(historicThreshold),
            HistoricPeaks = invocation.Has(historicPeaks) ? invocation.Get(historicPeaks)! : [],
            Maxima = (TimeBlock?)Choose(invocation, maxima),
            Minima = (TimeBlock?)Choose(invocation, minima),
            Average = (int?)invocation.Get(average),
            Time = invocation.Get(time) ?? [],
            WaterYearStart = (int?)invocation.Get(waterYearStart) ?? defaults.WaterYearStart,
            Coverage = invocation.Get(coverage) ?? defaults.Coverage,
            DayFirst = Choose(invocation, dateOrder) is { } order ? order == 0 : null,
            Delimiter = ToDelimiter(invocation.Get(delimiter)),
            DecimalMark = invocation.Get(decimalMark) is [('.' or ',') and var mark] ? mark
                : Choose(invocation, decimalMark) is { } named ? ".,"[named] : null,
            Encoding = invocation.Get(encoding),
            HasHeader = Choose(invocation, header) is { } answer ? answer == 0 : null,
            Skip = (int?)invocation.Get(skip) ?? 0,
            Cancellation = invocation.Cancellation,
        };
        invocation.WarnIfIdle(coverage, (options.Maxima ?? options.Minima) is null, "--maxima or --minima");
        return UsageException.Check(options, static read => read.Validate());
    }

    private static Option<string[]> Repeated(TailfitCommand command, string name, string value, string description) =>
        command.Flag(new Option<string[]>(name) { HelpName = value, Description = description });

    // The position of the given word among those that the option's help lists.
    private static int? Choose(Invocation invocation, Option<string> option)
    {
        if (invocation.Get(option) is not { } word)
        {
            return null;
        }

        string[] words = option.HelpName!.Split('|');
        return Array.IndexOf(words, word.ToLowerInvariant()) is >= 0 and int index ? index
            : throw new UsageException($"{option.Name}: '{word}' is not one of {string.Join(", ", words)}.");
    }

    // Taken as a list, the decimal comma of "-99,9" would drop every 9 in silence.
    private static string[] Markers(string list)
    {
        string[] markers = list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return markers is [[.., >= '0' and <= '9'], { Length: <= 2 } decimals] && decimals.All(char.IsAsciiDigit)
            ? throw new UsageException(
                $"--missing: '{list}' may be one number or two. Write a decimal point, or give --missing twice.")
            : markers;
    }

    private static KeyValuePair<string, string> ToCondition(string text) =>
        text.Split('=', 2) is [{ Length: > 0 } column, string cell]
        ? new(column, cell)
        : throw new UsageException($"--where: '{text}' is not of the form column=value.");

    private static char? ToDelimiter(string? word) => word switch
    {
        null => null,
        "comma" => ',',
        "semicolon" => ';',
        "tab" or "\\t" => '\t',
        "space" => ' ',
        "none" => '\n',
        [char mark] => mark,
        _ => throw new UsageException($"--delimiter: '{word}' is not comma, semicolon, tab, space, none, or one character."),
    };
}
