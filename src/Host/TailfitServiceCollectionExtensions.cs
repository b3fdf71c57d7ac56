using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Tailfit.Host;

/// <summary>Adds Tailfit to a dependency injection container.</summary>
public static class TailfitServiceCollectionExtensions
{
    /// <summary>
    /// Registers one <see cref="PluginHost"/> and one <see cref="Analyzer"/>. Any <see cref="IPlugin"/> in the container
    /// is used beside those that are loaded.
    /// </summary>
    public static IServiceCollection AddTailfit(this IServiceCollection services, Action<TailfitOptions>? configure = null)
    {
        services.AddOptions<TailfitOptions>().Configure(configure ?? (_ => { }));
        services.TryAddSingleton(provider => new PluginHost(
            provider.GetRequiredService<IOptions<TailfitOptions>>().Value,
            provider.GetService<ILogger<PluginHost>>(),
            provider.GetServices<IPlugin>()));
        services.TryAddSingleton(provider => new Analyzer(provider.GetRequiredService<PluginHost>(), provider.GetService<ILogger<Analyzer>>()));
        return services;
    }
}
