namespace Tailfit.Plugins.Hydrology;

/// <summary>The values and tables of a regional analysis.</summary>
internal static class RegionalResult
{
    // More rows than this would push everything else off a terminal.
    private const int LongestShown = 40;

    public static ProcedureResult Of(RegionalAnalysis analysis) => new()
    {
        Summary = RegionalStatements.Summary(analysis),
        Values = Values(analysis),
        Tables = [Sites(analysis), Heterogeneity(analysis), Families(analysis), Parameters(analysis), Growth(analysis), Quantiles(analysis)],
        Figures = RegionalPlots.Of(analysis),
        Labels = Labels(),
        Conventions = [.. RegionalStatements.Conventions(analysis)],
        Notes = [.. RegionalStatements.Notes(analysis)],
        Warnings = [.. RegionalWarnings.Of(analysis)],
    };

    private static OrderedDictionary<string, Datum> Values(RegionalAnalysis analysis)
    {
        (Region region, Homogeneity homogeneity) = (analysis.Region, analysis.Homogeneity);
        var values = new OrderedDictionary<string, Datum>
        {
            ["sites"] = region.Sites.Count,
            ["n"] = region.ValueCount,
            ["t"] = region.Ratios.T,
            ["t3"] = region.Ratios.T3,
            ["t4"] = region.Ratios.T4,
            ["t5"] = region.Ratios.T5,
            ["criticalD"] = analysis.Discordancy.Critical,
            ["H1"] = homogeneity.Measures[0].H,
            ["H2"] = homogeneity.Measures[1].H,
            ["H3"] = homogeneity.Measures[2].H,
            ["homogeneity"] = homogeneity.Verdict,
            ["family"] = string.Join(",", analysis.Choice.Chosen.Select(curve => curve.Id)),
            ["replicates"] = homogeneity.Replicates,
        };
        if (analysis.Observed is { Pairs: > 0 } observed)
        {
            values["observedCorrelation"] = observed.Mean;
        }

        if (analysis.Design is { } design)
        {
            values["level"] = design.Level;
            values["correlation"] = design.Correlation;
            values["lcvRange"] = design.LcvRange;
        }

        return values;
    }

    private static Dictionary<string, string> Labels() => new()
    {
        ["n"] = "n",
        ["p"] = "p",
        ["t"] = "L-CV t",
        ["t3"] = "t3",
        ["t4"] = "t4",
        ["t5"] = "t5",
        ["tau3"] = "τ3",
        ["tau4"] = "τ4",
        ["criticalD"] = "Critical D",
        ["correlation"] = "Correlation in the bounds",
        ["lcvRange"] = "Range of L-CV in the bounds",
        ["relativeRmse"] = "Relative RMSE",
    };

    private static ResultTable Sites(RegionalAnalysis analysis)
    {
        Discordancy discordancy = analysis.Discordancy;
        IReadOnlyList<Datum> Row(Site site, int i) =>
        [
            site.Name, site.Length, discordancy.D[i], discordancy.IsDefined ? discordancy.IsDiscordant(i) : (bool?)null,
            site.Ratios.Mean, site.Ratios.T, site.Ratios.T3, site.Ratios.T4, site.Ratios.T5,
        ];

        return new("sites", ["site", "n", "D", "discordant", "mean", "t", "t3", "t4", "t5"], [.. analysis.Region.Sites.Select(Row)])
        {
            IsDetail = analysis.Region.Sites.Count > LongestShown,
        };
    }

    private static ResultTable Heterogeneity(RegionalAnalysis analysis)
    {
        static IReadOnlyList<Datum> Row(Homogeneity.Measure measure, int i) =>
            [$"H{i + 1}", measure.H, measure.Error, measure.V, measure.Simulated.Mean, measure.Simulated.Sd];

        return new("heterogeneity", ["measure", "H", "simulationError", "V", "simulatedMean", "simulatedSd"],
            [.. analysis.Homogeneity.Measures.Select(Row)]);
    }

    private static ResultTable Families(RegionalAnalysis analysis)
    {
        static IReadOnlyList<Datum> Row(GrowthCurve curve) =>
            [curve.Id, curve.Z, curve.ZError, double.IsNaN(curve.Z) ? (bool?)null : curve.IsAccepted, curve.Tau3, curve.Tau4];

        return new("families", ["family", "Z", "simulationError", "accepted", "tau3", "tau4"], [.. analysis.Choice.All.Select(Row)]);
    }

    private static ResultTable Parameters(RegionalAnalysis analysis)
    {
        List<IReadOnlyList<Datum>> rows = [];
        foreach (GrowthCurve curve in analysis.Choice.All.Append(analysis.Homogeneity.Parent).DistinctBy(curve => curve.Id))
        {
            foreach ((string name, double value) in curve.Member?.NamedParameters() ?? new Dictionary<string, double>())
            {
                rows.Add([curve.Id, name, value]);
            }
        }

        return new("parameters", ["family", "parameter", "value"], rows) { Title = "Parameters, for a mean of 1", IsDetail = true };
    }

    private static ResultTable Growth(RegionalAnalysis analysis) => new(
        "growth",
        ["family", "p", "returnPeriod", "value", "lower", "upper", "relativeRmse"],
        [.. analysis.Estimates.SelectMany(estimates => Rows(analysis, estimates.Curve, estimates.Growth))])
    {
        Title = "Growth factors",
    };

    private static ResultTable Quantiles(RegionalAnalysis analysis)
    {
        List<IReadOnlyList<Datum>> rows = [];
        foreach ((int i, Site site) in analysis.Region.Sites.Index())
        {
            foreach (CurveEstimates estimates in analysis.Estimates)
            {
                rows.AddRange(Rows(analysis, estimates.Curve, estimates.Sites[i]).Select(row => (Datum[])[site.Name, .. row]));
            }
        }

        return new("quantiles", ["site", "family", "p", "returnPeriod", "value", "lower", "upper", "relativeRmse"], rows)
        {
            Title = "Quantiles at the sites",
            IsDetail = rows.Count > LongestShown,
        };
    }

    private static IEnumerable<Datum[]> Rows(RegionalAnalysis analysis, GrowthCurve curve, BoundedValue[] values) =>
        analysis.Options.Probabilities.Zip(values, Datum[] (probability, value) =>
            [curve.Id, probability.P.Lower, probability.ReturnPeriod, value.Value, value.Lower, value.Upper, value.RelativeRmse]);
}
