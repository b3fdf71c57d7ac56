using System.Globalization;

namespace Tailfit.Plugins.Hydrology;

/// <summary>Spells the parts that the sentences of a regional analysis share.</summary>
internal static class RegionalWords
{
    private const int MostNames = 8;

    /// <summary>Names with commas, cut short if there are many.</summary>
    public static string List(IEnumerable<string> names)
    {
        string[] all = [.. names];
        return string.Join(", ", all.Take(MostNames)) + (all.Length > MostNames ? $" and {all.Length - MostNames} more" : "");
    }

    /// <summary>A measure such as D, H or Z, whose third decimal means nothing.</summary>
    public static string Score(double value) => value.ToString("0.00", CultureInfo.InvariantCulture);

    public static string Percent(double share) => Text.Number(100 * share, 4) + "%";
}
