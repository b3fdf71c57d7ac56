namespace Tailfit.Host;

/// <summary>A folder that goes when the work is done. Its name starts with a dot, so that no host looks in it for a plugin.</summary>
internal sealed class WorkFolder : IDisposable
{
    private readonly DirectoryInfo folder;

    /// <summary>Makes it within a folder, so that a move to there is a renaming; or else in a private temporary place.</summary>
    public WorkFolder(string? parent = null) => folder = parent is null
        ? Directory.CreateTempSubdirectory(".tailfit-")
        : Directory.CreateDirectory(Path.Combine(parent, $".work-{Guid.NewGuid():N}"));

    public string this[string name] => Path.Combine(folder.FullName, name);

    public void Dispose()
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // A file that is still in use does no harm here, and the work itself is done.
        }
    }
}
