namespace Tailfit.Reports;

/// <summary>The tables of the values that a series' report leads with.</summary>
internal static class DesignSection
{
    public static void Write(Page page, SeriesResult series)
    {
        List<FitResult> pool = [.. series.Fits.Where(fit => fit.Pooled)];
        if (series.Design is { } design)
        {
            page.Heading(pool is [var only] ? $"Design values by {only.Label()}" : $"Design values, pooled over {Spell.Whole(pool.Count)} fits");
            Values(page, series, design.Quantiles, pool is [var alone] ? alone.IntervalMethod : null, "number good");
            Rarities(page, series, design.Exceedances);
            page.List([.. pool is [var own] ? own.Warnings : [], .. design.Warnings]);
        }
        else if (series.Fits is [{ Status: FitStatus.Ok, Quantiles.Count: > 0 } first, ..])
        {
            bool isDoubtful = first.Acceptable == false || first.LeftOut is not null;
            page.Heading($"Values by {first.Label()}" + (isDoubtful ? ", not to be relied on" : ""));
            Values(page, series, first.Quantiles, first.IntervalMethod, isDoubtful ? "number bad" : "number");
            Rarities(page, series, first.Exceedances);
            page.List(first.Warnings);
        }
    }

    private static void Values(Page page, SeriesResult series, IReadOnlyList<QuantileResult> quantiles, string? method, string style)
    {
        int digits = series.Digits();
        bool hasIntervals = method is not null || quantiles.Any(quantile => quantile.Interval() is not null);
        Cell[] IfIntervals(string text) => hasIntervals ? [Cell.Number(text)] : [];
        page.Table(
            [
                Cell.Number("Return period"), Cell.Number("Probability of not exceeding"), Cell.Number("Value" + series.InUnit()),
                .. IfIntervals(series.IntervalName() + (method is null ? "" : $", {method}")),
            ],
            [
                .. quantiles.Select(quantile => (Cell[])
                [
                    Cell.Number(Spell.Number(quantile.ReturnPeriod)),
                    Cell.Number(Spell.Probability(quantile.P)),
                    new Cell(Spell.Number(quantile.Value, digits), Style: style),
                    .. IfIntervals(Spell.Range(quantile.Interval(), digits)),
                ]),
            ]);
    }

    private static void Rarities(Page page, SeriesResult series, IReadOnlyList<Exceedance> exceedances)
    {
        string? under = exceedances.Any(rarity => rarity.Lower is not null) ? series.IntervalName() : null;
        static string? Range(double? lower, double? upper) => lower is { } from && upper is { } to ? Spell.Range(new Interval(from, to), 3) : null;
        page.Table(
            [
                Cell.Number("Given value" + series.InUnit()),
                Cell.Number(series.Tail == Tail.Upper ? "Probability of a higher value" : "Probability of this or a lower value", under),
                Cell.Number("Return period", under),
            ],
            [
                .. exceedances.Select(rarity => (Cell[])
                [
                    Cell.Number(Spell.Number(rarity.X, 12)),
                    Cell.Number(Spell.Number(rarity.Probability, 3), Range(rarity.Lower, rarity.Upper)),
                    Cell.Number(Spell.Number(rarity.ReturnPeriod, 3), Range(1 / rarity.Upper, 1 / rarity.Lower)),
                ]),
            ]);
    }
}
