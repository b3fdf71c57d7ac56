using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>Everything that a fit depends on, besides its family and data.</summary>
public sealed record FitOptions
{
    /// <summary>No fixed parameters, the method's own rules, and no other plugins.</summary>
    public static FitOptions Default { get; } = new();

    /// <summary>Parameters that are known, by name.</summary>
    public IReadOnlyDictionary<string, double> Fixed { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The trimming for <c>tlmom</c>. Other methods ignore it.</summary>
    public Trim Trim { get; init; } = new(1, 1);

    /// <summary>How to order several solutions; null for the method's own rule.</summary>
    public SelectionRule? Select { get; init; }

    /// <summary>The inner edges of right-closed χ² classes, ascending; null for default classes.</summary>
    public IReadOnlyList<double>? Classes { get; init; }

    /// <summary>Whether to use Q(i/(n+1)) in place of exact expected order statistics.</summary>
    public bool ApproximateScores { get; init; }

    /// <summary>The values of the settings that fitters declare.</summary>
    public SettingValues Settings { get; init; } = SettingValues.None;

    /// <summary>
    /// A member near which the solution is expected, as in a bootstrap. A search may begin there to save time,
    /// and must widen if that finds nothing.
    /// </summary>
    public IDistribution? Start { get; init; }

    /// <summary>Whether the reason for no solution is worth more work, such as trying other families. Simulations turn it off.</summary>
    public bool WantsAdvice { get; init; } = true;

    /// <summary>The other loaded plugins, for starting values and for naming a family that would do better.</summary>
    public Catalog Catalog { get; init; } = Catalog.Empty;

    /// <summary>Stops a long search.</summary>
    public CancellationToken Cancellation { get; init; }
}
