using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>Removes a plugin that this user installed.</summary>
internal sealed class PluginsRemoveCommand : TailfitCommand
{
    private readonly Argument<string> name = new("NAME") { Description = "The name of the plugin, or of its folder." };

    public PluginsRemoveCommand()
        : base("remove", "Remove a plugin that this user installed.")
    {
        Options.Remove(PluginFolders);
        Add(name);
    }

    public override bool WritesFiles(ParseResult parsed) => true;

    public override int Run(Invocation invocation)
    {
        string folder = new PluginStore(PluginHost.UserFolder) { StartTimeLimit = invocation.StartTimeLimit }.Remove(invocation.Get(name)!);
        using var target = new OutputTarget(OutputFormat.Table, invocation.Terminal, null);
        target.Text.WriteLine(Terminal.Plain($"Removed {folder}"));
        target.Commit();
        return App.Success;
    }
}
