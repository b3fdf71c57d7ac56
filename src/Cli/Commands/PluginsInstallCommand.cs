using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>Installs a plugin for this user.</summary>
internal sealed class PluginsInstallCommand : TailfitCommand
{
    private readonly Argument<string> path = new("PATH") { Description = "The plugin's output folder, or a .zip or .nupkg of it." };

    public PluginsInstallCommand()
        : base("install", "Install a plugin for this user, in place of any of the same name. It runs with your rights.")
    {
        Options.Remove(PluginFolders);
        Add(path);
    }

    public override int Run(Invocation invocation)
    {
        (PluginInfo plugin, PluginInfo? replaced) =
            new PluginStore(PluginHost.UserFolder).Install(invocation.Get(path)!, invocation.Cancellation);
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
        return App.Success;
    }
}
