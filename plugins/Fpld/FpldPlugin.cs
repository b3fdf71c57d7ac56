namespace Tailfit.Plugins.Fpld;

/// <summary>The five-parameter lambda distribution and its fitters.</summary>
public sealed class FpldPlugin : IPlugin
{
    private readonly FiveParameterLambda form = new();

    /// <inheritdoc/>
    public string Name => "Fpld";

    /// <inheritdoc/>
    public IEnumerable<IFamily> Families => [form.Family];

    /// <inheritdoc/>
    public IEnumerable<IFitter> Fitters => form.CreateFitters();
}
