namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The plugin's entry point.</summary>
public sealed class ExtremeValuePlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "ExtremeValue";
}
