using static System.FormattableString;

namespace Tailfit.Plugins.Hydrology;

/// <summary>Spells years for messages.</summary>
internal static class YearList
{
    private const int MostSpans = 12;

    /// <summary>"1932, 1940 to 1945".</summary>
    public static string Of(IEnumerable<int> years)
    {
        List<(int First, int Last)> spans = [];
        foreach (int year in years.Distinct().Order())
        {
            if (spans is [.., var (first, last)] && last == year - 1)
            {
                spans[^1] = (first, year);
            }
            else
            {
                spans.Add((year, year));
            }
        }

        string listed = string.Join(", ", spans.Take(MostSpans).Select(span => Span(span.First, span.Last)));
        return spans.Count > MostSpans ? listed + " and others" : listed;
    }

    public static string Span(int first, int last) => first == last ? Invariant($"{first}") : Invariant($"{first} to {last}");

    /// <summary>Adds a sentence with the years in place of "{years}", unless there are none.</summary>
    public static void Remark(ICollection<string> remarks, IEnumerable<int> years, string sentence)
    {
        if (Of(years) is [_, ..] listed)
        {
            remarks.Add(sentence.Replace("{years}", listed, StringComparison.Ordinal));
        }
    }
}
