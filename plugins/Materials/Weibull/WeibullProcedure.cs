namespace Tailfit.Plugins.Materials;

/// <summary>The Weibull analysis of lives or strengths, as reliability and ceramics laboratories do it.</summary>
internal sealed class WeibullProcedure : IProcedure
{
    public string Id => "weibull";

    public string Title => "Weibull analysis: rank regression, maximum likelihood, unbiased modulus and Weibayes";

    public IReadOnlyList<Setting> Settings =>
    [
        new("shape", SettingKind.Number, "A shape that is taken as known (Weibayes). It needs no failure.") { Range = new(0.01, 1000), ValueName = "M" },
        Setting.Choice("ranks", "The plotting positions.", RankedFailure.Median, RankedFailure.Benard, RankedFailure.Hazen),
        new("one-sided", SettingKind.Switch, "Give lower limits alone, at --level (0.9 unless given). Weibayes always does."),
        new("failure-terminated", SettingKind.Switch, "For Weibayes: the test stopped at a number of failures that was set beforehand."),
    ];

    public SharedSettings SharedSettings => SharedSettings.Probabilities | SharedSettings.Level | SharedSettings.Simulation;

    public Tail Tail => Tail.Lower;

    public IEnumerable<ProcedureJob> Jobs(ProcedureRequest request)
    {
        var options = new WeibullOptions(request);
        return request.ForEachSeries((series, simulation) => WeibullResult.Of(new(series, options, request.Catalog, simulation)));
    }
}
