using System.Globalization;
using System.Text;
using System.Xml;

namespace Tailfit.Reports;

/// <summary>Text as a cell can hold it.</summary>
internal static class CellText
{
    /// <summary>The most UTF-16 units in a cell of Excel.</summary>
    public const int Longest = 32_767;

    /// <summary>The start of a text, cut between two characters.</summary>
    public static string Start(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)];

    /// <summary>Whether a spreadsheet would take the text for a formula, if it were typed or edited.</summary>
    public static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];

    /// <summary>The text with what XML cannot hold written as _xHHHH_, which spreadsheets read back as the character.</summary>
    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF') && !text.Contains("_x", StringComparison.Ordinal))
        {
            return text;
        }

        var escaped = new StringBuilder();
        int position = 0;

        // Half of a surrogate pair is no character, and comes out as U+FFFD.
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool isForbidden = rune.IsBmp && (rune.Value == '\r' || !XmlConvert.IsXmlChar((char)rune.Value));
            if (isForbidden || StartsLikeEscape(text.AsSpan(position)))
            {
                escaped.Append(CultureInfo.InvariantCulture, $"_x{rune.Value:X4}_");
            }
            else
            {
                escaped.Append(rune.ToString());
            }

            position += rune.Utf16SequenceLength;
        }

        return escaped.ToString();
    }

    // The closing mark is not asked for, since escaping the next character could supply it.
    private static bool StartsLikeEscape(ReadOnlySpan<char> text) =>
        text is ['_', 'x', _, _, _, _, _, ..] && ushort.TryParse(text[2..6], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out _);
}
