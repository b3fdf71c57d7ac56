using Named = (string Heading, Tailfit.Abstractions.Datum Cell);

namespace Tailfit.Reports;

/// <summary>The sheets of summary statistics, with a row for each series.</summary>
internal static class DescriptionSheets
{
    public static Sheet[] Of(IReadOnlyList<SeriesDescription> all) =>
    [
        new("Summary", all.Select(series => DisplayTable.Of("Summary", [series], Statistics))),
        new(Remark.Title, all.Select(series => Remark.Table([.. Remark.Each(Remark.Error, series.Error), .. Remark.Each(Remark.Note, series.Notes)])
            .Under(("Series", series.Name), ("File", series.File)))),
    ];

    private static Named[] Statistics(SeriesDescription series)
    {
        static IEnumerable<Named> Orders(string[] names, IReadOnlyList<double> values) => names.Zip(values, (name, value) => (name, (Datum)value));
        bool isTrimmed = series.TrimmedLMoments.Count > 0;
        return
        [
            ("Series", series.Name), ("File", series.File), ("Unit", series.Unit), ("Error", series.Error),
            .. FitSheets.Counts(series.N, series.Censored, series.Sides), ("Missing", series.Missing),
            ("Minimum", series.Min), ("Median", series.Median), ("Maximum", series.Max), ("Sum", series.Sum), ("Mean", series.Moments.Mean),
            ("Standard deviation (n − 1)", series.StandardDeviation), ("Variance (n)", series.Moments.Variance),
            ("Skewness", series.Moments.Skewness), ("Kurtosis", series.Moments.Kurtosis),
            .. Orders(["l1", "l2", "t3", "t4", "t5"], series.LMoments),
            ("Trimmed below", isTrimmed ? series.Trim.Lower : (double?)null), ("Trimmed above", isTrimmed ? series.Trim.Upper : (double?)null),
            .. Orders(["Trimmed l1", "Trimmed l2", "Trimmed t3", "Trimmed t4", "Trimmed t5"], series.TrimmedLMoments),
            .. Orders(["b0", "b1", "b2", "b3", "b4"], series.ProbabilityWeightedMoments),
        ];
    }
}
