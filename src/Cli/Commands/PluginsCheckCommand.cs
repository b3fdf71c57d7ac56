using System.CommandLine;
using Tailfit.Data;
using Tailfit.Reports;
using Tailfit.Testing;

namespace Tailfit.Cli;

/// <summary>Runs the battery of checks on what a plugin adds, and on the families that it adds a fitter to.</summary>
internal sealed class PluginsCheckCommand : TailfitCommand
{
    public const int UsualSeconds = 30;
    private const int LargestExample = 1 << 22;

    private readonly Argument<string> path =
        new("PATH") { Description = "The plugin's output folder or assembly, or a .zip or .nupkg of it." };
    private readonly Option<string[]> example =
        new("--example") { HelpName = "FILE", Description = "A file to check the plugin's reader or procedure on. Repeatable." };
    private readonly OutputFlags output;

    public PluginsCheckCommand()
        : base("check", "Check a plugin's families, fitters, tests, tables, readers and procedures.", UsualSeconds)
    {
        Add(path);
        Flag(example);
        output = new OutputFlags(this);
    }

    public override int Run(Invocation invocation)
    {
        string source = invocation.Get(path)!;
        string[] files = invocation.Get(example) ?? [];
        using OutputTarget target = output.Open(invocation, [source, .. files]);
        if (target.Format == OutputFormat.Csv)
        {
            throw new UsageException("The checks come as a table or as JSON.");
        }

        // The installed plugins are left out, so that the verdict is the same for every user.
        var options = new TailfitOptions { StartTimeLimit = invocation.StartTimeLimit };
        Array.ForEach(invocation.Get(PluginFolders) ?? [], options.PluginFolders.Add);
        using var work = new WorkFolder();
        using var host = new PluginHost(options);
        invocation.WarnOfProblems(host);
        PluginInfo plugin = host.LoadOrExplain(
            PluginPackage.IsArchive(source) ? Unpack(source, work["plugin"], invocation.Cancellation) : source,
            cause => $"{source} does not load. {cause}");
        invocation.WarnIfIdle(example, plugin.Readers.Count + plugin.Procedures.Count == 0, "a reader or a procedure in the plugin");
        CheckResult[] results = Check(invocation, plugin, host.Catalog, Array.ConvertAll(files, file => ReadExample(invocation, file)));
        if (target.IsJson)
        {
            WriteJson(target, plugin, results);
        }
        else
        {
            WriteTable(new Page(target), plugin, results);
        }

        target.Commit();
        int failed = results.Count(result => !result.Passed);
        return failed == 0 ? App.Success
            : throw new InputException($"{plugin.Name} failed {failed} of {Text.Count(results.Length, "check")}.");
    }

    public static CheckResult[] Check(Invocation invocation, PluginInfo plugin, Catalog catalog, params ExampleFile[] examples) =>
    [
        .. new PluginChecks(catalog, invocation.TimeLimit, invocation.Cancellation)
        {
            Examples = examples,
            ProcedureExamples = plugin is { Procedures.Count: 1, Readers.Count: 0 } ? [.. examples.Select(file => new FileInput(file.Content, file.Name))] : [],
            RequireFlags = procedure => new RunCommand().Adopt(procedure),
        }.Run(plugin, FamiliesOf(plugin, catalog)),
    ];

    private static ExampleFile ReadExample(Invocation invocation, string file)
    {
        using Stream content = InputFiles.Open(invocation, file);
        byte[] bytes = new byte[LargestExample + 1];
        int length = content.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length is > 0 and <= LargestExample
            ? new ExampleFile(InputFiles.NameOf(file), bytes[..length])
            : throw new InputException($"The example '{file}' is {(length == 0 ? "empty" : "larger than 4 MB")}. Give a short file.");
    }

    private static string Unpack(string source, string folder, CancellationToken cancellation)
    {
        try
        {
            new PluginPackage(folder, cancellation).Unpack(source);
            return folder;
        }
        catch (InputException exception)
        {
            throw new InputException($"{source} cannot be unpacked. {exception.Message}");
        }
    }

    private static IEnumerable<IFamily> FamiliesOf(PluginInfo plugin, Catalog catalog) => plugin.Families
        .Concat(plugin.Fitters.Select(fitter => fitter.Split('/') is [string family, _] ? family : null).OfType<string>())
        .Distinct(StringComparer.OrdinalIgnoreCase)
        .Select(id => catalog.FindFamily(id) ?? throw new InputException(
            $"{plugin.Name} has a fitter for the family '{id}', which no loaded plugin has. "
            + "Correct the id, or add its plugin with --plugins."));

    private static string Verdict(CheckResult result) => !result.Passed ? "failed" : result.Skipped is null ? "passed" : "skipped";

    private static void WriteJson(OutputTarget target, PluginInfo plugin, CheckResult[] results) => target.WriteJson(json =>
    {
        json.WriteString("plugin", plugin.Name);
        json.WriteString("version", plugin.Version);
        json.Objects("checks", results, result =>
        {
            json.WriteString("family", result.Family);
            json.WriteString("check", result.Check);
            json.WriteString("status", Verdict(result));
            json.WriteString("reason", result.Skipped);
            json.Texts("failures", result.Failures);
        });
    });

    private static void WriteTable(Page page, PluginInfo plugin, CheckResult[] results)
    {
        page.Heading($"{plugin.Name} {plugin.Version}");
        if (results.Length == 0)
        {
            page.Paragraph("It loads. It has only fitters for any family, so nothing more was checked.");
        }

        foreach (IGrouping<string, CheckResult> family in results.GroupBy(result => result.Family))
        {
            page.Heading(family.Key);
            foreach (CheckResult result in family)
            {
                page.Field(result.Passed ? Verdict(result) : "FAILED", result.Check);
                foreach (string detail in result.Failures.Append(result.Skipped ?? ""))
                {
                    page.Field("", detail);
                }
            }
        }
    }
}
