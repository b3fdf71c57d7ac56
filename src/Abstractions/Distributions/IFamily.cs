namespace Tailfit.Abstractions;

/// <summary>A parametric family of distributions. Safe to use from many threads.</summary>
public interface IFamily
{
    /// <summary>The name used on the command line and in results, in lower case: "gev".</summary>
    string Id { get; }

    /// <summary>The name for readers: "Generalized extreme value".</summary>
    string Title { get; }

    /// <summary>The parameters, in the order in which their values are passed.</summary>
    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The method used for complete data when the user names none.</summary>
    string DefaultMethod => Methods.LMoments;

    /// <summary>Whether the family is fitted when the user names none.</summary>
    bool InDefaultRun => true;

    /// <summary>The tails that it can speak for. In a comparison it has no part in a design value for any other.</summary>
    FamilyUses Uses => FamilyUses.BothTails;

    /// <summary>The member with these parameters, or null if they define no distribution.</summary>
    IDistribution? TryCreate(ReadOnlySpan<double> parameters);

    /// <summary>Other customary figures for a member, shown to readers beside its parameters: ξ = −k.</summary>
    IEnumerable<KeyValuePair<string, double>> DerivedParameters(IDistribution member) => [];
}
