using System.Text;

namespace Tailfit.Reports;

/// <summary>Gives the figures of one report names that serve as file names and as ids, whatever text they are made from.</summary>
internal sealed class FigureNames
{
    private const int LongestPart = 40;

    private readonly HashSet<string> taken = [];

    /// <summary>The parts in lower-case ASCII, joined by hyphens, with a number added if that name is taken.</summary>
    public string Next(params ReadOnlySpan<string> parts)
    {
        var slug = new StringBuilder();
        foreach (string part in parts)
        {
            foreach (char letter in part[..Math.Min(part.Length, LongestPart)] + "-")
            {
                if (char.IsAsciiLetterOrDigit(letter))
                {
                    slug.Append(char.ToLowerInvariant(letter));
                }
                else if (slug.Length > 0 && slug[^1] != '-')
                {
                    slug.Append('-');
                }
            }
        }

        string stem = slug.ToString().TrimEnd('-'), name = stem;
        for (int copy = 2; !taken.Add(name); copy++)
        {
            name = $"{stem}-{Spell.Whole(copy)}";
        }

        return name;
    }
}
