namespace Tailfit.Data;

/// <summary>Applies the censoring schemes that the options describe and the file does not, to a series of any format.</summary>
internal static class Schemes
{
    public static Series Apply(Series series, ReadOptions options)
    {
        if (series.Error is not null
            || (options.OnTest is null && options.HistoricYears is null && series.UnusedHistoricPeaks.Count == 0))
        {
            return series;
        }

        try
        {
            return options.OnTest is { } units ? series with { Sample = SmallestOf(series.Sample, units), Observations = null }
                : options.HistoricYears is { } years ? WithHistoricPeriod(series, years, options)
                : series with
                {
                    Notes = [.. series.Notes, $"Set apart {Describe(series.UnusedHistoricPeaks)}, outside the systematic record. "
                        + "Give --historic-years and --historic-threshold to use historic peaks."],
                };
        }
        catch (InputException exception)
        {
            return series with { Sample = Sample.Of(), Error = exception.Message };
        }
    }

    private static Sample SmallestOf(Sample sample, long units) => sample.IsComplete
        ? Sample.SmallestOf(sample.Values, units)
        : throw new InputException(
            "--on-test needs the failures alone, but the file also has censored values. Leave --on-test out.");

    private static Series WithHistoricPeriod(Series series, int years, ReadOptions options)
    {
        bool given = options.HistoricPeaks.Count > 0;
        var period =
            new HistoricPeriod(years, options.HistoricThreshold!.Value, given ? options.HistoricPeaks : series.UnusedHistoricPeaks);
        string note =
            $"Added a historic period of {Text.Count(years, "year")} with {Describe(period.Peaks)}; its other years count "
            + $"as below {Text.Number(period.Threshold, 10)}."
            + (given && series.UnusedHistoricPeaks.Count > 0
                ? $" --historic-peaks replaces the file's {Describe(series.UnusedHistoricPeaks)}." : "");
        return series with
        {
            Sample = series.Sample.WithHistoricPeriod(period),
            UnusedHistoricPeaks = [],
            Notes = [.. series.Notes, note]
        };
    }

    private static string Describe(IReadOnlyList<double> peaks) => peaks.Count == 0 ? "no historic peak"
        : $"{Text.Count(peaks.Count, "historic peak")} ({Layout.Join(peaks.Select(peak => Text.Number(peak, 10)))})";
}
