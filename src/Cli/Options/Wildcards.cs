namespace Tailfit.Cli;

/// <summary>Expands * and ? in the name of a file. The shells of Windows leave that to each program.</summary>
internal static class Wildcards
{
    /// <summary>The files that match, in order of name; or the path itself if it is no pattern, or nothing matches.</summary>
    public static string[] Expand(string path)
    {
        string pattern = Path.GetFileName(path), folder = path[..^pattern.Length], searched = folder.Length == 0 ? "." : folder;
        if (!pattern.AsSpan().ContainsAny('*', '?') || !Directory.Exists(searched))
        {
            return [path];
        }

        // The old rules of matching would let *.xls find a.xlsx. A name that starts with ~$ is Excel's lock on an open workbook.
        var rules = new EnumerationOptions { MatchType = MatchType.Simple, MatchCasing = MatchCasing.CaseInsensitive };
        string[] names = [.. new DirectoryInfo(searched).EnumerateFiles(pattern, rules).Select(file => file.Name)
            .Where(name => !name.StartsWith("~$", StringComparison.Ordinal)).Order(StringComparer.OrdinalIgnoreCase)];
        return names.Length == 0 ? [path] : Array.ConvertAll(names, name => folder + name);
    }
}
