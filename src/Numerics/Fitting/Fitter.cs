namespace Tailfit.Numerics;

/// <summary>A base for fitters that turns away, with a reason, the requests that the method cannot serve.</summary>
/// <param name="familyId">The one family that it fits, or null for any.</param>
/// <param name="method">The method's id.</param>
/// <param name="abilities">Whether it takes censored data and fixed parameters.</param>
public abstract class Fitter(string? familyId, string method, FitterAbilities abilities = FitterAbilities.None) : IFitter
{
    /// <inheritdoc/>
    public string Method => method;

    /// <inheritdoc/>
    public string? Family => familyId;

    /// <inheritdoc/>
    public FitterAbilities Abilities => abilities;

    /// <inheritdoc/>
    public FitOutcome Fit(IFamily family, Sample sample, FitOptions options) =>
        (WhyNotFixed(family, options) ?? WhyNotUsable(family, sample, options) ?? WhyNotApplicable(family, sample, options)) is { } reason
            ? FitOutcome.NotApplicable(reason)
            : FitCore(family, sample, options);

    /// <summary>The outcome with these parameters, or a failure if rounding has made them invalid.</summary>
    protected FitOutcome Solution(IFamily family, params ReadOnlySpan<double> parameters) => family.TryCreate(parameters) is { } member
        ? FitOutcome.Ok(member)
        : FitOutcome.Failed($"{family.Id} by {method} came to parameters that define no distribution: "
            + $"{string.Join(", ", parameters.ToArray().Select(value => Text.Number(value)))}.");

    /// <summary>Fits a sample that has passed the checks.</summary>
    protected abstract FitOutcome FitCore(IFamily family, Sample sample, FitOptions options);

    /// <summary>The fewest units that the method needs; by default, one for each free parameter.</summary>
    protected virtual int FewestValues(IFamily family, FitOptions options) => family.Parameters.Count - options.Fixed.Count;

    /// <summary>A further reason to turn the request away, such as data outside the family's range; otherwise null.</summary>
    protected virtual string? WhyNotApplicable(IFamily family, Sample sample, FitOptions options) => null;

    /// <summary>Why the fixed parameters cannot be honoured; otherwise null. <see cref="Fit"/> asks this itself.</summary>
    protected string? WhyNotFixed(IFamily family, FitOptions options)
    {
        if (options.Fixed.Count == 0)
        {
            return null;
        }

        foreach ((string name, double value) in options.Fixed)
        {
            int index = family.IndexOf(name);
            if (index < 0 || !family.Parameters[index].Allows(value))
            {
                return index < 0
                    ? $"{family.Id} has no parameter '{name}' to fix. It has {string.Join(", ", family.Parameters.Select(p => p.Name))}."
                    : $"{family.Id} does not allow {name} = {Text.Number(value, 7)}.";
            }
        }

        return abilities.HasFlag(FitterAbilities.FixedParameters) ? null : $"{method} cannot hold parameters of {family.Id} fixed. Use ml or mps.";
    }

    private string? WhyNotUsable(IFamily family, Sample sample, FitOptions options)
    {
        if (!sample.IsComplete && !abilities.HasFlag(FitterAbilities.Censoring))
        {
            return $"{method} cannot use censored data, and {sample.CensoredCount} of the {sample.Count} units are censored. Use ml.";
        }

        int fewest = Math.Max(1, FewestValues(family, options));
        if (sample.Count < fewest)
        {
            return $"{family.Id} by {method} needs at least {Text.Count(fewest, "value")}, and the sample has {sample.Count}.";
        }

        return sample.IsComplete && fewest > 1 && sample.Values[0] == sample.Values[^1]
            ? $"All {sample.Count} values equal {Text.Number(sample.Values[0], 7)}, so there is no spread to fit."
            : WhyNoLogarithms(family, sample.Values);
    }

    // A method that takes no logarithms itself would otherwise fit values that the family cannot produce.
    private static string? WhyNoLogarithms(IFamily family, ReadOnlySpan<double> values)
    {
        if (values is not [<= 0, ..] || !IsOfLogarithms(family))
        {
            return null;
        }

        int zeros = values.Count(0.0), count = values.ToArray().Count(value => value <= 0);
        string what = Text.Count(count, zeros == count ? "zero" : zeros == 0 ? "negative value" : "zero or negative value");
        return $"{what} {(count == 1 ? "rules" : "rule")} out {family.Id}, which describes the logarithms of the data. "
            + (zeros == count ? "Give --zeros separate, use" : "Use") + " a family with a free location, or give such values as censored below a detection limit and use ml.";
    }

    private static bool IsOfLogarithms(IFamily family) =>
        family.Parameters.Any(parameter => parameter.Role is ParameterRole.LogScale or ParameterRole.Log10Scale)
        && family.Parameters.All(parameter => parameter.Role != ParameterRole.Location)
        && family.TryCreate([.. family.Parameters.Select(parameter => parameter.Typical is [var usual, ..] ? usual : 1)])?.Support.Lower >= 0;
}
