namespace HouseProcedure;

/// <summary>A made-up lab's rule: the allowable strength is a fitted low quantile over a factor of safety.</summary>
public sealed class AllowableStrength : IPlugin, IProcedure
{
    /// <inheritdoc/>
    public string Name => "HouseProcedure";

    /// <inheritdoc/>
    public IEnumerable<IProcedure> Procedures => [this];

    /// <inheritdoc/>
    public string Id => "allowable";

    /// <inheritdoc/>
    public string Title => "Allowable strength by the house rule";

    /// <inheritdoc/>
    public IReadOnlyList<Setting> Settings =>
    [
        new("family", SettingKind.Text, "The family that is fitted.") { Default = "weibull" },
        new("safety-factor", SettingKind.Number, "What the quantile is divided by.") { Default = "1.5", Range = new(1, 10) },
    ];

    /// <inheritdoc/>
    public IEnumerable<ProcedureJob> Jobs(ProcedureRequest request) => request.ForEachSeries((series, _) =>
    {
        Sample sample = series.Sample;
        if (!sample.IsComplete || sample.Count < 10)
        {
            throw new InputException("The house rule needs at least 10 specimens, all tested to failure.");
        }

        IFamily family = request.Catalog.GetFamily(request.Settings.Text("family")!);
        IFitter fitter = request.Catalog.FindFitter(family, Methods.MaximumLikelihood) ?? throw new InputException("No plugin fits by ml.");
        FitOutcome outcome = fitter.Fit(family, sample, new() { Catalog = request.Catalog });
        IDistribution fit = outcome.Best ?? throw new InputException(outcome.Reason!);
        double factor = request.Settings.Number("safety-factor")!.Value, allowable = fit.Quantile(0.05) / factor;
        double[] shares = [0.01, 0.05, 0.1], positions = [.. Enumerable.Range(0, sample.Values.Length).Select(i => (i + 0.5) / sample.Count)];
        return new ProcedureResult
        {
            Summary = $"The allowable strength is {Text.Number(allowable)}.",
            Values = new Dictionary<string, Datum> { ["n"] = sample.Count, ["allowableStrength"] = allowable },
            Tables = [new("quantiles", ["p", "value"], [.. shares.Select(p => new Datum[] { p, fit.Quantile(p) })])],
            Figures =
            [
                new("Strengths", new(series.Name, AxisScale.Logarithmic), new("Failed", AxisScale.Weibull),
                [
                    new(PlotMark.Line, family.Title, [.. positions.Select(fit.Quantile)], positions) { Color = 0 },
                    new(PlotMark.Rings, "Specimens", sample.Values.ToArray(), positions),
                ]),
            ],
            Conventions = [$"The 5% quantile of {family.Id} by maximum likelihood, over {Text.Number(factor)}."],
        };
    });
}
