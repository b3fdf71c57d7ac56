namespace Tailfit.Host;

/// <summary>Where plugins come from, and how they are loaded. A plugin is trusted code: it runs with the host's rights.</summary>
public sealed class TailfitOptions
{
    /// <summary>Whether to load the folder <c>plugins</c> beside the application.</summary>
    public bool LoadBundledPlugins { get; set; } = true;

    /// <summary>Whether to load <see cref="PluginHost.UserFolder"/> and the folders that TAILFIT_PLUGINS lists.</summary>
    public bool LoadUserPlugins { get; set; }

    /// <summary>Further places to load: a folder of plugin folders, one plugin's folder, or its assembly.</summary>
    public IList<string> PluginFolders { get; } = [];

    /// <summary>Plugins to use as they are, for applications that cannot load assemblies.</summary>
    public IList<IPlugin> Plugins { get; } = [];

    /// <summary>If not null, only plugin folders with one of these values of <see cref="PluginHost.Hash"/> are loaded.</summary>
    public IReadOnlyCollection<string>? AllowedHashes { get; set; }

    /// <summary>
    /// Whether plugins other than the bundled ones leave memory when they are replaced or unloaded, and leave their
    /// files unlocked. Turn it off for a short-lived process, which then starts sooner.
    /// </summary>
    public bool Unloadable { get; set; } = true;

    /// <summary>How long a plugin may take to start.</summary>
    public TimeSpan StartTimeLimit { get; set; } = TimeSpan.FromSeconds(20);
}
