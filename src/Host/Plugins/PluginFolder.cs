using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Security.Cryptography;
using System.Text;

namespace Tailfit.Host;

/// <summary>Finds plugins on disk, without running any of their code.</summary>
internal static class PluginFolder
{
    /// <summary>The assemblies whose types cross between host and plugin, so that both must use the same copy.</summary>
    public static bool IsShared(string? assemblyName) => assemblyName is "Tailfit.Abstractions" or "Tailfit.Numerics";

    public static string Normalize(string path) => string.IsNullOrWhiteSpace(path)
        ? throw new InputException("The path of the plugin is empty.")
        : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>The plugins at a place: the assembly that it names, the folder itself if it holds one, and each folder in it.</summary>
    public static IEnumerable<string> Discover(string place)
    {
        if (!Directory.Exists(place))
        {
            return [place];
        }

        bool isPlugin = Assemblies(place).Length > 0;
        IEnumerable<string> inner = Directory.GetDirectories(place).Order(StringComparer.Ordinal)
            .Where(folder => !Path.GetFileName(folder).StartsWith('.') && !(isPlugin && IsPartOfBuildOutput(folder)));
        return isPlugin ? inner.Append(place) : inner;
    }

    /// <summary>The assemblies at the top of a folder, other than the shared ones and translations.</summary>
    public static string[] Assemblies(string folder) =>
    [
        .. Directory.GetFiles(folder, "*.dll").Order(StringComparer.Ordinal)
            .Where(file => !IsShared(Path.GetFileNameWithoutExtension(file)) && !file.EndsWith(".resources.dll", StringComparison.Ordinal)),
    ];

    /// <summary>The assembly that holds the plugin class.</summary>
    public static string EntryAssembly(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? path : throw new InputException($"There is no file or folder '{path}'.");
        }

        string[] all = Assemblies(path);
        string[] candidates = all.Length == 1 ? all : Array.FindAll(all, file => File.Exists(Path.ChangeExtension(file, ".deps.json")));
        candidates = candidates.Length > 0 ? candidates : Array.FindAll(all, file => References(file).Any(IsShared));
        candidates = candidates.Length > 1 ? WithoutLibraries(candidates) : candidates;
        return candidates switch
        {
            [string only] => only,
            [] when all.Length == 0 => throw new InputException("Its folder holds no assembly (.dll). Build the plugin, and use its output folder."),
            [] => throw new InputException("No assembly in its folder is a readable Tailfit plugin."),
            _ => throw new InputException($"Its folder holds several plugins ({string.Join(", ", candidates.Select(Path.GetFileName))}). "
                + "Give each a folder of its own."),
        };
    }

    /// <summary>Whether the folder, or one within it, holds a native library for this system.</summary>
    public static bool HasNativeLibraries(string folder) => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Any(file =>
        OperatingSystem.IsWindows()
            ? file.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) && References(file).Length == 0
            : Path.GetExtension(file) is ".so" or ".dylib" || Path.GetFileName(file).Contains(".so.", StringComparison.Ordinal));

    /// <summary>SHA-256 over the name and content of every file in the plugin's folder.</summary>
    public static string Hash(string path)
    {
        using var total = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (Entry entry in Files(path))
        {
            using FileStream content = entry.File.OpenRead();
            total.AppendData(Encoding.UTF8.GetBytes($"{Convert.ToHexStringLower(SHA256.HashData(content))}  {entry.Name}\n"));
        }

        return Convert.ToHexStringLower(total.GetHashAndReset());
    }

    /// <summary>A cheap mark that changes when a file is written, or replaced by renaming.</summary>
    public static string Stamp(string path) => Path.Exists(path)
        ? string.Join('|', Files(path).Select(entry => $"{entry.Name}:{entry.File.Length}:{entry.File.LastWriteTimeUtc.Ticks}"))
        : "";

    private static IEnumerable<Entry> Files(string path)
    {
        string folder = Directory.Exists(path) ? path : Path.GetDirectoryName(path)!;
        return new DirectoryInfo(folder).GetFiles("*", SearchOption.AllDirectories)
            .Select(file => new Entry(Path.GetRelativePath(folder, file.FullName).Replace('\\', '/'), file))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal);
    }

    private static bool IsPartOfBuildOutput(string folder) => Path.GetFileName(folder) is "publish" or "ref" || Assemblies(folder).Length == 0;

    // A plugin's library may use the contracts too, and is told apart by the plugin's reference to it.
    private static string[] WithoutLibraries(string[] assemblies)
    {
        string[] used = [.. assemblies.SelectMany(References)];
        return Array.FindAll(assemblies, file => !used.Contains(Path.GetFileNameWithoutExtension(file), StringComparer.OrdinalIgnoreCase));
    }

    private static string[] References(string file)
    {
        try
        {
            using var image = new PEReader(File.OpenRead(file));
            MetadataReader metadata = image.GetMetadataReader();
            List<string> names = [];
            foreach (AssemblyReferenceHandle reference in metadata.AssemblyReferences)
            {
                names.Add(metadata.GetString(metadata.GetAssemblyReference(reference).Name));
            }

            return [.. names];
        }
        catch (Exception exception) when (exception is BadImageFormatException or InvalidOperationException)
        {
            // A native library, for one.
            return [];
        }
    }

    // A class, since LINQ over a tuple would be compiled at every start.
    private sealed record Entry(string Name, FileInfo File);
}
