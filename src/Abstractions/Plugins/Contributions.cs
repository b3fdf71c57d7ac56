namespace Tailfit.Abstractions;

/// <summary>What one plugin offers, read from it once.</summary>
internal sealed class Contributions
{
    public Contributions(IPlugin plugin, string? folder)
    {
        Families = [.. plugin.Families];
        Fitters = [.. plugin.Fitters];
        Tests = [.. plugin.Tests];
        NullTables = [.. plugin.NullTables];
        MultivariateTests = [.. plugin.MultivariateTests];
        Readers = [.. plugin.Readers];
        Procedures = [.. plugin.Procedures];
        string[] tests =
        [
            .. Tests.Select(test => test.Id),
            .. MultivariateTests.Select(test => test.Id),
            .. NullTables.Select(table => $"{table.Family}/{table.Test}"),
        ];
        string[] fitters = [.. Fitters.Select(fitter => fitter.Family is null ? fitter.Method : $"{fitter.Family}/{fitter.Method}")];
        Info = new PluginInfo(plugin.Name, plugin.Version)
        {
            Families = [.. Families.Select(family => family.Id)],
            Fitters = fitters,
            Tests = tests,
            Readers = [.. Readers.Select(reader => reader.Id)],
            Procedures = [.. Procedures.Select(procedure => procedure.Id)],
            Folder = folder,
        };
    }

    public PluginInfo Info { get; }

    public IFamily[] Families { get; }

    public IFitter[] Fitters { get; }

    public IGofTest[] Tests { get; }

    public INullTable[] NullTables { get; }

    public IMultivariateTest[] MultivariateTests { get; }

    public ISeriesReader[] Readers { get; }

    public IProcedure[] Procedures { get; }

    /// <summary>Each thing that must be unique in a catalogue, named as a message would name it.</summary>
    public IEnumerable<string> Claims() =>
    [
        $"the name '{Info.Name}'",
        .. Info.Families.Select(id => $"the family '{id}'"),
        .. Info.Fitters.Select(id => $"the fitter '{id}'"),
        .. Info.Tests.Select(id => $"the test '{id}'"),
        .. Info.Readers.Select(id => $"the reader '{id}'"),
        .. Info.Procedures.Select(id => $"the procedure '{id}'"),
    ];
}
