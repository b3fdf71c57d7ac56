namespace Tailfit.Host;

/// <summary>Installs plugins in a folder, each under its own name, and removes them. A change is made whole or not at all.</summary>
/// <param name="folder">The folder of plugin folders.</param>
internal sealed class PluginStore(string folder)
{
    private const int MoveAttempts = 20, PauseMilliseconds = 100;

    private readonly string root = Path.IsPathRooted(folder)
        ? PluginFolder.Normalize(folder)
        : throw new InputException("There is no folder for this user's plugins. Set HOME or XDG_DATA_HOME.");

    /// <inheritdoc cref="TailfitOptions.StartTimeLimit"/>
    public TimeSpan StartTimeLimit { get; init; } = new TailfitOptions().StartTimeLimit;

    /// <summary>Installs a folder, .zip or .nupkg, in place of any installed plugin of the same name.</summary>
    /// <exception cref="InputException">It does not load beside the bundled and the installed plugins. Nothing has changed.</exception>
    public (PluginInfo Plugin, PluginInfo? Replaced) Install(string source, CancellationToken cancellation = default)
    {
        using var work = new WorkFolder(root);
        try
        {
            string staged = work["new"];
            new PluginPackage(staged, cancellation).Unpack(PluginFolder.Normalize(source));
            (PluginInfo plugin, PluginInfo? replaced) = TryOut(staged);
            cancellation.ThrowIfCancellationRequested();

            // A folder of that name whose plugin does not load gives way too.
            string home = Path.Combine(root, plugin.Name);
            string?[] old = [replaced?.Folder, Find(plugin.Name)];
            MoveAll([.. old.OfType<string>().Distinct().Select((path, i) => (path, work[$"old-{i}"])), (staged, home)]);
            return (plugin with { Folder = home }, replaced);
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{source} was not installed. {exception.Message}");
        }
    }

    /// <summary>Removes the plugin of this name, or in the folder of this name, and returns where it was.</summary>
    /// <exception cref="InputException">No such plugin is installed.</exception>
    public string Remove(string name)
    {
        // By its folder first, so that a broken plugin can be removed without being run.
        string path = Find(name) ?? FindByLoading(name);
        using var work = new WorkFolder(root);
        Move(path, work["old"]);
        return path;
    }

    private static bool Same(string? left, string right) => string.Equals(left, right, StringComparison.OrdinalIgnoreCase);

    // Windows renames no folder in which a file is open. A virus scanner or the service's look for changes soon lets go; a running fit does not.
    private static void Move(string from, string to)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                Directory.Move(from, to);
                return;
            }
            catch (Exception exception) when (OperatingSystem.IsWindows() && exception is IOException or UnauthorizedAccessException)
            {
                if (attempt == MoveAttempts)
                {
                    throw new InputException($"{from} cannot be moved. If a program is using it, let that finish and try again. {exception.Message}");
                }

                Thread.Sleep(PauseMilliseconds);
            }
        }
    }

    private static void MoveAll(ReadOnlySpan<(string From, string To)> moves)
    {
        if (moves is [var (from, to), .. var rest])
        {
            Move(from, to);
            try
            {
                MoveAll(rest);
            }
            catch
            {
                Move(to, from);
                throw;
            }
        }
    }

    private (PluginInfo Plugin, PluginInfo? Replaced) TryOut(string staged)
    {
        using PluginHost host = OpenHost();
        IReadOnlyList<PluginInfo> before = host.Catalog.Plugins;
        PluginInfo plugin = host.LoadOrExplain(staged, cause => cause);
        string name = plugin.Name;
        if (name is not { Length: > 0 and <= 100 } || !char.IsLetterOrDigit(name[0]) || name[^1] is '.' or ' '
            || !name.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '-' or '_' or '+' or ' ' or '(' or ')'))
        {
            throw new InputException(
                $"Its name '{name}' cannot name a folder. Use letters and digits, and between them spaces or . - _ + ( ).");
        }

        PluginInfo? namesake = before.FirstOrDefault(other => Same(other.Name, name));
        if (namesake is not null && !IsInstalled(namesake))
        {
            throw new InputException($"Its name '{name}' is that of the plugin in {namesake.Folder}. Give it another.");
        }

        return before.FirstOrDefault(other => other != namesake && other.Folder == Find(name)) is { } occupant
            ? throw new InputException(
                $"Its folder {occupant.Folder} holds the plugin {occupant.Name}. Remove that, or rename its folder.")
            : (plugin, namesake);
    }

    private string FindByLoading(string name)
    {
        using PluginHost host = OpenHost();
        PluginInfo? plugin = host.Catalog.Plugins.FirstOrDefault(other => Same(other.Name, name));
        string[] installed = [.. Folders().Select(path => Path.GetFileName(path))];
        return plugin is not null && IsInstalled(plugin) ? plugin.Folder! : throw new InputException(plugin is not null
            ? $"The plugin {plugin.Name} lies in {plugin.Folder}. Only those in {root} can be removed."
            : $"No plugin '{name}' is installed in {root}."
                + (installed.Length > 0 ? $" These are: {string.Join(", ", installed)}." : ""));
    }

    private PluginHost OpenHost() => new(new TailfitOptions { PluginFolders = { root }, StartTimeLimit = StartTimeLimit });

    private bool IsInstalled(PluginInfo plugin) => Path.GetDirectoryName(plugin.Folder) == root;

    private string? Find(string name) => Folders().Where(path => Same(Path.GetFileName(path), name))
        .OrderBy(path => Path.GetFileName(path) != name).FirstOrDefault();

    private IEnumerable<string> Folders() => (Directory.Exists(root) ? Directory.GetDirectories(root) : [])
        .Where(path => !Path.GetFileName(path).StartsWith('.')).Order(StringComparer.Ordinal);
}
