using System.IO.Compression;

namespace Tailfit.Host;

/// <summary>Copies a plugin's files out of a folder, a .zip or a .nupkg, and writes nowhere but in the destination.</summary>
internal sealed class PluginPackage(string destination, CancellationToken cancellation = default)
{
    private const int UnixTypeMask = 0xF000, UnixLink = 0xA000;

    private long bytes;

    public long MostBytes { get; init; } = 500_000_000;

    public int MostFiles { get; init; } = 10_000;

    public static bool IsArchive(string path) =>
        !Directory.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is ".zip" or ".nupkg";

    /// <exception cref="InputException">The source is no plugin, is damaged, or breaks one of the rules.</exception>
    public void Unpack(string source)
    {
        if (Directory.Exists(source))
        {
            CopyFolder(source);
        }
        else if (File.Exists(source) && IsArchive(source))
        {
            Extract(source);
        }
        else
        {
            throw new InputException(File.Exists(source)
                ? "It is not a folder, a .zip or a .nupkg. Name the folder that holds the plugin's assembly."
                : $"There is no file or folder '{source}'.");
        }
    }

    private void CopyFolder(string source)
    {
        // Asked first, so that a wrong folder is not copied. Listed first, in case the destination lies within it.
        PluginFolder.EntryAssembly(source);
        List<FileInfo> files = [];
        foreach (FileSystemInfo entry in new DirectoryInfo(source).EnumerateFileSystemInfos("*", SearchOption.AllDirectories))
        {
            RequireNoLink(Path.GetRelativePath(source, entry.FullName), entry.LinkTarget is not null);
            files.AddRange(entry is FileInfo file ? [file] : []);
            RequireFew(files.Count);
        }

        foreach (FileInfo file in files)
        {
            // A named pipe has no length either, and opening it would wait for ever.
            using Stream content = file.Length == 0 ? Stream.Null : file.OpenRead();
            Write(Path.GetRelativePath(source, file.FullName), content);
        }
    }

    private void Extract(string source)
    {
        try
        {
            using ZipArchive archive = ZipFile.OpenRead(source);
            RequireFew(archive.Entries.Count);
            bool isNuGet = source.EndsWith(".nupkg", StringComparison.OrdinalIgnoreCase);
            (string Name, ZipArchiveEntry Entry)[] files = [.. archive.Entries.Select(entry => (Name: SafeName(entry, isNuGet), entry))
                .Where(file => !file.Name.EndsWith('/') && !file.Name.StartsWith("__MACOSX/", StringComparison.Ordinal))];
            string[] assemblies = [.. files.Select(file => file.Name).Where(name => name.EndsWith(".dll", StringComparison.Ordinal))];
            string root = isNuGet ? BestFramework(assemblies) : TopFolder(assemblies);
            foreach ((string name, ZipArchiveEntry entry) in files.Where(file => file.Name.StartsWith(root, StringComparison.Ordinal)))
            {
                using Stream content = entry.Open();
                if (Write(name[root.Length..], content) != entry.Crc32)
                {
                    throw new InvalidDataException();
                }
            }
        }
        catch (InvalidDataException)
        {
            throw new InputException("It is damaged, encrypted, or not a zip archive. Copy or build it again.");
        }
    }

    // The same names are refused on every platform, since an archive travels between them.
    private static string SafeName(ZipArchiveEntry entry, bool isEscaped)
    {
        string name = (isEscaped ? Uri.UnescapeDataString(entry.FullName) : entry.FullName).Replace('\\', '/');
        RequireNoLink(name, ((entry.ExternalAttributes >> 16) & UnixTypeMask) == UnixLink);
        string[] parts = name.Split('/');
        return parts[0].Length == 0 || name.Any(letter => letter == ':' || char.IsControl(letter))
            || parts.Any(part => part.Length > 1 && part.Trim('.', ' ').Length == 0)
            ? throw new InputException($"Its entry '{name}' would not lie within the plugin's folder.")
            : string.Join('/', parts.Where((part, i) => part != "." && (part.Length > 0 || i == parts.Length - 1)));
    }

    private static string TopFolder(string[] assemblies)
    {
        string[] folders = [.. assemblies.Select(name => name[..(name.LastIndexOf('/') + 1)]).Distinct()
            .OrderBy(folder => folder.Length)];
        return folders.Length == 0
            ? throw new InputException("It holds no assembly (.dll). Build the plugin, and pack its output folder.")
            : Array.Find(folders, folder => !folder.StartsWith(folders[0], StringComparison.Ordinal)) is { } other
            ? throw new InputException($"It holds assemblies in several folders ({folders[0]}, {other}). Pack one plugin's folder.")
            : folders[0];
    }

    private static string BestFramework(string[] assemblies)
    {
        static Version? VersionOf(string framework) =>
            framework.StartsWith("net", StringComparison.Ordinal) && Version.TryParse(framework[3..], out Version? version)
                ? version : null;
        string[] frameworks = [.. assemblies.Select(name => name.Split('/') is ["lib", string framework, _] ? framework : null)
            .OfType<string>().Distinct()];
        return frameworks.Where(framework => VersionOf(framework)?.Major <= Environment.Version.Major).MaxBy(VersionOf) is { } best
            ? $"lib/{best}/"
            : throw new InputException($"It holds no assembly in lib/net{Environment.Version.Major}.0"
                + (frameworks.Length > 0 ? $", only for {string.Join(", ", frameworks)}." : "."));
    }

    private static void RequireNoLink(string name, bool isLink)
    {
        if (isLink)
        {
            throw new InputException($"Its entry '{name}' is a link. Put the file itself there.");
        }
    }

    private void RequireFew(int files)
    {
        if (files > MostFiles)
        {
            throw new InputException($"It holds more than {MostFiles} files, which is the most that a plugin may have.");
        }
    }

    // Returns the zip format's CRC-32, which ZipArchive does not verify. Bytes are counted as they come, since a header can lie.
    private uint Write(string name, Stream content)
    {
        string path = Path.Combine(destination, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using FileStream file = Path.Exists(path)
            ? throw new InputException($"It holds '{name}' twice.")
            : new FileStream(path, FileMode.CreateNew);
        Span<byte> buffer = stackalloc byte[1 << 14];
        uint check = uint.MaxValue;
        for (int count; (count = content.Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            if ((bytes += count) > MostBytes)
            {
                throw new InputException(
                    $"It unpacks to more than {Text.Number(MostBytes / 1e6)} MB, which is the most that a plugin may have.");
            }

            file.Write(buffer[..count]);
            foreach (byte value in buffer[..count])
            {
                check ^= value;
                for (int bit = 0; bit < 8; bit++)
                {
                    check = (check >> 1) ^ (0xEDB88320 * (check & 1));
                }
            }
        }

        return ~check;
    }
}
