using System.Globalization;

namespace Tailfit.TestSupport;

/// <summary>The data sets in examples/, and other files of the repository.</summary>
public static class Examples
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string name) => Path.Combine(Root, "examples", name.EndsWith(".nc", StringComparison.Ordinal) ? name : name + ".csv");

    /// <summary>The last column in file order, of all rows or of those whose first cell is the group.</summary>
    public static double[] Values(string name, string group = null) =>
    [
        .. File.ReadLines(PathOf(name)).Skip(1).Select(line => line.Split(','))
            .Where(cells => group is null || cells[0] == group)
            .Select(cells => double.Parse(cells[^1], CultureInfo.InvariantCulture)),
    ];

    public static Sample Load(string name, string group = null) => Sample.Of(Values(name, group));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Framework.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
