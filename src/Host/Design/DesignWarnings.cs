namespace Tailfit.Host;

/// <summary>What a user should know before signing for a design value.</summary>
internal static class DesignWarnings
{
    private const int FewValues = 15, TimesTheRecord = 4;

    // Beyond these the record says next to nothing: a return period in lengths of the record, and the ratio of an interval's ends.
    private const int FarBeyondTheRecord = 50, WidestRatio = 10;

    private const string RaisedToZero =
        "A value or an interval fell below zero and is given as 0, since no observation is negative. If the quantity can be, give --signed.";

    private const string ConstantRate = "The model concerns the size of a peak. The number of peaks a year is taken to be the same at all covariate values.";

    /// <summary>The warnings that even a bare fit must give.</summary>
    public static IReadOnlyList<string> Essential(DesignResult design, FitResult[] fits, PreparedSeries series, TestResult[] checks)
    {
        bool isRaised = series is { IsPositive: true, Zeros: null } && design.Quantiles.Any(static quantile => quantile.Value == 0 || quantile.Lower == 0)
            && Array.Exists(fits, static fit => fit.Pooled && fit.Quantiles.Any(static quantile => quantile.Value < 0 || quantile.Lower < 0));
        string? trend = series.Model is null ? TrendChecks.Warning(checks, series.Peaks is not null, series.Rows) : null;
        return !isRaised && trend is null && series is { Peaks: null, Model: null } ? [] :
        [
            .. isRaised ? [RaisedToZero] : (string[])[],
            .. trend is null ? [] : (string[])[trend],
            .. series.Peaks?.Warnings ?? [],
            .. series.Model?.Table.Extrapolations(series.Model.Plan) ?? [],
            .. BeforeFirstEntry(design, series) is { } early ? [early] : (string[])[],
            .. series is { Peaks: not null, Model: not null } ? [ConstantRate] : (string[])[],
        ];
    }

    /// <summary>The warnings about the choice of fits and the reach of the record.</summary>
    public static IEnumerable<string> For(DesignResult design, PoolEntry[] entries, PreparedSeries series, AnalysisPlan plan)
    {
        if (!plan.ComparesFamilies && entries.Select(entry => entry.Objection).FirstOrDefault(reason => reason is not null) is { } objection)
        {
            yield return $"A comparison of families would leave {design.Families[0]} out of the design value ({objection}).";
        }
        else if (plan.ComparesFamilies && design.Families is [string only])
        {
            yield return $"Only {only} can serve, so nothing here allows for the choice of family.";
        }

        Sample sample = series.Sample.Recorded;
        if (sample.Values.Length is > 0 and < FewValues)
        {
            yield return $"With only {Text.Count(sample.Values.Length, "exact value")}, the tests can hardly tell families apart.";
        }

        if (Reach(design, series, plan.Options) is { } reach)
        {
            yield return reach;
        }
    }

    private static string? Reach(DesignResult design, PreparedSeries series, AnalysisOptions options)
    {
        Sample sample = series.Series.Sample.Recorded;
        foreach (QuantileResult quantile in design.Quantiles.OrderBy(quantile => quantile.ReturnPeriod))
        {
            if (WhyUnsupported(quantile, series, options) is { } reason)
            {
                string rarer = design.Quantiles.Any(other => other.ReturnPeriod > quantile.ReturnPeriod) ? " or a rarer one" : "";
                return $"A record of {Record(series)} cannot support the {Conclusion.Label(quantile, options)}{rarer}: {reason}.";
            }
        }

        // Above the longest-lasting unit of a test that was stopped, nothing was seen, however many units there were.
        if (series.Peaks is null && sample.Censored is [.., { Upper: double.PositiveInfinity } last]
            && design.Quantiles.Max(quantile => quantile.Value) > Math.Max(last.Lower, sample.Values is [.., double most] ? most : last.Lower))
        {
            return "A design value lies beyond the end of the test, and rests on the form of the tail.";
        }

        return design.Quantiles.Any(quantile => quantile.ReturnPeriod > TimesTheRecord * Length(series) && !IsSurelyZero(quantile, series))
            ? $"A design value lies far beyond a record of {Record(series)}, and rests on the form of the tail."
            : null;
    }

    private static string? WhyUnsupported(QuantileResult quantile, PreparedSeries series, AnalysisOptions options)
    {
        if (IsSurelyZero(quantile, series))
        {
            return null;
        }

        if (quantile.ReturnPeriod > FarBeyondTheRecord * Length(series))
        {
            return $"its return period is over {FarBeyondTheRecord} times the record";
        }

        if (quantile.Lower is null != quantile.Upper is null)
        {
            return "its interval is unbounded";
        }

        // Where zeros occur, an interval that starts at zero is no fault of the record.
        bool hasRatio = series.IsPositive && (series.Zeros is null || (options.Tail == Tail.Upper && quantile.Lower > 0));
        return hasRatio && quantile.Upper > WidestRatio * quantile.Lower ? $"the ends of its interval differ more than {WidestRatio}-fold" : null;
    }

    private static string? BeforeFirstEntry(DesignResult design, PreparedSeries series) =>
        series.Model?.Sorted.Entries?.Min() is { } first && design.Quantiles.Any(quantile => quantile.Value < first)
            ? $"No unit was watched before the age of {Text.Number(first, 7)}, so a design value below that rests on the form of the family."
            : null;

    private static double Length(PreparedSeries series) => series.Peaks?.Result.Years ?? series.Series.Sample.Count;

    private static string Record(PreparedSeries series) => series.Peaks is null ? $"{series.Series.Sample.Count}" : $"{Text.Number(Length(series), 3)} years";

    private static bool IsSurelyZero(QuantileResult quantile, PreparedSeries series) => quantile.P <= series.Zeros?.Share;
}
