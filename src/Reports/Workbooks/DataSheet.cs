using System.Globalization;

namespace Tailfit.Reports;

/// <summary>Series as they were read, in the columns by which Tailfit reads them again.</summary>
internal sealed class DataSheet
{
    private const string Time = "Time";
    private const int RowsAtOnce = 1024;

    // Excel has no date before 1900, and counts a 29 February in that year.
    private static readonly DateTime FirstDate = new(1900, 3, 1);
    private static readonly string[] OwnHeadings = ["Series", "File", "Unit", Time, "Year", "Value", "Lower", "Upper", "Count", "Entry"];

    private readonly bool hasRanges, hasCounts, hasYears, hasYearCovariate;

    private DataSheet(IReadOnlyList<Series> all)
    {
        hasRanges = all.Any(series => !series.Sample.IsComplete);
        hasCounts = all.SelectMany(RowsOf).Any(row => row.Count != 1);
        hasYears = all.SelectMany(series => Ordered(series)?.Rows ?? []).All(row => row.Time is not { } time || time == new DateTime(time.Year, 1, 1));
        hasYearCovariate = all.Any(series => Ordered(series)?.Covariates.Keys.Any(IsYear) == true);
    }

    public static Sheet Of(string name, IReadOnlyList<Series> all) => new(name, all.SelectMany(new DataSheet(all).TablesOf)) { TimeHeading = Time };

    private static bool IsYear(string name) => name.Equals("Year", StringComparison.OrdinalIgnoreCase);

    // The rows do not hold the units that a historic period or a number on test adds to the sample.
    private static Observations? Ordered(Series series) =>
        series.Observations is { } own && own.Rows.Sum(row => row.Count) == series.Sample.Count ? own : null;

    private static IEnumerable<Observation> RowsOf(Series series) => Ordered(series)?.Rows ?? RowsOf(series.Sample);

    private static IEnumerable<Observation> RowsOf(Sample sample)
    {
        for (int i = 0; i < sample.Values.Length; i++)
        {
            yield return new(sample.Values[i], sample.Values[i]);
        }

        foreach (CensoredGroup group in sample.Censored.ToArray())
        {
            yield return new(group.Lower, group.Upper, group.Count);
        }
    }

    private static string CovariateHeading(string name) =>
        !IsYear(name) && OwnHeadings.Contains(name, StringComparer.OrdinalIgnoreCase) ? name + " as covariate" : name;

    private static Datum Date(DateTime time)
    {
        if (time >= FirstDate)
        {
            return time.ToOADate();
        }

        return time.ToString(time == time.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
    }

    private IEnumerable<DisplayTable> TablesOf(Series series)
    {
        KeyValuePair<string, IReadOnlyList<double>>[] covariates = [.. Ordered(series)?.Covariates.AsEnumerable() ?? []];
        string[] headings = [.. OwnHeadings, .. covariates.Select(covariate => CovariateHeading(covariate.Key))];
        Datum[] Cells(Observation row, int index) =>
        [
            series.Name, series.File, series.Unit,
            row.Time is { } time && (!hasYears || hasYearCovariate) ? Date(time) : default,
            hasYears && !hasYearCovariate ? row.Time?.Year : null,
            row.IsExact ? row.Lower : (double?)null, End(row.Lower), End(row.Upper),
            hasCounts ? row.Count : (double?)null, row.Entry,
            .. covariates.Select(covariate => (Datum)covariate.Value[index]),
        ];
        return RowsOf(series).Select(Cells).Chunk(RowsAtOnce).Select(rows => new DisplayTable(series.Name, headings, rows));
    }

    private double? End(double end) => hasRanges && double.IsFinite(end) ? end : null;
}
