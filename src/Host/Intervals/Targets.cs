namespace Tailfit.Host;

/// <summary>The figures of a fit whose intervals are wanted, besides its parameters.</summary>
/// <param name="Points">The probabilities of its quantiles.</param>
internal sealed record Targets(Probability[] Points);
