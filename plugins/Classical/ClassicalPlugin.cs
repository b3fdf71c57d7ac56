namespace Tailfit.Plugins.Classical;

/// <summary>The plugin's entry point.</summary>
public sealed class ClassicalPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Classical";
}
