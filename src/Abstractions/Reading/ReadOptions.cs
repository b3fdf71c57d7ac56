namespace Tailfit.Abstractions;

/// <summary>
/// What to read from a file. A column is given by its name or by its position, from 1. An entry in a list of columns may
/// itself be a list with commas. What is left unset is taken from the file, where the file makes it plain.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>The value columns, one series each; "*" is every column of measurements.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Whether the value columns, or all cells if none is named, form one series.</summary>
    public bool Pool { get; init; }

    /// <summary>The columns whose cells divide the rows into series.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>
    /// The column whose cells divide each series further. Each part is read as a series with the name of the whole and a
    /// <see cref="Series.Batch"/> of its own, and may be empty.
    /// </summary>
    public string? Batch { get; init; }

    /// <summary>Columns with the cell that a row must have. Several entries for one column are alternatives.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Where { get; init; } = [];

    /// <summary>A workbook's sheet, by name or position.</summary>
    public string? Sheet { get; init; }

    /// <summary>Words or numbers that stand for a missing value, besides the usual ones.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The column that says how many units each row stands for.</summary>
    public string? Count { get; init; }

    /// <summary>The status column in which 1 is an observed value and 0 a right-censored one; "none" ignores any status.</summary>
    public string? Event { get; init; }

    /// <summary>The status column in which 1 is a right-censored value and 0 an observed one.</summary>
    public string? Censored { get; init; }

    /// <summary>The status column in which 1 is a left-censored value, such as a detection limit, and 0 an observed one.</summary>
    public string? LeftCensored { get; init; }

    /// <summary>
    /// The code of an observed value, or a list with commas, in the column of <see cref="Event"/> or, without that, of
    /// <see cref="LeftCensored"/>. Rows with any other code are censored.
    /// </summary>
    public string? FailedCode { get; init; }

    /// <summary>The column of the intervals' lower ends; an empty cell is left censoring.</summary>
    public string? Lower { get; init; }

    /// <summary>The column of the intervals' upper ends; an empty cell is right censoring.</summary>
    public string? Upper { get; init; }

    /// <summary>Type II censoring: the values are the smallest of this many units.</summary>
    public long? OnTest { get; init; }

    /// <summary>Reduces a time series to the largest value of each block.</summary>
    public TimeBlock? Maxima { get; init; }

    /// <summary>Reduces a time series to the smallest value of each block.</summary>
    public TimeBlock? Minima { get; init; }

    /// <summary>The column of dates; or those of date and time; or those of year, month, day, hour and minute.</summary>
    public IReadOnlyList<string> Time { get; init; } = [];

    /// <summary>Whether to keep the rows with their times, in a table of any size. A time that cannot be read is then an error.</summary>
    public bool KeepsTimes { get; init; }

    /// <summary>The columns to keep as covariates. "time" is the rows' time, if they have one. A row that lacks one is left out.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The column of the ages at which units came under observation.</summary>
    public string? Entry { get; init; }

    /// <summary>The number of days in a moving mean, whose block extremes are taken in place of the daily values'.</summary>
    public int? Average { get; init; }

    /// <summary>The month, from 1 to 12, in which a water year starts.</summary>
    public int WaterYearStart { get; init; } = 10;

    /// <summary>The share of a block, from 0 to 1, that must have values for the block to be kept.</summary>
    public double Coverage { get; init; } = 0.95;

    /// <summary>Whether 01/02/2024 is in February (true) or in January (false).</summary>
    public bool? DayFirst { get; init; }

    /// <summary>The number of years before the record in which only the historic peaks exceeded the threshold.</summary>
    public int? HistoricYears { get; init; }

    /// <summary>The level above which a peak of the historic years would be known.</summary>
    public double? HistoricThreshold { get; init; }

    /// <summary>The peaks of the historic years, in place of any that the file marks as historic.</summary>
    public IReadOnlyList<double> HistoricPeaks { get; init; } = [];

    /// <summary>What separates cells. A space stands for any run of spaces and tabs, and '\n' for one cell a line.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark, '.' or ','. The other one may then separate thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The name or code page number of the encoding of text that has no byte-order mark.</summary>
    public string? Encoding { get; init; }

    /// <summary>The number of lines to pass over at the top of a table.</summary>
    public int Skip { get; init; }

    /// <summary>Whether the first row, after skipped lines and comments, holds the column names.</summary>
    public bool? HasHeader { get; init; }

    /// <summary>Stops the reading.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Refuses options that are out of range or contradict each other, whatever the file.</summary>
    /// <exception cref="InputException">The options cannot be used.</exception>
    public void Validate()
    {
        bool blocks = (Maxima ?? Minima) is not null, status = (Event ?? Censored ?? LeftCensored) is not null;
        Refuse(this is { Event: not null, Censored: not null }, "Give --event or --censored, not both.");
        Refuse(FailedCode is not null && (Event is null or "none") && (LeftCensored is null || Censored is not null),
            "--failed-code needs the column of the codes. Name it with --event.");
        Refuse(FailedCode?.Trim(' ', ',') is "", "--failed-code needs a code, such as 2.");
        Refuse(Lower is null != Upper is null, "--lower and --upper go together. Give both.");
        Refuse(Lower is not null && (status || Pool || Columns.Count > 0),
            "--lower and --upper give the values and their censoring. Leave out --column, --pool and any status column.");
        Refuse(this is { Maxima: not null, Minima: not null }, "Give --maxima or --minima, not both.");
        Refuse(!blocks && Average is not null, "--average serves block extremes. Add --maxima or --minima.");
        Refuse(Average is < 1 or > 366, "--average must be from 1 to 366 days.");
        Refuse(blocks && KeepsTimes, "Give block extremes or --threshold, not both.");
        Refuse(blocks && (Entry is not null || Covariates.Any(name => name != "time")),
            "Block extremes have no entry ages, and no covariate but time, as in --model 'location ~ time'.");
        Refuse((KeepsTimes || Entry is not null || Covariates.Count > 0) && (OnTest is not null || HistoricYears is not null),
            "Peaks, models and entry ages need a row for each unit, so they cannot go with --on-test or a historic period.");
        Refuse(blocks && (Count is not null || OnTest is not null), "Block extremes cannot be taken with --count or --on-test.");
        Refuse(WaterYearStart is < 1 or > 12, "--water-year-start must be a month from 1 to 12.");
        Refuse(WaterYearStart != 10 && (Maxima ?? Minima) != TimeBlock.WaterYear,
            "--water-year-start needs --maxima water-year or --minima water-year.");
        Refuse(Coverage is not (>= 0 and <= 1), "--coverage must be a share from 0 to 1, such as 0.9.");
        Refuse(OnTest < 1, "--on-test must be 1 or more.");
        Refuse(HistoricYears is null != HistoricThreshold is null || (HistoricPeaks.Count > 0 && HistoricYears is null),
            "A historic period needs both --historic-years and --historic-threshold.");
        Refuse(HistoricYears < 1, "--historic-years must be 1 or more.");
        Refuse(!double.IsFinite(HistoricThreshold ?? 0), "--historic-threshold must be a finite number.");
        Refuse(HistoricYears is not null && (OnTest is not null || Minima is not null),
            "A historic period extends a record of maxima. It cannot go with --on-test or --minima.");
        Refuse(Delimiter is { } mark and not ('\t' or '\n')
            && (mark is < ' ' or > '~' or '"' or '#' or '.' or '-' || char.IsLetterOrDigit(mark)),
            "--delimiter must be comma, semicolon, tab, space, none, or a punctuation mark that is not part of a number.");
        Refuse(DecimalMark is not (null or '.' or ','), "--decimal must be point or comma.");
        Refuse(Skip < 0, "--skip must be 0 or more.");
    }

    private static void Refuse(bool condition, string message)
    {
        if (condition)
        {
            throw new InputException(message);
        }
    }
}
