using Microsoft.Extensions.Hosting;

namespace Tailfit.Service;

/// <summary>Looks for new plugins every second. Notices of changes would be quicker, but network folders do not give them.</summary>
internal sealed class PluginWatcher(ITool tool) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            tool.Rescan();
        }
    }
}
