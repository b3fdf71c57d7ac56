namespace Tailfit.Host;

/// <summary>The figure by which a rule orders fits. Smaller is better.</summary>
internal static class RankingScore
{
    // Chosen by simulation; docs/choosing.md has the study.
    private const double ChargePerParameter = 0.3;

    /// <summary>The rule in force: without the Anderson-Darling test, only the likelihood is left.</summary>
    public static RankingRule Rule(AnalysisPlan plan) =>
        plan.DistanceTest is null && plan.Options.Ranking is RankingRule.Auto or RankingRule.Ad ? RankingRule.Aicc : plan.Options.Ranking;

    public static string Name(RankingRule rule) => rule == RankingRule.Auto ? "penalized-ad" : rule.ToString().ToLowerInvariant();

    public static double? Of(FittedModel model, FitResult fit, AnalysisPlan plan) =>
        Of(model, fit, plan, model.FreeParameters().Length, () => MaximumLogLikelihood(model));

    /// <summary>The score of a fit with k estimates and this greatest log-likelihood.</summary>
    public static double? Of(FittedModel model, FitResult fit, AnalysisPlan plan, double k, Func<double> logLikelihood)
    {
        double n = model.Sample.Count;
        double score = Rule(plan) switch
        {
            RankingRule.Aicc => n > k + 1 ? (2 * k * n / (n - k - 1)) - (2 * logLikelihood()) : double.NaN,
            RankingRule.Bic => (k * Math.Log(n)) - (2 * logLikelihood()),
            RankingRule.Ad => Distance(model, fit, plan.DistanceTest!),
            _ => Distance(model, fit, plan.DistanceTest!) + (ChargePerParameter * k),
        };
        return double.IsFinite(score) ? score : null;
    }

    private static double Distance(FittedModel model, FitResult fit, IGofTest test) =>
        fit.Tests.FirstOrDefault(result => result.Test == test.Id)?.Statistic
        ?? (TestRunner.WhyNotApplicable(model, test) is null ? test.Statistic(model) : double.NaN);

    // The likelihood at other estimates falls short of the maximum by an amount that the criteria do not allow for.
    private static double MaximumLogLikelihood(FittedModel model)
    {
        FitterAbilities needs = (model.Sample.IsComplete ? 0 : FitterAbilities.Censoring)
            | (model.Options.Fixed.Count == 0 ? 0 : FitterAbilities.FixedParameters);
        IDistribution? maximum = model.Fitter.Method == Methods.MaximumLikelihood
            ? model.Distribution
            : Candidate.Find(model.Options.Catalog, model.Distribution.Family, Methods.MaximumLikelihood, needs).Fit(model.Sample, model.Options).Best;
        return maximum?.LogLikelihood(model.Sample) ?? double.NaN;
    }
}
