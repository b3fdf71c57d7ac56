namespace Tailfit.Reports;

/// <summary>The parts of a report that concern the whole run.</summary>
internal static class RunSections
{
    public static string Anchor(int number) => "series-" + Spell.Whole(number);

    /// <summary>What the report leaves out of a long batch.</summary>
    public static string Extent(long count, string what) =>
        $"Of the {Spell.Whole(count)} {what}, this report shows the first {Spell.Whole(HtmlReport.DetailedSeries)} in full"
        + (count > HtmlReport.ListedSeries ? $" and lists the first {Spell.Whole(HtmlReport.ListedSeries)}. " : ". ")
        + "The CSV and JSON outputs hold them all. For the figures of another series, run it alone.";

    /// <summary>One row for each series of a batch, with its rarest design value and the fits behind it.</summary>
    public static void Overview(Page page, IReadOnlyList<SeriesResult> all, long count)
    {
        page.Heading("Overview");
        if (count > HtmlReport.DetailedSeries)
        {
            page.Paragraph(Extent(count, "series"), "summary");
        }

        var rows = new List<Cell[]>();
        foreach (SeriesResult series in all.Take(HtmlReport.ListedSeries))
        {
            var display = new SeriesDisplay(series);
            QuantileResult? rarest = display.Rarest;
            rows.Add(
            [
                new Cell(series.Name, series.File) { Link = rows.Count < HtmlReport.DetailedSeries ? Anchor(rows.Count + 1) : null },
                Cell.Number(Spell.Whole(series.N)),
                display.Basis ?? Spell.Nothing,
                display.First is { } fit ? FitTables.Judgement(fit) with { Note = fit.LeftOut }
                    : new Cell(series.Error is null ? "no fit" : "error", display.Trouble, "bad"),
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
        DisplayTable record = RunRecord.Of(run);
        page.Heading(record.Title);
        ILookup<string?, (string? Name, string Value)> settings = record.Rows.ToLookup(row => row[0].Text, row => (row[1].Text, DisplayTable.Spelling(row[2])));
        string List(string kind, string separator) => string.Join(separator, settings[kind].Select(own => $"{own.Name} {own.Value}".TrimStart()));
        page.Table(
            [],
            [
                .. settings[RunRecord.Input].Select(input => new Cell[] { RunRecord.Input, new(input.Name!, input.Value, "code") }),
                ["Options", settings.Contains(RunRecord.Option) ? new Cell(List(RunRecord.Option, "\n"), Style: "code") : "none"],
                [RunRecord.Seed, List(RunRecord.Seed, "")],
                [RunRecord.Version, List(RunRecord.Version, "")],
                ["Plugins", settings.Contains(RunRecord.Plugin) ? List(RunRecord.Plugin, ", ") : "none"],
            ]);
    }
}
