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
        Cell[] IfModel(string text) => quantiles is [{ At: not null }, ..] ? [text] : [];
        Cell[] IfPredictive(string text) => quantiles is [{ Predictive: not null }, ..] ? [Cell.Number(text)] : [];
        page.Table(
            [
                .. IfModel("At"), Cell.Number(series.Peaks is null ? "Return period" : "Return period (years)"),
                Cell.Number("Probability of not exceeding", series.Peaks is null ? null : "for one peak"), Cell.Number("Value" + series.InUnit()),
                .. IfIntervals(series.IntervalName() + (method is null ? "" : $", {method}")), .. IfPredictive("Predictive value"),
            ],
            [
                .. quantiles.Select(quantile => (Cell[])
                [
                    .. IfModel(Spell.At(quantile.At)),
                    Cell.Number(Spell.Number(quantile.ReturnPeriod)),
                    Cell.Number(Spell.Probability(quantile.P)),
                    new Cell(Spell.Number(quantile.Value, digits), Style: style),
                    .. IfIntervals(Spell.Range(quantile.Interval(), digits)),
                    .. IfPredictive(Spell.Number(quantile.Predictive, digits)),
                ]),
            ]);
    }

    private static void Rarities(Page page, SeriesResult series, IReadOnlyList<Exceedance> exceedances)
    {
        string? under = exceedances.Any(rarity => rarity.Lower is not null) ? series.IntervalName() : null;
        double? Period(double? p) => series.Peaks?.Period == PeriodConvention.Recurrence && p is { } chance ? -1 / Numerics.Special.Log1p(-chance) : 1 / p;
        static string? Range(double? lower, double? upper) => lower is { } from && upper is { } to ? Spell.Range(new Interval(from, to), 3) : null;
        page.Table(
            [
                Cell.Number("Given value" + series.InUnit()),
                Cell.Number(
                    (series.Tail == Tail.Upper ? "Probability of a higher value" : "Probability of this or a lower value") + (series.Peaks is null ? "" : " in a year"),
                    under),
                Cell.Number("Return period", under),
            ],
            [
                .. exceedances.Select(rarity => (Cell[])
                [
                    Cell.Number(Spell.Number(rarity.X, 12), rarity.At is null ? null : Spell.At(rarity.At)),
                    Cell.Number(Spell.Number(rarity.Probability, 3), Range(rarity.Lower, rarity.Upper)),
                    Cell.Number(Spell.Number(rarity.ReturnPeriod, 3), Range(Period(rarity.Upper), Period(rarity.Lower))),
                ]),
            ]);
    }
}
