using System.CommandLine;
using Tailfit.Reports;
using Tailfit.Testing;

namespace Tailfit.Cli;

/// <summary>Runs the battery of checks on the families that a plugin adds, or adds a fitter to.</summary>
internal sealed class PluginsCheckCommand : TailfitCommand
{
    public const int UsualSeconds = 30;

    private readonly Argument<string> path =
        new("PATH") { Description = "The plugin's output folder or assembly, or a .zip or .nupkg of it." };
    private readonly OutputFlags output;

    public PluginsCheckCommand()
        : base("check", "Check a plugin's families: quantiles, tails, closed forms, fits and thread safety.", UsualSeconds)
    {
        Add(path);
        output = new OutputFlags(this);
    }

    public override int Run(Invocation invocation)
    {
        string source = invocation.Get(path)!;
        using OutputTarget target = output.Open(invocation, [source]);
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
        CheckResult[] results = Check(plugin, host.Catalog, invocation.TimeLimit, invocation.Cancellation);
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

    public static CheckResult[] Check(PluginInfo plugin, Catalog catalog, TimeSpan limit, CancellationToken cancellation) =>
    [
        .. FamiliesOf(plugin, catalog).SelectMany(family =>
            FamilyChecks.RunWithin(family, catalog, limit, cancellation)),
    ];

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
            page.Paragraph("It loads. It has no family and no fitter of a particular family, so nothing more was checked.");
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
