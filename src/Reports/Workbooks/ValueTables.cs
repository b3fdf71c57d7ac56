using Named = (string Heading, Tailfit.Abstractions.Datum Cell);

namespace Tailfit.Reports;

/// <summary>The values of one series, pooled and by fit, with a cell for each number.</summary>
internal sealed class ValueTables(SeriesDisplay display)
{
    private const string Design = "design value";

    private readonly SeriesResult series = display.Series;

    /// <summary>The ends of an interval. One that could not be found says so, since an empty cell means that there is no interval.</summary>
    public static Named[] Ends(Interval? interval, string lower = "Lower", string upper = "Upper")
    {
        static Datum End(double? end) => end is double.NaN ? (Datum)"not found" : end;
        return [(lower, End(interval?.Lower)), (upper, End(interval?.Upper))];
    }

    /// <summary>The covariate values at which a figure holds.</summary>
    public static Named[] At(IReadOnlyDictionary<string, double>? at) => [.. at?.Select(pair => ((string, Datum))("At " + pair.Key, pair.Value)) ?? []];

    public static DisplayTable Under(DisplayTable table, FitResult fit, string? solution = null) =>
        table.Under(("Rank", fit.Rank), ("Family", fit.Family), ("Method", fit.Method), ("Verdict", Verdict.Of(fit).Word), ("Solution", solution));

    public Named[] Cells(QuantileResult? quantile, string value) =>
    [
        .. At(quantile?.At),
        (display.PeriodHeading, quantile?.ReturnPeriod),
        (series.Peaks is null ? "Probability of not exceeding" : "Probability of not exceeding, for one peak", quantile?.P),
        (value, quantile?.Value),
        .. Uncertainty(quantile?.Interval()),
        ("Predictive value", quantile?.Predictive),
        ("Unit", series.Unit),
    ];

    // Values that are not recommended have no place under this heading. They are among the quantiles, beside their verdict.
    public IEnumerable<DisplayTable> DesignValues() => Headline.Of(display) is { Tone: Tone.Good } lead
        ? [DisplayTable.Of(lead.Title, lead.Values.Quantiles, quantile => [.. Cells(quantile, "Design value"), ("Based on", display.Basis)])]
        : [];

    public IEnumerable<DisplayTable> Quantiles()
    {
        DisplayTable Table(IReadOnlyList<QuantileResult> quantiles) => DisplayTable.Of("Quantiles", quantiles, quantile => Cells(quantile, "Value"));
        foreach (FitResult fit in display.Solved)
        {
            yield return Under(Table(fit.Quantiles), fit, fit.Alternatives.Count > 0 ? Solution.Chosen(fit).Name : null);
            foreach (Solution other in Solution.Others(fit))
            {
                // The rank and the verdict are those of the chosen solution alone.
                yield return Table(other.Figures.Quantiles).Under(("Family", fit.Family), ("Method", fit.Method), ("Solution", other.Name));
            }
        }
    }

    public IEnumerable<DisplayTable> Exceedances()
    {
        DisplayTable Table(IReadOnlyList<Exceedance> exceedances) => DisplayTable.Of("Exceedances", exceedances.Select(own => GivenValue.Of(own, series)), rarity =>
        [
            .. At(rarity.Exceedance.At),
            ("Given value", rarity.Exceedance.X),
            ("Unit", series.Unit),
            (GivenValue.Heading(series), rarity.Exceedance.Probability),
            .. Uncertainty(rarity.Probabilities),
            (display.PeriodHeading, rarity.Exceedance.ReturnPeriod),
            .. Ends(rarity.Periods, "Shortest return period", "Longest return period"),
        ]);
        return [Pooled(Table(series.Design?.Exceedances ?? [])), .. display.Solved.Select(fit => Under(Table(fit.Exceedances), fit))];
    }

    public IEnumerable<DisplayTable> ModelFigures()
    {
        Named[] Row(string figure, double? x, double? p, double value, double? lower, double? upper) =>
        [
            ("Figure", figure), ("Given value", x), ("Probability of not exceeding, for the whole life", p),
            ("Value", double.IsNaN(value) ? (Datum)Text.Number(value) : value),
            .. Uncertainty(Spell.Between(lower, upper)),
        ];
        DisplayTable Table(IReadOnlyList<QuantileResult> life, IReadOnlyList<Contrast> contrasts) => DisplayTable.Of<Named[]>(
            "Model figures",
            [
                .. life.Select(level => Row("Design-life level", null, level.P, level.Value, level.Lower, level.Upper)),
                .. contrasts.Select(own => Row(DisplayTable.SpellOut(own.Kind), own.X, null, own.Value, own.Lower, own.Upper)),
            ],
            row => row);
        return
        [
            Pooled(Table(series.Design?.DesignLife ?? [], series.Design?.Contrasts ?? [])),
            .. display.Solved.Select(fit => Under(Table(fit.DesignLife, fit.Contrasts), fit)),
        ];
    }

    public Named[] Uncertainty(Interval? interval) => [.. Ends(interval), ("Interval level", interval is null ? null : series.Level)];

    private static DisplayTable Pooled(DisplayTable table) => table.Under(("Rank", default), ("Family", Design));
}
