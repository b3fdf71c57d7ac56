using Tailfit.Cli;

using var process = new OwnProcess();
Lazy<PluginHost>? plugins = EarlyPlugins.Start(args);
var terminal = Terminal.OfProcess() with { Process = process };
int status = App.Run(args, terminal, plugins, process.Interrupted);
if (plugins is { IsValueCreated: true })
{
    plugins.Value.Dispose();
}

// The service has answered for each shortage itself.
if (status == App.Success && process.Shortages > 0 && args is not ["serve", ..])
{
    terminal.Fail("Memory ran out during the work, so the results may be incomplete. Do not rely on them.");
    return App.BadInput;
}

return status;
