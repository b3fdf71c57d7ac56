using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Lists the plugins and what they contribute.</summary>
internal sealed class PluginsListCommand : TailfitCommand
{
    private readonly OutputFlags output;

    public PluginsListCommand()
        : base("list", "List the plugins and what they contribute.") => output = new OutputFlags(this);

    public override int Run(Invocation invocation)
    {
        using OutputTarget target = output.Open(invocation, []);
        if (target.Format == OutputFormat.Csv)
        {
            throw new UsageException("The list of plugins comes as a table or as JSON.");
        }

        Catalog catalog = invocation.Catalog;
        if (target.IsJson)
        {
            target.WriteJson(json =>
            {
                json.Objects("plugins", catalog.Plugins, plugin =>
                {
                    json.WriteString("name", plugin.Name);
                    json.WriteString("version", plugin.Version);
                    json.WriteString("folder", plugin.Folder);
                    json.WriteString("hash", plugin.Folder is null ? null : PluginHost.Hash(plugin.Folder));
                    json.Texts("families", plugin.Families);
                    json.Texts("fitters", plugin.Fitters);
                    json.Texts("tests", plugin.Tests);
                    json.Texts("readers", plugin.Readers);
                    json.Texts("procedures", plugin.Procedures);
                });
                json.Objects("problems", invocation.Plugins.Problems, problem =>
                {
                    json.WriteString("name", problem.Name);
                    json.WriteString("folder", problem.Folder);
                    json.WriteString("cause", problem.Cause);
                });
            });
        }
        else
        {
            WriteTable(new Page(target), catalog);
        }

        target.Commit();
        return App.Success;
    }

    private static void WriteTable(Page page, Catalog catalog)
    {
        foreach (PluginInfo plugin in catalog.Plugins)
        {
            page.Heading($"{plugin.Name} {plugin.Version}");
            page.Field("Folder", plugin.Folder ?? "");
            page.Field("Any family", string.Join(", ", plugin.Fitters.Where(fitter => !fitter.Contains('/', StringComparison.Ordinal))));
            page.Field("Fitters", string.Join(", ", plugin.Fitters.Where(fitter => fitter.Split('/') is [string id, _] && !plugin.Families.Contains(id))));
            page.Field("Tests", string.Join(", ", plugin.Tests));
            page.Field("Readers", string.Join(", ", plugin.Readers));
            page.Field("Procedures", string.Join(", ", plugin.Procedures));
            page.Table(
                ["  Family", "Name", "Parameters", "Own methods"],
                plugin.Families.Select(catalog.GetFamily).Select(family => new[]
                {
                    "  " + family.Id,
                    family.Title,
                    string.Join(", ", family.Parameters.Select(parameter => parameter.Name)),
                    string.Join(", ", catalog.Methods.Where(method => catalog.FindFitter(family, method)?.Family is not null)),
                }));
        }
    }
}
