namespace Tailfit.Cli;

/// <summary>Loads the plugins on a second thread while the first reads the command line. Each takes about as long as the other.</summary>
internal static class EarlyPlugins
{
    /// <summary>The host that the line will need, already starting; null if it may need none, or one with other options.</summary>
    public static Lazy<PluginHost>? Start(string[] arguments)
    {
        if (!Serve(arguments))
        {
            return null;
        }

        var host = new Lazy<PluginHost>(() => new PluginHost(LoadedPlugins.UsualOptions()));
        new Thread(() => Load(host)) { IsBackground = true, Name = "Tailfit plugins" }.Start();
        return host;
    }

    /// <summary>Whether the line needs the plugins, as they are usually loaded.</summary>
    public static bool Serve(string[] arguments) =>
        arguments is ["fit" or "run" or "describe" or "match" or "eval" or "sample" or "table" or "test" or "study", ..] && !Array.Exists(arguments, ChangesLoading);

    private static bool ChangesLoading(string word) =>
        word.StartsWith(TailfitCommand.PluginsFlag, StringComparison.Ordinal) || word.StartsWith(TailfitCommand.TimeLimitFlag, StringComparison.Ordinal);

    private static void Load(Lazy<PluginHost> host)
    {
        try
        {
            _ = host.Value;
        }
        catch (Exception)
        {
            // It is thrown again on the thread that asks for the host.
        }
    }
}
