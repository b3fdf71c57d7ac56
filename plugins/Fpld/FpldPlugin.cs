namespace Tailfit.Plugins.Fpld;

/// <summary>The plugin's entry point.</summary>
public sealed class FpldPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "Fpld";
}
