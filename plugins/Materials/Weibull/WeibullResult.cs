namespace Tailfit.Plugins.Materials;

/// <summary>Lays out a Weibull analysis as values and tables.</summary>
internal static class WeibullResult
{
    /// <summary>The table of ranks is left empty for more failures than this.</summary>
    public const int MostRanks = 10_000;

    public static ProcedureResult Of(WeibullAnalysis analysis) => new()
    {
        Summary = WeibullStatements.Summary(analysis),
        Values = Values(analysis),
        Tables =
        [
            new("estimates", ["method", "shape", "shapeLower", "shapeUpper", "scale", "scaleLower", "scaleUpper", "limits"], [.. Estimates(analysis)]),
            Quantiles(analysis),
            Ranks(analysis.Ranked),
        ],
        Figures = [WeibullPaper.Of(analysis)],
        Labels = new Dictionary<string, string>
        {
            ["r2"] = "r² on Weibull paper",
            ["osl"] = "Anderson-Darling OSL",
            ["quantileMethod"] = "B-lives by",
            ["scaleLower63"] = "Scale, 63.2% lower limit (\"assume one failure\")",
            ["rankXOnY"] = "Rank X on Y",
            ["rankYOnX"] = "Rank Y on X",
        },
        Conventions = [.. WeibullStatements.Conventions(analysis)],
        Notes = [.. WeibullStatements.Notes(analysis)],
        Warnings = [.. WeibullStatements.Warnings(analysis)],
    };

    /// <summary>B10 is the value by which 10% have failed.</summary>
    public static string LifeName(DesignProbability wanted) => "B" + Text.Number(100 * wanted.P.Lower, 10);

    private static OrderedDictionary<string, Datum> Values(WeibullAnalysis analysis)
    {
        OrderedDictionary<string, Datum> values = new()
        {
            ["n"] = analysis.Sample.Count,
            ["failures"] = analysis.Failures,
            ["suspensions"] = analysis.Sample.Count - analysis.Failures,
            ["level"] = analysis.Options.Confidence.Level,
            ["quantileMethod"] = analysis.Main.Method,
        };
        (string Key, double? Value)[] optional =
        [
            ("r2", analysis.Regression?.RSquared),
            ("osl", analysis.Osl),
            ("unbiasingFactor", analysis.Unbiasing),
            ("scaleLower63", analysis.Failures == 0 ? analysis.Weibayes?.ScaleFor(1) : null),
        ];
        foreach ((string key, double? value) in optional.Where(pair => pair.Value is not null))
        {
            values[key] = value;
        }

        return values;
    }

    private static IEnumerable<Datum[]> Estimates(WeibullAnalysis analysis)
    {
        static Datum[] Bare(string method, WeibullLine line) => [method, line.Shape, default, default, line.Scale, default, default, default];
        static Datum[] Limited(Estimate estimate, double? shape)
        {
            (Interval shapes, Interval scales) = (estimate.ShapeLimits, estimate.ScaleLimits);
            return [estimate.Method, shape, shapes.Lower, shapes.Upper, estimate.Line?.Scale, scales.Lower, scales.Upper, estimate.Confidence.Name];
        }

        if (analysis.Regression is { } regression)
        {
            yield return Bare("rank-x-on-y", regression.XOnY);
            yield return Bare("rank-y-on-x", regression.YOnX);
        }

        if (analysis.Likelihood is { Line: { } fit } likelihood)
        {
            yield return Limited(likelihood, fit.Shape);
            if (analysis.Unbiasing is { } factor)
            {
                yield return Limited(likelihood with { Method = "unbiased" }, factor * fit.Shape);
            }
        }

        if (analysis.Weibayes is not null)
        {
            yield return Limited(analysis.Main, analysis.Options.Shape);
        }
    }

    private static ResultTable Quantiles(WeibullAnalysis analysis)
    {
        Estimate main = analysis.Main;
        Datum[] Cells(DesignProbability wanted)
        {
            double height = WeibullLine.Height(wanted.P);
            Interval limits = main.LimitsAt(height);
            return
            [
                LifeName(wanted), wanted.P.Lower, wanted.ReturnPeriod, main.Line?.ValueAt(height), limits.Lower, limits.Upper,
                analysis.Regression?.XOnY.ValueAt(height), analysis.Regression?.YOnX.ValueAt(height),
            ];
        }

        return new("quantiles", ["life", "p", "returnPeriod", "value", "lower", "upper", "rankXOnY", "rankYOnX"], [.. analysis.Options.Probabilities.Select(Cells)])
        {
            Title = $"B-lives by {(analysis.Weibayes is null ? "maximum likelihood" : "Weibayes")}, with {main.Confidence.Name} limits",
        };
    }

    private static ResultTable Ranks(RankedFailure[] ranked) => new(
        "ranks",
        ["value", "adjustedRank", "position"],
        ranked.Length > MostRanks ? [] : [.. ranked.Select(failure => new Datum[] { failure.Time, failure.Rank, failure.Position })])
    {
        IsDetail = true,
    };
}
