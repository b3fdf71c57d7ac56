namespace Tailfit.Host;

/// <summary>Reads the estimators of a study spec.</summary>
internal static class SpecEstimators
{
    private const string DefaultMethod = "default";

    public static StudyEstimator[] Read(SpecField list, IFamily parent, AnalysisOptions shared, bool isCensored, Catalog catalog)
    {
        if (list.Count > StudyLimits.MostEstimators)
        {
            throw list.Error($"has {list.Count} items, and the limit is {StudyLimits.MostEstimators}.");
        }

        StudyEstimator[] estimators = [.. list.Items().Select(item => item.Resolve(() => ReadOne(item, parent, shared, catalog)))];
        Sample likeTheData = isCensored ? Sample.SmallestOf([0], 2) : Sample.Of();
        foreach ((SpecField item, StudyEstimator estimator) in list.Items().Zip(estimators))
        {
            if (estimator.Plan.CandidatesFor(likeTheData) is [{ Fitter: null } lone])
            {
                throw item.Error($"cannot be used. No loaded plugin fits {lone.FamilyId} by {lone.Method}.");
            }

            if (Array.Find(estimator.Plan.CandidatesFor(likeTheData), own => own.Fitter is IInferenceSource { GivesDraws: true }) is { } drawing)
            {
                throw item.Error($"cannot be used. The values of {drawing.Method} come from draws, which a study does not make.");
            }

            if (estimators.Count(other => other.Name == estimator.Name) > 1)
            {
                throw item.Error($"has the name '{estimator.Name}', as another estimator does. Give each a name of its own.");
            }
        }

        return estimators;
    }

    private static StudyEstimator ReadOne(SpecField item, IFamily parent, AnalysisOptions shared, Catalog catalog)
    {
        SpecField? settings = item.IsText
            ? null
            : item.WithKeys("name", "family", "method", "trim", "fix", "select", "within", "approximateScores", "rank", "tests", "design");
        string method = (settings is null ? item : settings["method"])?.Word() ?? DefaultMethod;
        string[]? families = settings?["family"]?.Items().Select(family => family.Word()).ToArray();
        RankingRule? rank = settings?["rank"]?.Choice<RankingRule>();
        bool isDesign = settings?["design"]?.Switch() ?? false;
        AnalysisOptions options = shared with
        {
            Families = families ?? (rank is null && !isDesign ? [parent.Id] : []),
            Methods = method == DefaultMethod ? [] : [method],
            Trim = settings?["trim"] is not { } trim ? shared.Trim
                : trim.Items() is [var lower, var upper] ? new((int)lower.Whole(0, 1000), (int)upper.Whole(0, 1000))
                : throw trim.Error("must be two whole numbers, such as [1, 1]."),
            Fixed = (settings?["fix"]?.Members() ?? []).ToDictionary(pair => pair.Key, pair => pair.Value.Number()),
            Select = settings?["select"]?.Choice<SelectionRule>(),
            ApproximateScores = settings?["approximateScores"]?.Switch() ?? false,
            Ranking = rank ?? RankingRule.Auto,
            Tests = settings?["tests"]?.Items(mayBeEmpty: true).Select(test => test.Word()).ToArray(),
        };
        var plan = new AnalysisPlan(catalog, options, wantsAdvice: false);
        string name = settings?["name"]?.Word() ?? (isDesign ? "design" : null)
            ?? (plan.ComparesFits ? $"best by {RankingScore.Name(RankingScore.Rule(plan))}" : families is [string id] ? $"{id} {method}" : method);
        return new StudyEstimator(name, plan, (settings?["within"]?.Members() ?? []).ToDictionary(pair => pair.Key, pair => Range(pair, plan)))
        {
            IsDesign = isDesign,
        };
    }

    private static Interval Range(KeyValuePair<string, SpecField> pair, AnalysisPlan plan) =>
        plan.CandidatesFor(Sample.Of()).All(candidate => candidate.Family.IndexOf(pair.Key) < 0) ? throw pair.Value.Error("is not a parameter of the family.")
        : pair.Value.Items() is [var lower, var upper] && lower.Number() < upper.Number() ? new(lower.Number(), upper.Number())
        : throw pair.Value.Error("must be a lower and an upper end, such as [0, 1].");
}
