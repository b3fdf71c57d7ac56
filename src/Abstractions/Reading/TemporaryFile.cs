namespace Tailfit.Abstractions;

/// <summary>A file in the system's temporary folder that goes when it is closed.</summary>
internal static class TemporaryFile
{
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static FileStream Create()
    {
        try
        {
            var file = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 0, FileOptions.DeleteOnClose);
            if (!OperatingSystem.IsWindows())
            {
                // Only Windows deletes the file of a killed process. Elsewhere an open file needs no name.
                File.Delete(file.Name);
            }

            return file;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw Fault(exception);
        }
    }

    /// <exception cref="InputException">The disk is full.</exception>
    public static void Write(Stream file, ReadOnlySpan<byte> bytes)
    {
        try
        {
            file.Write(bytes);
        }
        catch (Exception exception) when (exception is IOException or ArgumentOutOfRangeException)
        {
            throw Fault(exception);
        }
    }

    private static InputException Fault(Exception exception) => new(
        $"A temporary file is needed, and none could be written in {Path.GetTempPath()}: {exception.Message.TrimEnd('.')}. "
        + $"Make room there, or set {(OperatingSystem.IsWindows() ? "TMP" : "TMPDIR")} to a folder on a larger disk.", exception);
}
