namespace Tailfit.Cli;

/// <summary>A file that is written whole or not at all: beside its destination first, and then renamed.</summary>
internal sealed class WholeFile : IDisposable
{
    private readonly string? draft;
    private readonly CancellationTokenRegistration onCancel;

    /// <summary>Starts the file at once, so that a bad path is reported before any long work.</summary>
    public WholeFile(string path, IEnumerable<string> inputs, CancellationToken cancellation, bool isWorkbook = false)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new UsageException($"'{path}' is not a name for a file to write. It is empty, or a folder.");
        }

        if (Path.GetExtension(path).ToLowerInvariant() is var ending && (ending is ".xls" or ".pdf" or ".docx" || (ending == ".xlsx" && !isWorkbook)))
        {
            throw new UsageException($"'{path}' would not be what its name says. Results are text, CSV, JSON or a workbook (--format xlsx), and reports are HTML.");
        }

        // A device cannot be replaced by renaming, and must not be.
        string full = Path.GetFullPath(path);
        bool isDevice = IsDevice(full);
        Destination = isDevice ? full : Resolve(path);
        if (!isDevice && inputs.Any(input => IsSame(input, Destination)))
        {
            throw new UsageException(Clash(path));
        }

        draft = isDevice ? null : Path.Combine(Path.GetDirectoryName(Destination)!, $".tailfit-{Path.GetRandomFileName()}");
        try
        {
            Content = new FileStream(draft ?? Destination, isDevice ? FileMode.Open : FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"'{path}' cannot be written: "
                + (exception is DirectoryNotFoundException ? "its folder does not exist." : "its folder or disk does not allow it."));
        }

        onCancel = cancellation.Register(DeleteDraft);
    }

    public string Destination { get; }

    public Stream Content { get; }

    /// <summary>Refuses an input that comes to light only after the outputs were started.</summary>
    public static void RefuseAmong(string input, string[] destinations)
    {
        if (Array.Exists(destinations, destination => IsSame(input, destination)))
        {
            throw new UsageException(Clash(input));
        }
    }

    /// <summary>Writes the whole content as text, and puts the file in place.</summary>
    public void Commit(Action<TextWriter> write)
    {
        using (var text = new StreamWriter(Content, Terminal.Utf8, leaveOpen: true))
        {
            write(text);
        }

        Commit();
    }

    public void Commit()
    {
        Content.Dispose();
        if (draft is null)
        {
            return;
        }

        if (!OperatingSystem.IsWindows() && File.Exists(Destination))
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(Destination));
        }

        try
        {
            File.Move(draft, Destination, overwrite: true);
        }
        catch (Exception exception) when (OperatingSystem.IsWindows() && exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"'{Destination}' cannot be replaced. It is read-only, or open in another program such as Excel.");
        }
    }

    public void Dispose()
    {
        onCancel.Dispose();
        DeleteDraft();
        Content.Dispose();
    }

    private static string Clash(string path) => $"'{path}' is also an input or another output of this command. Choose another name.";

    // Windows spells NUL and named pipes with this prefix. It can stand before a drive's letter too, and then names a plain file.
    private static bool IsDevice(string full) => OperatingSystem.IsWindows()
        ? full.StartsWith(@"\\.\", StringComparison.Ordinal) && !full.Contains(':', StringComparison.Ordinal)
        : full.StartsWith("/dev/", StringComparison.Ordinal) && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static bool IsSame(string path, string destination) => path.Length > 0
        && string.Equals(Resolve(path), destination, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    // Follows links at every level, so that no other name for an input gets past the check.
    private static string Resolve(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } folder)
        {
            return path;
        }

        var entry = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(path)));
        return entry.LinkTarget is null ? entry.FullName : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private void DeleteDraft()
    {
        if (File.Exists(draft))
        {
            File.Delete(draft);
        }
    }
}
