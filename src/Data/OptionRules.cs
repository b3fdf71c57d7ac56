namespace Tailfit.Data;

/// <summary>Refuses options that are out of range or contradict each other, before any reading.</summary>
internal static class OptionRules
{
    public static void Check(ReadOptions options)
    {
        bool blocks = (options.Maxima ?? options.Minima) is not null, status = (options.Event ?? options.Censored) is not null;
        Refuse(options is { Event: not null, Censored: not null }, "Give --event or --censored, not both.");
        Refuse(options.Lower is null != options.Upper is null, "--lower and --upper go together. Give both.");
        Refuse(options.Lower is not null && (status || options.Pool || options.Columns.Count > 0),
            "--lower and --upper give the values and their censoring. Leave out --column, --pool, --event and --censored.");
        Refuse(options is { Maxima: not null, Minima: not null }, "Give --maxima or --minima, not both.");
        Refuse(!blocks && options.Time.Count > 0, "--time serves block extremes. Add --maxima or --minima; for the values, use --column.");
        Refuse(blocks && (options.Count is not null || options.OnTest is not null), "Block extremes cannot be taken with --count or --on-test.");
        Refuse(options.WaterYearStart is < 1 or > 12, "--water-year-start must be a month from 1 to 12.");
        Refuse(options.WaterYearStart != 10 && (options.Maxima ?? options.Minima) != TimeBlock.WaterYear,
            "--water-year-start needs --maxima water-year or --minima water-year.");
        Refuse(options.Coverage is not (>= 0 and <= 1), "--coverage must be a share from 0 to 1, such as 0.9.");
        Refuse(options.OnTest < 1, "--on-test must be 1 or more.");
        Refuse(options.HistoricYears is null != options.HistoricThreshold is null || (options.HistoricPeaks.Count > 0 && options.HistoricYears is null),
            "A historic period needs both --historic-years and --historic-threshold.");
        Refuse(options.HistoricYears < 1, "--historic-years must be 1 or more.");
        Refuse(!double.IsFinite(options.HistoricThreshold ?? 0), "--historic-threshold must be a finite number.");
        Refuse(options.HistoricYears is not null && (options.OnTest is not null || options.Minima is not null),
            "A historic period extends a record of maxima. It cannot go with --on-test or --minima.");
        Refuse(options.Delimiter is { } delimiter && !DelimitedText.IsAllowed(delimiter),
            "--delimiter must be comma, semicolon, tab, space, none, or a punctuation mark that is not part of a number.");
        Refuse(options.DecimalMark is not (null or '.' or ','), "--decimal must be point or comma.");
        Refuse(options.Skip < 0, "--skip must be 0 or more.");
    }

    public static void CheckForPairs(ReadOptions options) => Refuse(
        options.By.Count > 0 || options.Pool || (options.Count ?? options.Event ?? options.Censored ?? options.Lower) is not null
            || (options.Maxima ?? options.Minima) is not null || (options.OnTest ?? options.HistoricYears) is not null,
        "Paired columns are read row by row, without groups, counts, censoring or block extremes. Use --where to choose rows.");

    private static void Refuse(bool condition, string message)
    {
        if (condition)
        {
            throw new InputException(message);
        }
    }
}
