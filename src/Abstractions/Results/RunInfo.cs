using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>Where a result came from.</summary>
/// <param name="Version">The version of Tailfit.</param>
/// <param name="Seed">The seed of all random numbers.</param>
public sealed record RunInfo(string Version, long Seed)
{
    /// <summary>The version of each loaded plugin, by name.</summary>
    public IReadOnlyDictionary<string, string> Plugins { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The SHA-256 of each input in hexadecimal, by file name.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The options that were given, by name.</summary>
    public IReadOnlyDictionary<string, string> Options { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}
