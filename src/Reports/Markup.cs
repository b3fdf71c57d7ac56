using System.Net;
using System.Text;

namespace Tailfit.Reports;

/// <summary>Keeps text from a file or a plugin from being anything but text in HTML and SVG.</summary>
internal static class Markup
{
    public static string Escape(string? text) => WebUtility.HtmlEncode(Printable(text));

    /// <summary>The text without what XML forbids, and without the marks that would reverse the figures beside it.</summary>
    public static string Printable(string? text, int longest = int.MaxValue)
    {
        var printable = new StringBuilder();
        int count = 0;
        foreach (Rune rune in (text ?? "").EnumerateRunes())
        {
            if (count++ == longest)
            {
                return printable.Append('…').ToString();
            }

            if (Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069))
            {
                printable.Append(Rune.IsWhiteSpace(rune) ? ' ' : '\uFFFD');
            }
            else if (rune.IsBmp)
            {
                printable.Append((char)rune.Value);
            }
            else
            {
                printable.Append(rune.ToString());
            }
        }

        return printable.ToString();
    }
}
