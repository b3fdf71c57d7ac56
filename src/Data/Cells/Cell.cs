namespace Tailfit.Data;

/// <summary>What a cell appears to hold.</summary>
internal enum CellKind
{
    Empty,
    Missing,
    Number,
    Date,
    Text,
}

/// <summary>Cleans and classifies the text of one cell.</summary>
internal static class Cell
{
    /// <summary>Stands in for a quote that does not enclose a cell, such as an inch mark. Unicode assigns it no character.</summary>
    public const char StrayQuote = '\uFDD0';

    /// <summary>Strips padding, invisible characters and enclosing quotes.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell)
    {
        cell = TrimPadding(cell);
        return cell is ['"', .., '"'] ? TrimPadding(cell[1..^1]) : cell;
    }

    /// <summary>The cell as a name: trimmed, unescaped, on one line, and with accents composed.</summary>
    public static string Clean(ReadOnlySpan<char> cell)
    {
        cell = Trim(cell);
        return IsClean(cell) ? new string(cell) : Tidy(new string(cell));
    }

    /// <summary>Whether <see cref="Clean"/> would leave a trimmed cell as it is.</summary>
    public static bool IsClean(ReadOnlySpan<char> cell)
    {
        foreach (char letter in cell)
        {
            if (letter is < ' ' or '"' or (> '~' and <= '\u00A0') or (>= '\u0300' and < '\u0370') or StrayQuote)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The cell in quotes for a message, shortened if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> cell)
    {
        string text = Clean(cell);
        return text.Length <= 40 ? $"'{text}'" : $"'{text[..(char.IsHighSurrogate(text[36]) ? 36 : 37)]}...'";
    }

    /// <summary>The number of characters at the start that mark a censored value, as in "&lt;0.5" and "&gt;= 100".</summary>
    public static int BoundLength(ReadOnlySpan<char> cell) => cell switch
    {
        ['<' or '>', '=', ..] => 2,
        ['<' or '>' or '≤' or '≥', ..] => 1,
        _ => 0,
    };

    public static CellKind KindOf(string cell)
    {
        ReadOnlySpan<char> number = Trim(cell.AsSpan(BoundLength(cell)));
        return cell.Length == 0 ? CellKind.Empty
            : Numbers.TryParse(number, '.', out _) || Numbers.TryParse(number, ',', out _) ? CellKind.Number
            : Words.IsMissing(cell) ? CellKind.Missing
            : Dates.TryParse(cell, out _) ? CellKind.Date
            : CellKind.Text;
    }

    private static string Tidy(string text)
    {
        Span<char> letters = text.Replace("\"\"", "\"").Replace("\r\n", " ").Replace(StrayQuote, '"').ToCharArray();
        int length = 0;
        foreach (char letter in letters)
        {
            string pairs = LettersWith(letter);
            if (length > 0 && pairs.IndexOf(letters[length - 1]) is >= 0 and var at && at % 2 == 0)
            {
                letters[length - 1] = pairs[at + 1];
            }
            else
            {
                letters[length++] = char.IsControl(letter) || letter == '\u00A0' ? ' ' : letter;
            }
        }

        return new string(letters[..length]);
    }

    // macOS writes an accent as a character of its own, and string.Normalize does nothing in a process without culture data.
    private static string LettersWith(char accent) => accent switch
    {
        '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuù",
        '\u0301' => "AÁCĆEÉIÍLĹNŃOÓRŔSŚUÚYÝZŹaácćeéiílĺnńoórŕsśuúyýzź",
        '\u0302' => "AÂCĈEÊGĜHĤIÎJĴOÔSŜUÛWŴYŶaâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷ",
        '\u0303' => "AÃIĨNÑOÕUŨaãiĩnñoõuũ",
        '\u0304' => "AĀEĒIĪOŌUŪaāeēiīoōuū",
        '\u0306' => "AĂEĔGĞIĬOŎUŬaăeĕgğiĭoŏuŭИЙий",
        '\u0307' => "CĊEĖGĠIİZŻcċeėgġzż",
        '\u0308' => "AÄEËIÏOÖUÜYŸaäeëiïoöuüyÿЕЁеёІЇії",
        '\u030A' => "AÅUŮaåuů",
        '\u030B' => "OŐUŰoőuű",
        '\u030C' => "CČDĎEĚLĽNŇRŘSŠTŤZŽcčdďeělľnňrřsštťzž",
        '\u0327' => "CÇGĢKĶLĻNŅRŖSŞTŢcçgģkķlļnņrŗsştţ",
        '\u0328' => "AĄEĘIĮUŲaąeęiįuų",
        _ => "",
    };

    private static ReadOnlySpan<char> TrimPadding(ReadOnlySpan<char> cell)
    {
        int start = 0, end = cell.Length;
        while (start < end && IsPadding(cell[start]))
        {
            start++;
        }

        while (end > start && IsPadding(cell[end - 1]))
        {
            end--;
        }

        return cell[start..end];
    }

    private static bool IsPadding(char letter) =>
        letter <= ' ' || (letter > '~' && (char.IsWhiteSpace(letter) || letter is '\uFEFF' or (>= '\u200B' and <= '\u200F')));
}
