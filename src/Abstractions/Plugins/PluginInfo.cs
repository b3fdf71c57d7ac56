namespace Tailfit.Abstractions;

/// <summary>A plugin and the ids of what it contributes.</summary>
/// <param name="Name">The plugin's name.</param>
/// <param name="Version">The plugin's version.</param>
/// <param name="Families">Its families.</param>
/// <param name="Fitters">Its fitters, as "family/method", or as "method" for one that fits any family.</param>
/// <param name="Tests">Its tests, and its null tables as "family/test".</param>
/// <param name="Readers">Its file formats.</param>
public sealed record PluginInfo(
    string Name,
    string Version,
    IReadOnlyList<string> Families,
    IReadOnlyList<string> Fitters,
    IReadOnlyList<string> Tests,
    IReadOnlyList<string> Readers)
{
    /// <summary>The folder that it was loaded from; null if it was registered directly.</summary>
    public string? Folder { get; init; }
}
