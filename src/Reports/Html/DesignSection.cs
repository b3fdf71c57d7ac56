namespace Tailfit.Reports;

/// <summary>The tables of the values that a series' report leads with.</summary>
internal static class DesignSection
{
    public static void Write(Page page, SeriesDisplay display)
    {
        if (Headline.Of(display) is { } lead)
        {
            page.Heading(lead.Title);
            Values(page, display, lead);
            Rarities(page, display.Series, [.. lead.Values.Exceedances.Select(exceedance => GivenValue.Of(exceedance, display.Series))]);
            page.List(lead.Values.Warnings);
        }
    }

    private static void Values(Page page, SeriesDisplay display, Headline lead)
    {
        (SeriesResult series, IReadOnlyList<QuantileResult> quantiles, string? method) = (display.Series, lead.Values.Quantiles, lead.IntervalMethod);
        int digits = series.Digits();
        bool hasIntervals = method is not null || quantiles.Any(quantile => quantile.Interval() is not null);
        Cell[] IfIntervals(string text) => hasIntervals ? [Cell.Number(text)] : [];
        Cell[] IfModel(string text) => quantiles is [{ At: not null }, ..] ? [text] : [];
        Cell[] IfPredictive(string text) => quantiles is [{ Predictive: not null }, ..] ? [Cell.Number(text)] : [];
        page.Table(
            [
                .. IfModel("At"), Cell.Number(display.PeriodHeading),
                Cell.Number("Probability of not exceeding", series.Peaks is null ? null : "for one peak"), Cell.Number("Value" + series.InUnit()),
                .. IfIntervals(series.IntervalName() + (method is null ? "" : $", {method}")), .. IfPredictive("Predictive value"),
            ],
            [
                .. quantiles.Select(quantile => (Cell[])
                [
                    .. IfModel(Spell.At(quantile.At)),
                    Cell.Number(Spell.Number(quantile.ReturnPeriod)),
                    Cell.Number(Spell.Probability(quantile.P)),
                    Cell.Number(Spell.Number(quantile.Value, digits)).In(lead.Tone),
                    .. IfIntervals(Spell.Range(quantile.Interval(), digits)),
                    .. IfPredictive(Spell.Number(quantile.Predictive, digits)),
                ]),
            ]);
    }

    private static void Rarities(Page page, SeriesResult series, List<GivenValue> rarities)
    {
        string? under = rarities.Exists(rarity => rarity.Probabilities is not null) ? series.IntervalName() : null;
        static string? Range(Interval? range) => range is null ? null : Spell.Range(range, 3);
        page.Table(
            [Cell.Number("Given value" + series.InUnit()), Cell.Number(GivenValue.Heading(series), under), Cell.Number("Return period", under)],
            [
                .. rarities.Select(rarity => (Cell[])
                [
                    Cell.Number(Spell.Number(rarity.Exceedance.X, 12), rarity.Exceedance.At is { } at ? Spell.At(at) : null),
                    Cell.Number(Spell.Number(rarity.Exceedance.Probability, 3), Range(rarity.Probabilities)),
                    Cell.Number(Spell.Number(rarity.Exceedance.ReturnPeriod, 3), Range(rarity.Periods)),
                ]),
            ]);
    }
}
