namespace Tailfit.Numerics;

/// <summary>How a local search ended.</summary>
internal enum Termination
{
    /// <summary>
    /// At a local maximum: in the interior, on a closed bound, or with an end point of finite density on the data.
    /// </summary>
    Maximum,

    /// <summary>The density at an extreme value grows without bound.</summary>
    Spike,

    /// <summary>A parameter heads for an open end of its domain.</summary>
    Runaway,

    /// <summary>The spread shrinks to nothing, or grows without bound.</summary>
    Degenerate,

    /// <summary>At the edge of the region in which the parameters define a distribution.</summary>
    Edge,

    /// <summary>With a location so far from the data that rounding hides the criterion.</summary>
    Rounding,

    /// <summary>On a level ridge.</summary>
    Undetermined,

    /// <summary>Still rising, for no reason that could be found.</summary>
    Unfinished,
}

/// <summary>Where a local search ended.</summary>
/// <param name="Termination">How it ended.</param>
/// <param name="Member">The last member, in standard units.</param>
/// <param name="Value">The criterion there.</param>
internal sealed record SearchResult(Termination Termination, IDistribution Member, double Value)
{
    /// <summary>The side of a spike, or the direction of a runaway or of the spread.</summary>
    public Side Side { get; init; }

    /// <summary>The parameter that runs away.</summary>
    public Parameter? Parameter { get; init; }

    /// <summary>The sides whose end points lie on the extreme values.</summary>
    public (bool Lower, bool Upper) Pinned { get; init; }
}
