using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Tailfit.Host;

/// <summary>
/// Finds and loads plugins, and adds, replaces and unloads them while the application runs. Each change makes a new
/// <see cref="Catalog"/>; work under way finishes on the one that it began with. Safe to use from many threads.
/// </summary>
public sealed class PluginHost : IDisposable
{
    private readonly Lock gate = new();
    private readonly TailfitOptions options;
    private readonly ILogger logger;
    private readonly string bundledFolder = PluginFolder.Normalize(Path.Combine(AppContext.BaseDirectory, "plugins"));
    private readonly List<Loaded> loaded = [];
    private readonly Dictionary<string, string> stamps = [];
    private volatile Catalog catalog = Catalog.Empty;
    private volatile PluginProblem[] problems = [];
    private bool isDisposed;

    /// <summary>Loads the plugins that the options name. One that cannot load goes into <see cref="Problems"/>.</summary>
    public PluginHost(TailfitOptions? options = null, ILogger<PluginHost>? logger = null)
        : this(options ?? new TailfitOptions(), logger, [])
    {
    }

    internal PluginHost(TailfitOptions options, ILogger? logger, IEnumerable<IPlugin> registered)
    {
        this.options = options;
        this.logger = logger ?? NullLogger.Instance;
        foreach (IPlugin plugin in options.Plugins.Concat(registered))
        {
            Attempt(plugin.GetType().Name, null, () => catalog = WithinTimeLimit(() => catalog.With(plugin)));
        }

        Rescan();
    }

    /// <summary>The per-user folder of plugins, where <c>tailfit plugins install</c> puts them.</summary>
    public static string UserFolder => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "tailfit", "plugins");

    /// <summary>What the plugins contribute now.</summary>
    public Catalog Catalog => catalog;

    /// <summary>The plugins that were found and could not be loaded.</summary>
    public IReadOnlyList<PluginProblem> Problems => problems;

    /// <summary>The SHA-256 that stands for every file in a plugin's folder, for <see cref="TailfitOptions.AllowedHashes"/>.</summary>
    public static string Hash(string folder) => PluginFolder.Hash(PluginFolder.Normalize(folder));

    /// <summary>Loads a plugin from its folder or assembly, in place of any loaded one of the same name.</summary>
    /// <exception cref="InputException">It cannot be loaded. Nothing has changed.</exception>
    public PluginInfo Load(string path) =>
        LoadOrExplain(path, cause => $"The plugin {Path.GetFileName(PluginFolder.Normalize(path))} was not loaded: {cause}");

    /// <summary>As <see cref="Load"/>, with the caller's own sentence about the cause of a failure.</summary>
    internal PluginInfo LoadOrExplain(string path, Func<string, string> explain)
    {
        path = PluginFolder.Normalize(path);
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            try
            {
                return Add(path, replaceByName: true);
            }
            catch (Exception exception) when (Faults.IsContainable(exception))
            {
                throw new InputException(explain(Faults.Describe(exception)));
            }
        }
    }

    /// <summary>Removes the plugin of this name, and says whether there was one.</summary>
    public bool Unload(string name)
    {
        lock (gate)
        {
            Catalog before = catalog;
            catalog = before.Without(name);
            Release(entry => string.Equals(entry.Name, name, StringComparison.OrdinalIgnoreCase));
            return catalog.Plugins.Count < before.Plugins.Count;
        }
    }

    /// <summary>
    /// Looks through the folders again: loads what is new, replaces what has changed, and unloads what is gone.
    /// A replacement that fails leaves the old version in place, and goes into <see cref="Problems"/>.
    /// </summary>
    public void Rescan()
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            List<string> found = [];
            foreach (string place in Places())
            {
                Attempt(Path.GetFileName(place), place, () => found.AddRange(PluginFolder.Discover(place)));
            }

            // On Windows, two spellings that differ in letter case are one folder.
            found = [.. found.Distinct(OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal)];
            foreach (string gone in stamps.Keys.Except(found).ToArray())
            {
                stamps.Remove(gone);
                problems = Array.FindAll(problems, problem => problem.Folder != gone);
                loaded.FindAll(entry => entry.Path == gone).ForEach(entry => Unload(entry.Name));
            }

            foreach (string path in found)
            {
                Attempt(Path.GetFileName(path), path, () => LoadIfChanged(path));
            }
        }
    }

    /// <summary>Unloads every plugin.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            catalog = Catalog.Empty;
            Release(_ => true);
        }
    }

    private IEnumerable<string> Places()
    {
        List<string> optional = [], named = [.. options.PluginFolders];
        if (options.LoadBundledPlugins)
        {
            optional.Add(bundledFolder);
        }

        // An empty entry or a missing home would otherwise mean the working directory.
        if (options.LoadUserPlugins)
        {
            optional.AddRange(Path.IsPathRooted(UserFolder) ? [UserFolder] : []);
            named.InsertRange(0, (Environment.GetEnvironmentVariable("TAILFIT_PLUGINS") ?? "").Split(Path.PathSeparator));
        }

        return optional.Where(Directory.Exists).Concat(named.Where(place => !string.IsNullOrWhiteSpace(place))).Select(PluginFolder.Normalize);
    }

    private void LoadIfChanged(string path)
    {
        string stamp = PluginFolder.Stamp(path);
        if (!stamps.TryGetValue(path, out string? before) || before != stamp)
        {
            stamps[path] = stamp;
            problems = Array.FindAll(problems, problem => problem.Folder != path);
            Add(path, replaceByName: false);
        }
    }

    private void Attempt(string name, string? path, Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (Faults.IsContainable(exception))
        {
            var problem = new PluginProblem(name, path, Faults.Describe(exception));
            problems = [.. problems.Where(other => path is null || other.Folder != path), problem];
            logger.PluginRefused(name, problem.Cause);
        }
    }

    private PluginInfo Add(string path, bool replaceByName)
    {
        string file = PluginFolder.EntryAssembly(path);
        RequireAllowed(path);
        var assembly = PluginAssembly.Load(file, options.Unloadable && Path.GetDirectoryName(path) != bundledFolder);
        try
        {
            // Once more before any of its code runs, in case the files were changed while they were being read.
            RequireAllowed(path);
            Catalog others = loaded.Find(entry => entry.Path == path) is { } previous ? catalog.Without(previous.Name) : catalog;
            catalog = WithinTimeLimit(() =>
            {
                IPlugin plugin = assembly.Start();
                return (replaceByName ? others.Without(plugin.Name) : others).With(plugin, assembly.Folder);
            });
        }
        catch
        {
            assembly.Dispose();
            throw;
        }

        PluginInfo info = catalog.Plugins[^1];
        Release(entry => entry.Path == path || string.Equals(entry.Name, info.Name, StringComparison.OrdinalIgnoreCase));
        loaded.Add(new Loaded(info.Name, path, assembly));
        logger.PluginLoaded(info.Name, info.Version, info.Folder);
        return info;
    }

    private void RequireAllowed(string path)
    {
        if (options.AllowedHashes is { } allowed && PluginFolder.Hash(path) is var hash && !allowed.Contains(hash, StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"Its hash {hash} is not among the allowed ones.");
        }
    }

    private Catalog WithinTimeLimit(Func<Catalog> start)
    {
        (Catalog? Catalog, Exception? Fault) outcome = default;
        var thread = new Thread(() =>
        {
            try
            {
                outcome = (PluginProperties.ReadOnce(start()), null);
            }
            catch (Exception exception)
            {
                outcome = (null, exception);
            }
        });
        thread.IsBackground = true;
        thread.Start();
        if (!thread.Join(options.StartTimeLimit))
        {
            throw new InputException($"It did not start within {Text.Number(options.StartTimeLimit.TotalSeconds)} s.");
        }

        return outcome switch
        {
            ({ } started, _) => started,
            (_, InputException refusal) => throw refusal,
            (_, var fault) when !Faults.IsContainable(fault!) => throw fault!.GetBaseException(),
            (_, var fault) => throw new InputException($"It failed as it started. {Faults.Describe(fault!)}"),
        };
    }

    // A disposed assembly still holds its context, so the entry must go too.
    private void Release(Predicate<Loaded> which)
    {
        foreach (Loaded entry in loaded.FindAll(which))
        {
            loaded.Remove(entry);
            entry.Assembly.Dispose();
            logger.PluginUnloaded(entry.Name);
        }
    }

    private sealed record Loaded(string Name, string Path, PluginAssembly Assembly);
}
