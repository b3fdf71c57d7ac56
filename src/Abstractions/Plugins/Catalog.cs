namespace Tailfit.Abstractions;

/// <summary>An immutable set of plugins, and the way to find what they contribute.</summary>
public sealed class Catalog
{
    private readonly Contributions[] plugins;
    private readonly Dictionary<string, IFamily> families;
    private readonly Dictionary<string, IFitter[]> fittersByMethod;

    private Catalog(Contributions[] plugins)
    {
        this.plugins = plugins;
        Plugins = [.. plugins.Select(plugin => plugin.Info)];
        Families = [.. plugins.SelectMany(plugin => plugin.Families)];
        Tests = [.. plugins.SelectMany(plugin => plugin.Tests)];
        MultivariateTests = [.. plugins.SelectMany(plugin => plugin.MultivariateTests)];
        Readers = [.. plugins.SelectMany(plugin => plugin.Readers)];
        Procedures = [.. plugins.SelectMany(plugin => plugin.Procedures)];
        families = Families.ToDictionary(family => family.Id, StringComparer.OrdinalIgnoreCase);
        fittersByMethod = plugins.SelectMany(plugin => plugin.Fitters)
            .GroupBy(fitter => fitter.Method, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(group => group.Key, group => group.ToArray(), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The catalogue without plugins.</summary>
    public static Catalog Empty { get; } = new([]);

    /// <summary>The plugins, in the order in which they were added.</summary>
    public IReadOnlyList<PluginInfo> Plugins { get; }

    /// <summary>Every family.</summary>
    public IReadOnlyList<IFamily> Families { get; }

    /// <summary>The id of every method that some fitter offers.</summary>
    public IReadOnlyCollection<string> Methods => fittersByMethod.Keys;

    /// <summary>Every fitter.</summary>
    public IEnumerable<IFitter> Fitters => plugins.SelectMany(plugin => plugin.Fitters);

    /// <summary>Every test of fit.</summary>
    public IReadOnlyList<IGofTest> Tests { get; }

    /// <summary>Every test of paired columns.</summary>
    public IReadOnlyList<IMultivariateTest> MultivariateTests { get; }

    /// <summary>Every file format that plugins add.</summary>
    public IReadOnlyList<ISeriesReader> Readers { get; }

    /// <summary>Every prescribed procedure.</summary>
    public IReadOnlyList<IProcedure> Procedures { get; }

    /// <summary>The catalogue of these plugins.</summary>
    /// <exception cref="InputException">A plugin contributes nothing, or an id is taken.</exception>
    public static Catalog Of(params IEnumerable<IPlugin> plugins) => plugins.Aggregate(Empty, (catalog, next) => catalog.With(next));

    /// <summary>This catalogue and one more plugin, which came from <paramref name="folder"/> if that is given.</summary>
    /// <exception cref="InputException">The plugin contributes nothing, or an id is taken.</exception>
    public Catalog With(IPlugin plugin, string? folder = null)
    {
        var added = new Contributions(plugin, folder);
        var claims = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (added.Claims().FirstOrDefault(claim => !claims.Add(claim)) is { } repeated)
        {
            throw new InputException($"The plugin {added.Info.Name} gives {repeated} twice.");
        }

        if (claims.Count == 1)
        {
            throw new InputException($"The plugin {added.Info.Name} contributes nothing: it lists no family, fitter, test, reader or procedure.");
        }

        foreach (Contributions other in plugins)
        {
            if (other.Claims().FirstOrDefault(claims.Contains) is { } taken)
            {
                throw new InputException($"The plugin {added.Info.Name} uses {taken}, which the plugin {other.Info.Name} already has.");
            }
        }

        return new Catalog([.. plugins, added]);
    }

    /// <summary>This catalogue without the plugin of that name.</summary>
    public Catalog Without(string pluginName) =>
        new([.. plugins.Where(plugin => !Same(plugin.Info.Name, pluginName))]);

    /// <summary>The family with this id, or null.</summary>
    public IFamily? FindFamily(string id) => families.GetValueOrDefault(id);

    /// <summary>The family with this id.</summary>
    /// <exception cref="InputException">No plugin has it.</exception>
    public IFamily GetFamily(string id) => FindFamily(id) ?? throw Unknown("family", "families", id, families.Keys);

    /// <summary>The test of fit with this id.</summary>
    /// <exception cref="InputException">No plugin has it.</exception>
    public IGofTest GetTest(string id) =>
        Tests.FirstOrDefault(test => Same(test.Id, id)) ?? throw Unknown("test", "tests", id, Tests.Select(test => test.Id));

    /// <summary>The procedure with this id.</summary>
    /// <exception cref="InputException">No plugin has it.</exception>
    public IProcedure GetProcedure(string id) =>
        Procedures.FirstOrDefault(procedure => Same(procedure.Id, id)) ?? throw Unknown("procedure", "procedures", id, Procedures.Select(procedure => procedure.Id));

    /// <summary>The family's own table for a test, or null.</summary>
    public INullTable? FindNullTable(string family, string test) =>
        plugins.SelectMany(plugin => plugin.NullTables).FirstOrDefault(table => Same(table.Family, family) && Same(table.Test, test));

    /// <summary>The family's own fitter of this method if it has the abilities, else a generic one that has, else null.</summary>
    public IFitter? FindFitter(IFamily family, string method, FitterAbilities needs = FitterAbilities.None)
    {
        IFitter? generic = null;
        foreach (IFitter fitter in fittersByMethod.GetValueOrDefault(method, []))
        {
            if ((fitter.Abilities & needs) != needs)
            {
                continue;
            }

            if (Same(fitter.Family, family.Id))
            {
                return fitter;
            }

            generic ??= fitter.Family is null ? fitter : null;
        }

        return generic;
    }

    private static bool Same(string? left, string right) => string.Equals(left, right, StringComparison.OrdinalIgnoreCase);

    private static InputException Unknown(string kind, string kinds, string id, IEnumerable<string> known) => new(known.Any()
        ? $"There is no {kind} '{id}'. The loaded {kinds} are: {string.Join(", ", known.Order(StringComparer.Ordinal))}."
        : $"There is no {kind} '{id}': no loaded plugin has any {kinds}.");
}
