using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>Installs a plugin for this user.</summary>
internal sealed class PluginsInstallCommand : TailfitCommand
{
    private readonly Argument<string> path = new("PATH") { Description = "The plugin's output folder, or a .zip or .nupkg of it." };

    public PluginsInstallCommand()
        : base("install", "Install a plugin for this user, in place of any of the same name. It runs with your rights.",
            PluginsCheckCommand.UsualSeconds)
    {
        Options.Remove(PluginFolders);
        Add(path);
    }

    public override bool WritesFiles(ParseResult parsed) => true;

    public override int Run(Invocation invocation)
    {
        var store = new PluginStore(PluginHost.UserFolder) { StartTimeLimit = invocation.StartTimeLimit };
        (PluginInfo plugin, PluginInfo? replaced) = store.Install(invocation.Get(path)!, invocation.Cancellation);
        using var target = new OutputTarget(OutputFormat.Table, invocation.Terminal, null);
        var page = new Page(target);
        page.Heading($"Installed {plugin.Name} {plugin.Version}{(replaced is null ? "" : $" in place of {replaced.Version}")}");
        page.Field("Folder", plugin.Folder!);
        page.Field("Hash", PluginHost.Hash(plugin.Folder!));
        page.Field("Families", string.Join(", ", plugin.Families));
        page.Field("Fitters", string.Join(", ", plugin.Fitters));
        page.Field("Tests", string.Join(", ", plugin.Tests));
        page.Field("Readers", string.Join(", ", plugin.Readers));
        target.Commit();
        WarnOfFailedChecks(invocation, plugin);
        return App.Success;
    }

    // A family that fails them gives wrong numbers, and would join every default run.
    private static void WarnOfFailedChecks(Invocation invocation, PluginInfo plugin)
    {
        try
        {
            if (PluginsCheckCommand.Check(invocation, plugin, invocation.Catalog).FirstOrDefault(check => !check.Passed) is { } failed)
            {
                invocation.Terminal.Warn($"{plugin.Name} fails its checks, so its results may be wrong. {failed.Check}: {failed.Failures[0]} "
                    + $"'tailfit plugins check' lists the rest, and 'tailfit plugins remove {plugin.Name}' removes it.");
            }
        }
        catch (InputException exception)
        {
            invocation.Terminal.Warn($"{plugin.Name} could not be checked. {exception.Message}");
        }
    }
}
