namespace Tailfit.Abstractions;

/// <summary>One method of estimation, for one family or for any. Safe to use from many threads.</summary>
public interface IFitter
{
    /// <summary>The method's id: "lmom".</summary>
    string Method { get; }

    /// <summary>The id of the one family that it fits, or null if it fits any. A family's own fitter wins.</summary>
    string? Family { get; }

    /// <summary>What it can do. A request beyond that goes to a generic fitter of the same method, if one can take it.</summary>
    FitterAbilities Abilities => FitterAbilities.None;

    /// <summary>Its own settings, whose values come in <see cref="FitOptions.Settings"/>. Fitters may share a setting.</summary>
    IReadOnlyList<Setting> Settings => [];

    /// <summary>Refuses values of its settings that suit none of these families, before any data are read.</summary>
    /// <exception cref="InputException">The values cannot be used.</exception>
    void CheckSettings(IReadOnlyList<IFamily> families, FitOptions options)
    {
    }

    /// <summary>Finds every solution, best first. Having none is an outcome with a reason, not an exception.</summary>
    FitOutcome Fit(IFamily family, Sample sample, FitOptions options);
}
