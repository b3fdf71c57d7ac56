using Microsoft.Extensions.Logging;

namespace Tailfit.Host;

/// <summary>The host's log messages. They carry text only, so that a log never keeps a plugin in memory.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Loaded the plugin {Name} {Version} from {Folder}.")]
    public static partial void PluginLoaded(this ILogger logger, string name, string version, string? folder);

    [LoggerMessage(2, LogLevel.Warning, "The plugin {Name} was not loaded: {Cause}")]
    public static partial void PluginRefused(this ILogger logger, string name, string cause);

    [LoggerMessage(3, LogLevel.Information, "Unloaded the plugin {Name}.")]
    public static partial void PluginUnloaded(this ILogger logger, string name);

    [LoggerMessage(4, LogLevel.Warning, "{Family} by {Method} failed on {Series}: {Reason}")]
    public static partial void FitFailed(this ILogger logger, string family, string method, string series, string? reason);
}
