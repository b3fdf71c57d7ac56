namespace Tailfit.Plugins.Materials;

/// <summary>The screening of one series, its basis values by every method, and the choice among them.</summary>
internal sealed class BasisAnalysis
{
    private const string NeedsPositive = "needs positive values";

    public BasisAnalysis(Specimens specimens, string weibullMethod, string firstFamily, Catalog catalog, SimulationOptions simulation)
    {
        (Specimens, WeibullMethod) = (specimens, weibullMethod);
        double[] values = specimens.Values;
        Normal = MeanAndSd.Of(values);
        if (specimens.WhyBatchesCannotBeCompared is null)
        {
            Comparison = BatchComparison.Of(specimens.Batches, values);
            Anova = new(specimens.Batches);
            Levene = OneWayAnova.Levene(specimens.Batches);
        }

        BasisRow lognormal = BasisRow.Lacking(BasisRow.Lognormal, NeedsPositive), weibull = BasisRow.Lacking(BasisRow.Weibull, NeedsPositive);
        if (values[0] > 0)
        {
            double[] logs = Array.ConvertAll(values, Math.Log);
            Lognormal = MeanAndSd.Of(logs);
            lognormal = NormalRow(BasisRow.Lognormal, logs, Lognormal, Math.Exp);
            Sample sample = Sample.Of(values);
            Weibull = WeibullLine.Fit(catalog, sample, out string reason) is { } fit ? new(sample, fit, catalog, simulation) : null;
            weibull = Weibull is null ? BasisRow.Lacking(BasisRow.Weibull, reason)
                : BasisRow.Of(BasisRow.Weibull, content => Weibull.Value(weibullMethod, content)).Tested(ObservedSignificance.OfWeibull(values, Weibull.Fit));
        }

        BasisRow[] pooled = [NormalRow(BasisRow.Normal, values, Normal, x => x), lognormal, weibull, FreeRow(values)];
        Rows = [.. pooled.Select(row => BatchesDiffer == true && row.B is not null ? row with { Objection = "the batches differ" } : row), AnovaRow()];
        Order = firstFamily == BasisRow.Weibull
            ? [BasisRow.Weibull, BasisRow.Normal, BasisRow.Lognormal, BasisRow.Free]
            : [BasisRow.Normal, BasisRow.Weibull, BasisRow.Lognormal, BasisRow.Free];
        Chosen = Order.Append(BasisRow.Anova).Select(method => Rows.First(row => row.Method == method)).FirstOrDefault(row => row.Applies);
        Outliers =
        [
            .. NormedResidual.Outliers(values).Select(test => ((string?)null, test)),
            .. specimens.Batches.SelectMany((batch, i) => NormedResidual.Outliers(batch).Select(test => ((string?)specimens.BatchNames[i], test))),
        ];
    }

    public Specimens Specimens { get; }

    public string WeibullMethod { get; }

    public MeanAndSd Normal { get; }

    /// <summary>Of the natural logarithms.</summary>
    public MeanAndSd? Lognormal { get; }

    public WeibullTolerance? Weibull { get; }

    public BatchComparison? Comparison { get; }

    /// <summary>Null if that was not tested.</summary>
    public bool? BatchesDiffer => Comparison?.Differ;

    public OneWayAnova? Anova { get; }

    /// <summary>The p-value of the test of equal variances.</summary>
    public double? Levene { get; }

    /// <summary>Each with the batch within which it stands out, or null if it does so among all values.</summary>
    public IReadOnlyList<(string? Batch, NormedResidual Test)> Outliers { get; }

    public IReadOnlyList<BasisRow> Rows { get; }

    /// <summary>The order in which the methods for pooled batches are tried.</summary>
    public IReadOnlyList<string> Order { get; }

    /// <summary>The method to use; null if none applies.</summary>
    public BasisRow? Chosen { get; }

    private static BasisRow NormalRow(string method, double[] values, MeanAndSd fit, Func<double, double> back) =>
        BasisRow.Of(method, content => back(fit.Mean - (NormalTolerance.Factor(values.Length, content) * fit.Sd)))
            .Tested(ObservedSignificance.OfNormal(values, fit));

    private static BasisRow FreeRow(double[] values)
    {
        BasisRow row = BasisRow.Of(BasisRow.Free, content => DistributionFree.For(values.Length, content).Of(values));
        return row.B is not null ? row : row with { Objection = values[0] > 0 ? "the lowest values are tied" : NeedsPositive };
    }

    private BasisRow AnovaRow() => Anova is null
        ? BasisRow.Lacking(BasisRow.Anova, Specimens.WhyBatchesCannotBeCompared!)
        : BasisRow.Of(BasisRow.Anova, content => Anova.Value(content)) with { Objection = BatchesDiffer == true ? null : "the batches can be pooled" };
}
