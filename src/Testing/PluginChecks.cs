namespace Tailfit.Testing;

/// <summary>Runs the checks on every part of a loaded plugin.</summary>
/// <param name="catalog">The plugin, and those that it relies on.</param>
/// <param name="timeLimit">The time after which a check that gives no answer fails.</param>
/// <param name="cancellation">Stops the run.</param>
internal sealed class PluginChecks(Catalog catalog, TimeSpan timeLimit, CancellationToken cancellation)
{
    /// <summary>Files in the formats of the plugin's readers.</summary>
    public IReadOnlyList<ExampleFile> Examples { get; init; } = [];

    /// <summary>Inputs that the plugin's procedure must give an answer for.</summary>
    public IReadOnlyList<ProcedureInput> ProcedureExamples { get; init; } = [];

    /// <summary>Throws if a procedure's settings cannot be made flags.</summary>
    public Action<IProcedure> RequireFlags { get; init; } = _ => { };

    /// <summary>The checks of the given families, and then of the plugin's tests, tables, readers and procedures.</summary>
    public IEnumerable<CheckResult> Run(PluginInfo plugin, IEnumerable<IFamily> families) =>
    [
        .. families.SelectMany(family => FamilyChecks.RunWithin(family, catalog, timeLimit, cancellation)),
        .. plugin.Tests.SelectMany(id =>
            Watch($"{(id.Contains('/', StringComparison.Ordinal) ? "table" : "test")} {id}", run => OfTest(run, id))),
        .. catalog.Readers.Where(reader => plugin.Readers.Contains(reader.Id)).SelectMany(reader =>
            Watch($"reader {reader.Id}", run => ReaderChecks.Run(run, reader, Examples, isOnlyReader: plugin.Readers.Count == 1))),
        .. plugin.Procedures.SelectMany(id =>
            Watch($"procedure {id}", run => ProcedureChecks.Run(run, catalog.GetProcedure(id), ProcedureExamples, RequireFlags))),
    ];

    private IReadOnlyList<CheckResult> Watch(string id, Func<CheckRun, IEnumerable<CheckResult>> checks)
    {
        var run = new CheckRun(id, catalog, new Watchdog(timeLimit), cancellation);
        return run.Watch(checks(run));
    }

    private IEnumerable<CheckResult> OfTest(CheckRun run, string id)
    {
        if (catalog.Tests.FirstOrDefault(test => test.Id == id) is { } ofFit)
        {
            return TestChecks.Run(run, ofFit);
        }

        if (catalog.MultivariateTests.FirstOrDefault(test => test.Id == id) is { } paired)
        {
            return PairedTestChecks.Run(run, paired);
        }

        string[] parts = id.Split('/', 2);
        return NullChecks.OfTable(run, catalog.FindNullTable(parts[0], parts[1])!);
    }
}
