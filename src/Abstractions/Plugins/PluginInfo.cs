namespace Tailfit.Abstractions;

/// <summary>A plugin and the ids of what it contributes.</summary>
/// <param name="Name">The plugin's name.</param>
/// <param name="Version">The plugin's version.</param>
public sealed record PluginInfo(string Name, string Version)
{
    /// <summary>Its families.</summary>
    public IReadOnlyList<string> Families { get; init; } = [];

    /// <summary>Its fitters, as "family/method", or as "method" for one that fits any family.</summary>
    public IReadOnlyList<string> Fitters { get; init; } = [];

    /// <summary>Its tests, and its null tables as "family/test".</summary>
    public IReadOnlyList<string> Tests { get; init; } = [];

    /// <summary>Its file formats.</summary>
    public IReadOnlyList<string> Readers { get; init; } = [];

    /// <summary>Its procedures.</summary>
    public IReadOnlyList<string> Procedures { get; init; } = [];

    /// <summary>The folder that it was loaded from; null if it was registered directly.</summary>
    public string? Folder { get; init; }
}
