namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>The plugin's entry point.</summary>
public sealed class GoodnessOfFitPlugin : IPlugin
{
    /// <inheritdoc/>
    public string Name => "GoodnessOfFit";
}
