namespace Tailfit.Plugins.Materials;

/// <summary>Lays out a basis analysis as values and tables.</summary>
internal static class BasisResult
{
    public static ProcedureResult Of(BasisAnalysis analysis, SimulationOptions simulation) => new()
    {
        Summary = BasisStatements.Summary(analysis),
        Values = Values(analysis),
        Tables = [Batches(analysis.Specimens), Outliers(analysis), Factors(analysis), WeibullMethods(analysis.Weibull), Basis(analysis)],
        Figures = [.. BasisFigures.Of(analysis)],
        Labels = new Dictionary<string, string>
        {
            ["sd"] = "SD",
            ["cv"] = "CV",
            ["mnr"] = "MNR",
            ["mnrCritical"] = "Critical MNR",
            ["adk"] = "ADK",
            ["adkCritical"] = "Critical ADK",
            ["leveneP"] = "Levene's p",
            ["osl"] = "OSL",
            ["A"] = "A-basis",
            ["B"] = "B-basis",
            ["factorA"] = "For A",
            ["factorB"] = "For B",
        },
        Conventions = [.. BasisStatements.Conventions(analysis, simulation)],
        Warnings = [.. BasisStatements.Warnings(analysis)],
    };

    private static OrderedDictionary<string, Datum> Values(BasisAnalysis analysis)
    {
        Specimens specimens = analysis.Specimens;
        NormedResidual? residual = NormedResidual.Of(specimens.Values);
        return new()
        {
            ["n"] = specimens.Values.Length,
            ["mean"] = analysis.Normal.Mean,
            ["sd"] = analysis.Normal.Sd,
            ["cv"] = analysis.Normal.Mean > 0 ? analysis.Normal.Sd / analysis.Normal.Mean : double.NaN,
            ["mnr"] = residual?.Statistic,
            ["mnrCritical"] = residual?.Critical,
            ["batches"] = specimens.Batches.Length > 0 ? specimens.Batches.Length : double.NaN,
            ["adk"] = analysis.Comparison?.Statistic,
            ["adkCritical"] = analysis.Comparison?.Critical,
            ["batchesDiffer"] = analysis.BatchesDiffer,
            ["leveneP"] = analysis.Levene,
            ["weibullShape"] = analysis.Weibull?.Fit.Shape,
            ["weibullScale"] = analysis.Weibull?.Fit.Scale,
            ["weibullMethod"] = analysis.WeibullMethod,
            ["method"] = analysis.Chosen?.Method,
            ["A"] = analysis.Chosen?.A,
            ["B"] = analysis.Chosen?.B,
        };
    }

    private static ResultTable Basis(BasisAnalysis analysis)
    {
        Datum[] Cells(BasisRow row) => [row.Method, row.A, row.B, row.Osl, row.Applies, row == analysis.Chosen ? "use this" : row.Objection];
        return new("basis", ["method", "A", "B", "osl", "applies", "remark"], [.. analysis.Rows.Select(Cells)]) { Title = "Basis values" };
    }

    private static ResultTable Batches(Specimens specimens)
    {
        Datum[] Cells(double[] batch, int i)
        {
            (double mean, double sd) = MeanAndSd.Of(batch);
            NormedResidual? residual = NormedResidual.Of(batch);
            return [specimens.BatchNames[i], batch.Length, mean, sd, batch[0], batch[^1], residual?.Statistic, residual?.Critical];
        }

        return new("batches", ["batch", "n", "mean", "sd", "least", "most", "mnr", "mnrCritical"], [.. specimens.Batches.Select(Cells)]);
    }

    private static ResultTable Outliers(BasisAnalysis analysis)
    {
        static Datum[] Cells((string? Batch, NormedResidual Test) outlier) =>
            [outlier.Batch is null ? "all values" : "its batch", outlier.Batch, outlier.Test.Value, outlier.Test.Statistic, outlier.Test.Critical];
        return new("outliers", ["among", "batch", "value", "mnr", "mnrCritical"], [.. analysis.Outliers.Select(Cells)]);
    }

    private static ResultTable Factors(BasisAnalysis analysis)
    {
        int n = analysis.Specimens.Values.Length;
        static Datum[] Cells(string name, Func<Content, double?> factor) => [name, factor(Content.A), factor(Content.B)];
        Datum[][] rows =
        [
            Cells("normal k", content => NormalTolerance.Factor(n, content)),
            Cells("weibull V", content => analysis.Weibull?.Factor(analysis.WeibullMethod, content)),
            Cells("distribution-free rank", content => DistributionFree.For(n, content).Rank),
            Cells("Hanson-Koopmans k", content => DistributionFree.For(n, content) is { IsHansonKoopmans: true } rule ? rule.Factor : null),
            Cells("anova T", content => analysis.Anova?.Factor(content)),
        ];
        return new("factors", ["factor", "factorA", "factorB"], rows) { IsDetail = true };
    }

    private static ResultTable WeibullMethods(WeibullTolerance? weibull)
    {
        Datum[] Cells(string method) => [method, weibull.Value(method, Content.A), weibull.Value(method, Content.B)];
        return new("weibullMethods", ["method", "A", "B"], weibull is null ? [] : [Cells(WeibullTolerance.Pivotal), Cells(WeibullTolerance.Conditional)])
        {
            Title = "Both Weibull methods",
            IsDetail = true,
        };
    }
}
