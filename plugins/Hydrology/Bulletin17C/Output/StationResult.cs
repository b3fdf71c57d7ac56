namespace Tailfit.Plugins.Hydrology;

/// <summary>The values and tables of one station.</summary>
internal static class StationResult
{
    private static readonly double[] UsualPeriods = [2, 5, 10, 25, 50, 100, 200, 500];

    // The chances of exceeding at which the curve is drawn, and over which its limits are made monotone.
    private static readonly double[] CurveChances =
        [0.999, 0.995, 0.99, 0.975, 0.95, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0.04, 0.02, 0.01, 0.005, 0.002, 0.001];

    private static readonly Dictionary<string, string> Labels = new()
    {
        ["mean"] = "Mean of log10",
        ["sd"] = "SD of log10",
        ["stationSkewMse"] = "Station skew MSE",
        ["regionalSkewMse"] = "Regional skew MSE",
        ["weightingFactor"] = "Weighting factor W",
        ["lowOutlierThreshold"] = "Low-outlier threshold",
        ["aep"] = "AEP",
        ["logVariance"] = "Variance of log10",
        ["pValue"] = "p-value",
    };

    public static ProcedureResult Of(FrequencyAnalysis analysis, FloodRecord record, IReadOnlyList<DesignProbability> asked)
    {
        DesignProbability[] wanted = asked.Count > 0 ? [.. asked] : [.. UsualPeriods.Select(period => DesignProbability.OfPeriod(period, Tail.Upper))];
        Probability[] probabilities = [.. wanted.Select(design => design.P).Union(CurveChances.Select(Probability.FromUpper)).OrderBy(p => p.Logit)];
        (LogQuantile[] curve, bool isMatched) = analysis.Quantiles(probabilities);
        (DesignProbability Design, LogQuantile Log)[] quantiles = [.. wanted.Select(design => (design, Array.Find(curve, point => point.P == design.P)))];
        List<PlottedFlood> floods = PlottingPositions.Of(record.Years);
        return new()
        {
            Summary = StationRemarks.Summary(analysis, record, quantiles),
            Values = ValuesOf(analysis),
            Tables = [QuantileTable(quantiles), .. TestTable(analysis.LowOutliers), FloodTable(analysis, floods), ThresholdTable(record)],
            Figures = [FloodPlots.Frequency(analysis, record, curve, floods), FloodPlots.Record(analysis, record)],
            Labels = Labels,
            Conventions = [.. StationRemarks.Conventions(analysis)],
            Notes = record.Notes,
            Warnings = [.. record.Warnings, .. StationWarnings.Of(analysis, curve, isMatched)],
        };
    }

    /// <summary>The flow with this common logarithm.</summary>
    public static double Flow(double log) => Math.Pow(10, log);

    private static double? YearOf(FloodYear year) => year.IsDated ? year.Year : null;

    private static OrderedDictionary<string, Datum> ValuesOf(FrequencyAnalysis analysis)
    {
        AnalysisChoices choices = analysis.Choices;
        var values = new OrderedDictionary<string, Datum>
        {
            ["years"] = analysis.Years.Count,
            ["exactPeaks"] = analysis.Years.Count(year => year.IsExact),
            ["historicFloods"] = analysis.Years.Count(year => year is { IsHistoric: true, IsBelowThreshold: false }),
            ["lowOutliers"] = analysis.Years.Count(analysis.LowOutliers.Includes),
            ["lowOutlierThreshold"] = analysis.LowOutliers.Threshold,
            ["mean"] = analysis.Moments.Mean,
            ["sd"] = analysis.Moments.Sd,
            ["skew"] = analysis.Moments.Skew,
            ["skewOption"] = choices.Skew.ToString().ToLowerInvariant(),
            ["stationSkew"] = analysis.Station.Skew,
            ["stationSkewMse"] = analysis.StationSkewMse,
        };
        if (choices.Skew != SkewOption.Station)
        {
            values["regionalSkew"] = choices.RegionalSkew;
            values["regionalSkewMse"] = choices.RegionalMse;
        }

        if (choices.Skew == SkewOption.Weighted)
        {
            values["weighting"] = choices.Weighting.ToString().ToLowerInvariant();
            values["weightingFactor"] = analysis.WeightingFactor;
        }

        values["level"] = choices.Level;
        return values;
    }

    private static ResultTable QuantileTable((DesignProbability Design, LogQuantile Log)[] quantiles) => new(
        "quantiles",
        ["p", "returnPeriod", "value", "lower", "upper", "aep", "logVariance"],
        [
            .. quantiles.Select(row => (Datum[])
            [
                row.Design.P.Lower, row.Design.ReturnPeriod, Flow(row.Log.Value), Flow(row.Log.Lower), Flow(row.Log.Upper),
                1 / row.Design.ReturnPeriod, row.Log.Variance,
            ]),
        ]);

    private static IEnumerable<ResultTable> TestTable(LowOutliers outliers)
    {
        Datum[][] rows = [.. outliers.PValues.Select((p, i) => (Datum[])[i + 1, outliers.Sample[i], p, outliers.Sample[i] < outliers.Threshold])];
        if (rows.Length > 0)
        {
            yield return new("lowOutlierTest", ["rank", "flow", "pValue", "lowOutlier"], rows) { Title = "Multiple Grubbs-Beck test", IsDetail = true };
        }
    }

    private static ResultTable FloodTable(FrequencyAnalysis analysis, List<PlottedFlood> floods)
    {
        Datum[] Row(FloodYear year, double exceedance) =>
            [YearOf(year), year.Flow.Lower, year.Flow.Upper, exceedance, year.IsHistoric, analysis.LowOutliers.Includes(year)];
        return new("floods", ["year", "lower", "upper", "aep", "historic", "lowOutlier"], [.. floods.Select(flood => Row(flood.Year, flood.Exceedance))])
        {
            Title = "Floods and their plotting positions",
            IsDetail = true,
        };
    }

    private static ResultTable ThresholdTable(FloodRecord record)
    {
        Datum[] Row(FloodYear[] run) =>
        [
            YearOf(run[0]), YearOf(run[^1]), run.Length, run[0].Perception.Lower, run[0].Perception.Upper,
            run.Count(year => year.IsBelowThreshold),
        ];
        return new("thresholds", ["start", "end", "years", "lower", "upper", "yearsBelow"], [.. record.Periods().Select(Row)])
        {
            Title = "Perception thresholds",
            IsDetail = true,
        };
    }
}
