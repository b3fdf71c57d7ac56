namespace Tailfit.Families.Tests;

/// <summary>A plugin of whatever parts a test gives it.</summary>
internal sealed class PartsPlugin(params object[] parts) : IPlugin
{
    public string Name => "Parts";

    public IEnumerable<IFamily> Families => parts.OfType<IFamily>();

    public IEnumerable<IFitter> Fitters => parts.OfType<IFitter>();

    public IEnumerable<IGofTest> Tests => parts.OfType<IGofTest>();

    public IEnumerable<INullTable> NullTables => parts.OfType<INullTable>();

    public IEnumerable<IMultivariateTest> MultivariateTests => parts.OfType<IMultivariateTest>();

    public IEnumerable<ISeriesReader> Readers => parts.OfType<ISeriesReader>();

    /// <summary>Each failure, after the name of its check.</summary>
    public string[] Failures(Catalog others = null, params ExampleFile[] examples)
    {
        Catalog catalog = (others ?? Catalog.Empty).With(this);
        var checks = new PluginChecks(catalog, TimeSpan.FromMinutes(1), CancellationToken.None) { Examples = examples };
        return [.. checks.Run(catalog.Plugins[^1], Families).SelectMany(
            result => result.Failures.Select(failure => $"{result.Check}: {failure}"))];
    }
}
