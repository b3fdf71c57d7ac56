namespace Tailfit.Reports;

/// <summary>The parts of a report that concern the whole run.</summary>
internal static class RunSections
{
    public static string Anchor(int number) => "series-" + Spell.Whole(number);

    /// <summary>What the report leaves out of a long batch.</summary>
    public static string Extent(int count, string what) =>
        $"Of the {Spell.Whole(count)} {what}, this report shows the first {Spell.Whole(HtmlReport.DetailedSeries)} in full"
        + (count > HtmlReport.ListedSeries ? $" and lists the first {Spell.Whole(HtmlReport.ListedSeries)}. " : ". ")
        + "The CSV and JSON outputs hold them all. For the figures of another series, run it alone.";

    /// <summary>One row for each series of a batch, with its rarest design value and the fits behind it.</summary>
    public static void Overview(Page page, IReadOnlyList<SeriesResult> all)
    {
        page.Heading("Overview");
        if (all.Count > HtmlReport.DetailedSeries)
        {
            page.Paragraph(Extent(all.Count, "series"), "summary");
        }

        var rows = new List<Cell[]>();
        foreach (SeriesResult series in all.Take(HtmlReport.ListedSeries))
        {
            FitResult[] pool = [.. series.Fits.Where(fit => fit.Pooled)];
            FitResult? fit = pool.FirstOrDefault() ?? series.Fits.FirstOrDefault(fit => fit.Status == FitStatus.Ok);
            bool isSound = fit is { Acceptable: not false, LeftOut: null };
            QuantileResult? rarest = (series.Design?.Quantiles ?? (isSound ? fit!.Quantiles : [])).MaxBy(quantile => quantile.ReturnPeriod);
            string? trouble = series.Error ?? (series.Fits is [var only] ? only.Reason : null);
            rows.Add(
            [
                new Cell(series.Name, series.File) { Link = rows.Count < HtmlReport.DetailedSeries ? Anchor(rows.Count + 1) : null },
                Cell.Number(Spell.Whole(series.N)),
                pool.Length > 1 ? $"{Spell.Whole(pool.Length)} fits, pooled" : fit?.Label() ?? Spell.Nothing,
                fit is not null ? FitTables.Verdict(fit) with { Note = fit.LeftOut }
                    : new Cell(series.Error is null ? "no fit" : "error", trouble, "bad"),
                Cell.Number(Spell.Number(rarest?.ReturnPeriod)),
                FitTables.DesignValue(rarest, series.Digits()),
                series.Unit ?? "",
            ]);
        }

        page.Table(
            ["Series", Cell.Number("Count"), "Fit", "Verdict", Cell.Number("Return period"), Cell.Number("Design value", "interval"), ""],
            rows);
    }

    /// <summary>What is needed to repeat the run.</summary>
    public static void Record(Page page, RunInfo? run)
    {
        if (run is null)
        {
            return;
        }

        page.EndPart();
        page.Heading("Record of the run");
        var rows = new List<Cell[]>();
        foreach ((string file, string hash) in run.Inputs)
        {
            rows.Add(["Input", new Cell(file, "SHA-256 " + hash, "code")]);
        }

        rows.Add(["Options", run.Options.Count == 0 ? "none" : new Cell(Join(run.Options, "\n"), Style: "code")]);
        rows.Add(["Seed", Spell.Whole(run.Seed)]);
        rows.Add(["Tailfit version", run.Version]);
        rows.Add(["Plugins", run.Plugins.Count == 0 ? "none" : Join(run.Plugins, ", ")]);
        page.Table([], rows);
    }

    private static string Join(IReadOnlyDictionary<string, string> pairs, string separator) =>
        string.Join(separator, pairs.Select(pair => $"{pair.Key} {pair.Value}"));
}
