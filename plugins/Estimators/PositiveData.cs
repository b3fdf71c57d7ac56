namespace Tailfit.Plugins.Estimators;

/// <summary>
/// Some methods could fit a family of logarithms to zeros without noticing. The family's own fitter knows better.
/// </summary>
internal static class PositiveData
{
    /// <summary>Why the family's own default fitter turns away data that are not all positive; otherwise null.</summary>
    public static string? Objection(IFamily family, Sample sample, FitOptions options) =>
        sample.Values[0] <= 0 && sample.Count > family.Parameters.Count
        && family.Parameters.All(parameter => parameter.Role != ParameterRole.Location)
        && options.Catalog.FindFitter(family, family.DefaultMethod) is { Family: not null } own
        && own.Fit(family, sample, FitOptions.Default) is { Status: FitStatus.NotApplicable } refusal
            ? refusal.Reason
            : null;
}
