using Named = (string Heading, Tailfit.Abstractions.Datum Cell);

namespace Tailfit.Reports;

/// <summary>The sheets of fitted series. Each holds all the series, one below another.</summary>
internal static class FitSheets
{
    public static Sheet[] Of(IReadOnlyList<SeriesResult> all)
    {
        Sheet Each(string name, Func<SeriesDisplay, IEnumerable<DisplayTable>> tables) => new(name, all.SelectMany(series =>
            tables(new(series)).Where(table => table.Rows.Count > 0).Select(table => table.Under(("Series", series.Name), ("File", series.File)))));
        return
        [
            Each("Summary", display => [DisplayTable.Of("Summary", Leading(display), value => Summary(display, value))]),
            Each("Design values", display => new ValueTables(display).DesignValues()),
            Each(Remark.Title, Remarks),
            Each("Fits", Fits),
            Each("Parameters", display => display.Solved.SelectMany(fit => Parameters(display, fit))),
            Each("Quantiles", display => new ValueTables(display).Quantiles()),
            Each("Exceedances", display => new ValueTables(display).Exceedances()),
            Each("Model figures", display => new ValueTables(display).ModelFigures()),
            Each("Tests", Tests),
            Each("Thresholds", display => display.Series.Peaks?.Thresholds.Select(trial => DisplayTable.Of("Thresholds", [trial], Threshold)) ?? []),
            DataSheet.Of("Peaks", [.. all.Where(series => series is { Peaks: not null, Observations: not null }).Select(PeaksOf)]),
        ];
    }

    /// <summary>The counts of units, which are left empty where there are none.</summary>
    public static Named[] Counts(long count, long censored, CensoredSides sides)
    {
        static Datum Some(long units) => units > 0 ? units : (double?)null;
        return
        [
            ("Count", Some(count)), ("Censored", Some(censored)),
            ("Left-censored", Some(sides.Left)), ("Right-censored", Some(sides.Right)), ("Interval-censored", Some(sides.Interval)),
        ];
    }

    private static Series PeaksOf(SeriesResult series) => series.Observations!.ToSeries(series.Name) with { File = series.File, Unit = series.Unit };

    // A model has a value for each --at, and none of them stands for the others.
    private static IEnumerable<QuantileResult?> Leading(SeriesDisplay display) =>
        display.Reliable.Where(quantile => quantile.ReturnPeriod.Equals(display.Rarest!.ReturnPeriod)).DefaultIfEmpty();

    private static Named[] Summary(SeriesDisplay display, QuantileResult? rarest)
    {
        SeriesResult series = display.Series;
        PeaksResult? peaks = series.Peaks;
        return
        [
            .. new ValueTables(display).Cells(rarest, series.Design is null && rarest is not null ? "Value" : "Design value"),
            ("Conclusion", series.Summary ?? (series.Error is null ? display.Trouble : null)), ("Error", series.Error),
            ("Based on", rarest is null ? null : display.Basis),
            .. Counts(series.N, series.Censored, series.Sides),
            ("Tail", series.Error is null ? series.Tail.Word() : null), ("Ranked by", series.RankedBy),
            ("Probability of zero", series.ZeroShare), ("Resolution", series.Resolution),
            ("Threshold", peaks?.Threshold), ("Run (days)", peaks?.RunLength), ("Exceedances", peaks?.Exceedances), ("Peaks", peaks?.Clusters),
            ("Years", peaks?.Years), ("Peaks a year", peaks?.RatePerYear), ("Extremal index", peaks?.ExtremalIndex),
            ("Period", peaks?.PeriodConvention.ToString().ToLowerInvariant()),
        ];
    }

    private static IEnumerable<DisplayTable> Fits(SeriesDisplay display)
    {
        var comparison = Comparison.Of(display, int.MaxValue, []);
        yield return DisplayTable.Of("Fits", comparison.Rows, row =>
        [
            ("Rank", row.Fit.Rank), ("Family", row.Fit.Family), ("Resolved family", row.Fit.ResolvedFamily), ("Method", row.Fit.Method),
            ("Verdict", Verdict.InFull(row.Fit, display.Series.Sample, display.Series.Digits())), ("Pooled", row.Fit.Pooled), ("Score", row.Fit.Score),
            .. comparison.Tests.Zip(row.Outcomes, (id, outcome) => ((string, Datum))($"p-value ({id})", outcome?.PValue)),
            ("Log-likelihood", row.Fit.LogLikelihood),
            .. ValueTables.Ends(row.Fit.Support, "Support from", "Support to"),
            ("Intervals by", row.Fit.IntervalMethod), ("Reason", row.Fit.Reason),
        ]);
        yield return DisplayTable.Of("Not fitted", Unsolved.Among(display.Series.Fits).SelectMany(same => same.Fits), fit =>
            [("Family", fit.Family), ("Method", fit.Method), ("Verdict", Unsolved.Outcome(fit.Status)), ("Reason", fit.Reason)]);
    }

    private static IEnumerable<DisplayTable> Parameters(SeriesDisplay display, FitResult fit)
    {
        var values = new ValueTables(display);
        DisplayTable Table(string kind, IEnumerable<ParameterRow> estimates, IReadOnlyDictionary<string, double>? at = null) => DisplayTable.Of("Parameters", estimates, own =>
        [
            ("Kind", own.IsFixed ? "fixed " + kind : kind), ("Name", own.Name), .. ValueTables.At(at),
            ("Estimate", own.Value), ("Standard error", own.StandardError), .. values.Uncertainty(own.Interval),
        ]);
        static IEnumerable<ParameterRow> Bare(IReadOnlyDictionary<string, double> figures) => figures.Select(pair => new ParameterRow(pair.Key, pair.Value, false, null, null));

        IReadOnlyDictionary<string, double>? first = fit.Quantiles is [var quantile, ..] ? quantile.At : null;
        DisplayTable[] chosen =
        [
            Table("coefficient", ParameterRow.Of(fit, fit.Coefficients)),
            Table("parameter", ParameterRow.Of(fit, fit.Parameters), first),
            Table("derived", Bare(fit.DerivedParameters), first),
            Table("figure of the method", Bare(fit.Diagnostics)),
        ];
        return
        [
            .. chosen.Select(table => ValueTables.Under(table, fit, fit.Alternatives.Count > 0 ? Solution.Chosen(fit).Name : null)),
            .. Solution.Others(fit).Select(other =>
                Table("parameter", Bare(other.Figures.Parameters)).Under(("Family", fit.Family), ("Method", fit.Method), ("Solution", other.Name))),
        ];
    }

    private static IEnumerable<DisplayTable> Tests(SeriesDisplay display)
    {
        static DisplayTable Table(TestResult test, FitResult? fit) => DisplayTable.Of("Tests", [test], own =>
        [
            ("Family", fit?.Family), ("Method", fit?.Method), ("Test", own.Test),
            ("Statistic", own.FullStatistic()),
            ("p-value", own.PValue), ("p is an upper bound", own.PValue is null ? (bool?)null : own.PIsBound), ("Standard error of p", own.PStandardError),
            ("One-sided p (less)", own.PLess), ("One-sided p (greater)", own.PGreater),
            ("Basis", own.PMethod), ("Replicates", own.Replicates), ("Replicates without a fit", own.ReplicatesWithoutFit), ("Reason", own.Reason),
            .. own.Details.Select(pair => ((string, Datum))($"{pair.Key} ({own.Test})", pair.Value)),
        ]);
        return
        [
            .. display.Solved.SelectMany(fit => fit.AllTests().Select(test => Table(test, fit))),
            .. display.Series.Tests.Concat(display.Series.Checks).Select(test => Table(test, null)),
        ];
    }

    private static IEnumerable<DisplayTable> Remarks(SeriesDisplay display)
    {
        SeriesResult series = display.Series;
        yield return Remark.Table(
        [
            .. Remark.Each(Remark.Error, series.Error),
            .. Remark.Each(Remark.Warning, [.. series.Design?.Warnings ?? [], .. Remark.WarningsOf([.. series.Tests, .. series.Checks])]),
            .. Remark.Each(Remark.Note, series.Notes),
        ]).Under(("Family", default), ("Method", default));
        foreach (FitResult fit in series.Fits)
        {
            yield return Remark.Table(
            [
                .. Remark.Each(Remark.Error, fit.Status == FitStatus.Failed ? fit.Reason : null),
                .. Remark.Each(Remark.Warning, Remark.WarningsOf(fit)),
                .. Remark.Each(Remark.Convention, fit.Conventions),
                .. Remark.Each(Remark.Note, fit.Covariance?.Reason is { } reason ? "No standard errors: " + reason : null),
            ]).Under(("Family", fit.Family), ("Method", fit.Method));
        }
    }

    private static Named[] Threshold(ThresholdTrial trial) =>
    [
        ("Threshold", trial.Threshold), ("Peaks", trial.Clusters), ("Mean excess", trial.MeanExcess), ("Its standard error", trial.MeanExcessError),
        .. trial.Parameters.Select(pair => ((string, Datum))(pair.Key, pair.Value)),
        .. trial.StandardErrors.Select(pair => ((string, Datum))("Standard error of " + pair.Key, pair.Value)),
        ("Level of the longest return period", trial.ReturnLevel), ("Discrepancy", trial.Discrepancy),
    ];
}
