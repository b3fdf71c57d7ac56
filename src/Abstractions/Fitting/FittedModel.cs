namespace Tailfit.Abstractions;

/// <summary>A fitted distribution together with how it was obtained, so that the fit can be repeated on other data.</summary>
/// <param name="Family">The family that was asked for.</param>
/// <param name="Fitter">The fitter that was used.</param>
/// <param name="Options">The options that it was given.</param>
/// <param name="Sample">The data.</param>
/// <param name="Distribution">The chosen solution.</param>
public sealed record FittedModel(IFamily Family, IFitter Fitter, FitOptions Options, Sample Sample, IDistribution Distribution)
{
    /// <summary>The positions of the parameters that were estimated.</summary>
    public int[] FreeParameters()
    {
        IReadOnlyList<Parameter> parameters = Distribution.Family.Parameters;
        return [.. Enumerable.Range(0, parameters.Count).Where(i => !Options.Fixed.ContainsKey(parameters[i].Name))];
    }

    /// <summary>The same fit of other data, or null if it has no solution there.</summary>
    public FittedModel? Refit(Sample sample) =>
        Fitter.Fit(Family, Fitter.Abilities.HasFlag(FitterAbilities.Censoring) ? sample : sample.Recorded, Options).Best is { } best
            ? this with { Sample = sample, Distribution = best }
            : null;
}
