using Tailfit.Data;

namespace Tailfit.Cli;

/// <summary>The FILE arguments as one NetCDF record.</summary>
internal static class GridInput
{
    /// <exception cref="InputException">The files are not one record, or the options do not suit it.</exception>
    public static GridReader Open(Invocation invocation, string[] paths, ReadOptions options) =>
        GridReader.Open(paths, path => OpenOnDisk(invocation, path), options);

    /// <summary>Whether this is a NetCDF file on a disk, which no plugin's reader claims.</summary>
    public static bool Recognizes(Invocation invocation, string path) =>
        StartIfNetCdf(invocation, path) is { } start && !invocation.Catalog.Readers.Any(reader => PluginReading.Recognizes(reader, start, []));

    /// <summary>The first bytes of a NetCDF file on a disk; null for anything else.</summary>
    public static byte[]? StartIfNetCdf(Invocation invocation, string path)
    {
        // A pipe has no length, and must not be opened twice.
        if (invocation.Terminal.Served is not null || !File.Exists(path)
            || (File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new(path)) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        try
        {
            using Stream file = InputFiles.Open(invocation, path);
            byte[] start = new byte[PeekStream.StartBytes];
            int length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            return NetCdfFile.Recognizes(start.AsSpan(0, length)) ? start[..length] : null;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static Stream OpenOnDisk(Invocation invocation, string path) =>
        InputFiles.Open(invocation, path) is { CanSeek: true } content ? content
            : throw new InputException($"'{path}' is a pipe, and the files of one NetCDF record must lie on a disk.");
}
