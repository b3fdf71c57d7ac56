namespace Tailfit.Host;

/// <summary>A plugin that could not be loaded.</summary>
/// <param name="Name">The name of its folder, or of its class if it was registered directly.</param>
/// <param name="Folder">Where it was found; null if it was registered directly.</param>
/// <param name="Cause">What is wrong, and what to do.</param>
public sealed record PluginProblem(string Name, string? Folder, string Cause);
