namespace Tailfit.Plugins.Gld;

/// <summary>The plugin's entry point.</summary>
public sealed class GldPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Gld";
}
