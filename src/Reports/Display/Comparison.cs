namespace Tailfit.Reports;

/// <summary>The fits of a series side by side. An output asks for as many columns as it has room for.</summary>
/// <param name="Tests">The ids of the tests that have a column.</param>
/// <param name="Questions">The probabilities that have a column.</param>
/// <param name="Rows">The fits with a solution, in order of rank.</param>
internal sealed record Comparison(List<string> Tests, List<QuantileResult> Questions, List<Comparison.Row> Rows)
{
    public static Comparison Of(SeriesDisplay display, int mostTests, List<QuantileResult> questions)
    {
        List<string> tests = display.Tests[..Math.Min(display.Tests.Count, mostTests)];
        return new(tests, questions, display.Solved.ConvertAll(fit => new Row(
            fit,
            tests.ConvertAll(id => fit.Tests.FirstOrDefault(test => test.Test == id)),
            questions.ConvertAll(question => Answer(fit.Quantiles, question)))));
    }

    /// <summary>Among one solution's quantiles, that for the same probability and covariate values.</summary>
    public static QuantileResult? Answer(IReadOnlyList<QuantileResult> quantiles, QuantileResult question) => quantiles.FirstOrDefault(own =>
        own.P.Equals(question.P) && own.ReturnPeriod.Equals(question.ReturnPeriod) && HoldsAt(own, question.At));

    private static bool HoldsAt(QuantileResult quantile, IReadOnlyDictionary<string, double>? at) =>
        quantile.At is null || at is null ? quantile.At == at : quantile.At.Values.SequenceEqual(at.Values);

    /// <summary>A fit, with its outcome of each test and its value for each question; null where it has none.</summary>
    internal sealed record Row(FitResult Fit, List<TestResult?> Outcomes, List<QuantileResult?> Values);
}
