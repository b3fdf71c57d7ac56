namespace Tailfit.Host;

/// <summary>Turns a fitter's outcome into a result, and refuses a solution whose numbers make no sense.</summary>
internal static class FitSummary
{
    public static FitResult Of(Candidate candidate, FitOutcome outcome, PreparedSeries? series, AnalysisPlan plan)
    {
        if (outcome.Best is not { } best)
        {
            return new(candidate.FamilyId, candidate.Method, outcome.Status) { Reason = outcome.Reason, Diagnostics = Copies.Of(outcome.Diagnostics) };
        }

        Sample? sample = series?.Sample;
        QuantileResult[] quantiles = Quantiles(best, series, plan);
        Exceedance[] exceedances = plan.Options.Values.Count == 0 ? [] : Exceedances(best, series, plan.Options);
        double? logLikelihood = sample is null ? null : best.LogLikelihood(sample);
        if (WhatIsWrong(best, quantiles, exceedances, logLikelihood) is { } fault)
        {
            return new(candidate.FamilyId, candidate.Method, FitStatus.Failed) { Reason = $"{candidate.FamilyId} gave {fault}." };
        }

        bool? covers = Covers(best, sample);
        return new(candidate.FamilyId, candidate.Method, FitStatus.Ok)
        {
            Rank = 1,
            ResolvedFamily = best.Family.Id == candidate.FamilyId ? null : best.Family.Id,
            Parameters = best.NamedParameters(),
            DerivedParameters = Copies.Of(best.Family.DerivedParameters(best)),
            Fixed = plan.Options.Fixed.Count == 0 ? [] : [.. plan.Options.Fixed.Keys],
            Support = best.Support,
            CoversData = covers,
            Acceptable = covers == false ? false : null,
            LogLikelihood = logLikelihood is { } value && double.IsFinite(value) ? value : null,
            SelectedBy = outcome.SelectedBy,
            Alternatives = outcome.Solutions.Count == 1 ? [] : Alternatives(outcome, series, plan),
            Quantiles = quantiles,
            Exceedances = exceedances,
            Diagnostics = Copies.Of(outcome.Diagnostics),
            Warnings = [.. outcome.Warnings, .. FitWarnings.For(best, candidate, series, quantiles)],
        };
    }

    private static Alternative[] Alternatives(FitOutcome outcome, PreparedSeries? series, AnalysisPlan plan) =>
    [
        .. outcome.Solutions.Skip(1).Select(other =>
            new Alternative(other.NamedParameters(), other.Support, Covers(other, series?.Sample)) { Quantiles = Quantiles(other, series, plan) }),
    ];

    private static bool? Covers(IDistribution distribution, Sample? sample) => sample is null ? null : distribution.CountOutside(sample) == 0;

    private static Exceedance[] Exceedances(IDistribution distribution, PreparedSeries? series, AnalysisOptions options) =>
        [.. options.Values.Select(x => Rarity.Under(distribution, series?.Zeros, x, options.Tail))];

    private static QuantileResult[] Quantiles(IDistribution distribution, PreparedSeries? series, AnalysisPlan plan)
    {
        var quantiles = new QuantileResult[plan.Points.Length];
        for (int i = 0; i < quantiles.Length; i++)
        {
            quantiles[i] = plan.Points[i].Under(distribution, series?.Zeros?.Share);
        }

        return quantiles;
    }

    private static string? WhatIsWrong(IDistribution distribution, QuantileResult[] quantiles, Exceedance[] exceedances, double? logLikelihood)
    {
        foreach (double parameter in distribution.Parameters)
        {
            if (!double.IsFinite(parameter))
            {
                return "a parameter that is not a finite number";
            }
        }

        for (int i = 0; i < quantiles.Length; i++)
        {
            if (!double.IsFinite(quantiles[i].Value))
            {
                return $"a quantile that is not a finite number at p = {Text.Number(quantiles[i].P, 7)}";
            }

            if (i > 0 && (quantiles[i].P - quantiles[i - 1].P) * (quantiles[i].Value - quantiles[i - 1].Value) < 0)
            {
                return $"quantiles that fall as p rises, near p = {Text.Number(quantiles[i].P, 7)}";
            }
        }

        if (Array.Find(exceedances, static rarity => rarity.Probability is not (>= 0 and <= 1)) is { } impossible)
        {
            return $"no probability between 0 and 1 at {Text.Number(impossible.X, 7)}";
        }

        return logLikelihood is double.NaN ? "a density that is not a number at one of the observations" : null;
    }
}
