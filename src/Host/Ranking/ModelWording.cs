namespace Tailfit.Host;

/// <summary>What the conclusion adds for peaks and for a model.</summary>
internal static class ModelWording
{
    public static string At(IReadOnlyDictionary<string, double>? at) => at is null ? "" : " at " + ModelPlan.Spell(at);

    public static IEnumerable<string> Sentences(DesignResult design, FitResult leader, PreparedSeries series, AnalysisOptions options)
    {
        if (series.Peaks is { } peaks)
        {
            yield return peaks.Result.PeriodConvention == PeriodConvention.Annual
                ? "A T-year level has a chance of 1 in T of being passed in any year."
                : "A T-year level is passed once in T years on average.";
        }

        if (options.Model?.DesignLife is { } life && design.DesignLife is [var level])
        {
            yield return $"The level with a {Text.Number(100 * life.Risk)}% risk of being passed from {life.First} to {life.Last} is "
                + $"{Conclusion.Figure(level, series.Series.Unit, options)}.";
        }

        if (design.Contrasts.Count > 0 && series.Model?.Plan.At is [var first, var second])
        {
            yield return $"From {ModelPlan.Spell(first)} to {ModelPlan.Spell(second)}, "
                + $"{string.Join("; ", design.Contrasts.Select(contrast => Phrase(contrast, series.Series.Unit, options)))}.";
        }

        if (leader.LikelihoodRatio?.PValue is { } p)
        {
            yield return (leader.LikelihoodRatio.Test == ModelWork.TiesTest
                ? $"The data {(p <= Acceptance.Level ? "contradict" : "agree with")} the given coefficients for {leader.Family}"
                : $"The model's terms {(p <= Acceptance.Level ? "improve" : "do not clearly improve")} the fit of {leader.Family}")
                + $" (likelihood-ratio p = {Text.Number(p, 2)}).";
        }
    }

    private static string Phrase(Contrast contrast, string? unit, AnalysisOptions options)
    {
        string Figure(string? own) => Conclusion.Figure(new(0, 0, contrast.Value) { Lower = contrast.Lower, Upper = contrast.Upper }, own, options);
        string x = Text.Number(contrast.X ?? 0, 12);
        return (contrast.Kind, contrast.Value) switch
        {
            (Contrast.ProbabilityRatio, double.NaN) => $"passing {x} stays impossible under the fit",
            (Contrast.ProbabilityRatio, double.PositiveInfinity) => $"passing {x} goes from impossible under the fit to possible, so the ratio is infinite",
            (Contrast.ProbabilityRatio, _) => $"the chance of passing {x} is multiplied by {Figure(null)}",
            (Contrast.IntensityChange, _) => $"a value so rare changes by {Figure(unit)}",
            _ => $"the median is multiplied by {Figure(null)}",
        };
    }
}
