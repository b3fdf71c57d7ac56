using System.CommandLine;
using System.Security.Cryptography;
using Tailfit.Data;

namespace Tailfit.Cli;

/// <summary>Runs tests of paired columns, which need no fitted family.</summary>
internal sealed class TestCommand : TailfitCommand
{
    private readonly InputFiles input;
    private readonly Option<string[]> tests;
    private readonly OutputFlags output;
    private readonly ReportFlags report;
    private readonly SimulationFlags simulation;

    public TestCommand()
        : base("test", "Run a test that needs no fitted family, such as that of multivariate normality.")
    {
        input = new InputFiles(this);
        tests = Flag(Flags.Words("--test", "A,B", "The tests. Default: mvn."));
        output = new OutputFlags(this);
        report = new ReportFlags(this);
        simulation = new SimulationFlags(this);
    }

    public override int Run(Invocation invocation)
    {
        string[] paths = input.Paths(invocation);
        ReadOptions options = input.Options.Read(invocation);
        if (paths.Length > 1)
        {
            throw new UsageException("Give one file, and name its paired columns with --column a,b.");
        }

        IMultivariateTest[] chosen =
            Array.ConvertAll(invocation.Has(tests) ? invocation.Get(tests)! : ["mvn"], id => Find(invocation.Catalog, id));
        using OutputTarget target = output.Open(invocation, paths);
        using ReportFiles files = report.Open(invocation, [.. paths, .. target.Paths]);
        string name = InputFiles.NameOf(paths[0]);
        using MemoryStream content = ReadAll(invocation, paths[0]);
        input.Hashes[name] = Convert.ToHexStringLower(SHA256.HashData(content.GetBuffer().AsSpan(0, (int)content.Length)));
        var notes = new List<string>();
        IReadOnlyList<double[]> columns = SeriesReader.ReadColumns(content, name, options, notes);
        SimulationOptions simulated = simulation.Read(invocation);
        TestResult[] outcomes = Array.ConvertAll(chosen, test =>
            invocation.Call($"The test {test.Id}", watch => Copies.Of(test.Run(columns, SimulationFlags.Watched(simulated, watch)))));
        var result = new SeriesResult(options.Columns.Count > 0 ? string.Join(',', options.Columns) : Path.GetFileName(name))
        {
            N = columns[0].Length,
            Notes = notes,
            Tests = outcomes,
            Summary = string.Join(' ', outcomes.Where(outcome => outcome.PValue is not null).Select(outcome =>
                $"The hypothesis of {outcome.Test} is {(outcome.PValue <= Acceptance.Level ? "" : "not ")}rejected at the 5% level.")),
        };

        long seed = simulation.Seed(invocation) ?? RandomSource.DefaultSeed;
        RunInfo run = invocation.Analyzer.DescribeRun(seed) with { Inputs = input.Hashes, Options = invocation.GivenOptions() };
        var sink = new ResultSink(invocation.Terminal, target);
        sink.Write(result);
        sink.Complete(run);
        files.Add(result);
        files.Write(run);
        return App.Success;
    }

    private static MemoryStream ReadAll(Invocation invocation, string path)
    {
        using Stream file = InputFiles.Open(invocation, path);
        var content = new MemoryStream();
        file.CopyTo(content);
        content.Position = 0;
        return content;
    }

    private static IMultivariateTest Find(Catalog catalog, string id)
    {
        bool IsNamed(string other) => other.Equals(id, StringComparison.OrdinalIgnoreCase);
        string known = catalog.MultivariateTests.Count == 0
            ? "none"
            : string.Join(", ", catalog.MultivariateTests.Select(test => test.Id));
        return catalog.MultivariateTests.FirstOrDefault(test => IsNamed(test.Id)) ?? throw new InputException(
            catalog.Tests.Any(test => IsNamed(test.Id))
                ? $"{id} tests a fitted family. Use 'tailfit fit FILE --test {id}'."
                : $"There is no test '{id}' of paired columns. The loaded ones are: {known}.");
    }
}
