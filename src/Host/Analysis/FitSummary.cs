namespace Tailfit.Host;

/// <summary>Turns a fitter's outcome into a result, and refuses a solution whose numbers make no sense.</summary>
internal static class FitSummary
{
    public static FitResult Of(Candidate candidate, FitOutcome outcome, Sample? sample, AnalysisPlan plan)
    {
        if (outcome.Best is not { } best)
        {
            return new(candidate.FamilyId, candidate.Method, outcome.Status) { Reason = outcome.Reason, Diagnostics = Copies.Of(outcome.Diagnostics) };
        }

        QuantileResult[] quantiles = Quantiles(best, plan);
        double? logLikelihood = sample is null ? null : best.LogLikelihood(sample);
        if (WhatIsWrong(best, quantiles, logLikelihood) is { } fault)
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
            Alternatives = outcome.Solutions.Count == 1 ? [] : Alternatives(outcome, sample, plan),
            Quantiles = quantiles,
            Diagnostics = Copies.Of(outcome.Diagnostics),
            Warnings = [.. outcome.Warnings, .. FitWarnings.For(best, sample, quantiles)],
        };
    }

    private static Alternative[] Alternatives(FitOutcome outcome, Sample? sample, AnalysisPlan plan) =>
    [
        .. outcome.Solutions.Skip(1).Select(other =>
            new Alternative(other.NamedParameters(), other.Support, Covers(other, sample)) { Quantiles = Quantiles(other, plan) }),
    ];

    private static bool? Covers(IDistribution distribution, Sample? sample) => sample is null ? null : distribution.CountOutside(sample) == 0;

    private static QuantileResult[] Quantiles(IDistribution distribution, AnalysisPlan plan)
    {
        var quantiles = new QuantileResult[plan.Points.Length];
        for (int i = 0; i < quantiles.Length; i++)
        {
            quantiles[i] = plan.Points[i].Under(distribution);
        }

        return quantiles;
    }

    private static string? WhatIsWrong(IDistribution distribution, QuantileResult[] quantiles, double? logLikelihood)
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

        return logLikelihood is double.NaN ? "a density that is not a number at one of the observations" : null;
    }
}
