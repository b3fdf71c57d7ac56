using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace Tailfit.Reports;

/// <summary>A reusable run of CSV cells in UTF-8, each followed by a comma. Nothing is allocated per cell.</summary>
internal sealed class CsvCells
{
    private const int LongestNumber = 32;

    private byte[] bytes = new byte[512];
    private int length;

    public ReadOnlySpan<byte> Bytes => bytes.AsSpan(0, length);

    public CsvCells Clear()
    {
        length = 0;
        return this;
    }

    public CsvCells Empty(int count = 1)
    {
        Room(count)[..count].Fill((byte)',');
        length += count;
        return this;
    }

    /// <summary>The shortest digits that read back exactly; an empty cell if the number is absent or not finite.</summary>
    public CsvCells Number(double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            length += ShortestDigits.Write(number, Room(LongestNumber));
        }

        return EndCell();
    }

    public CsvCells Count(long? value)
    {
        if (value is { } count)
        {
            Utf8Formatter.TryFormat(count, Room(LongestNumber), out int written);
            length += written;
        }

        return EndCell();
    }

    public CsvCells Flag(bool? value) => value is { } flag ? Add(flag ? "true,"u8 : "false,"u8) : EndCell();

    /// <summary>Text, quoted as RFC 4180 asks, and behind an apostrophe if a spreadsheet would take it for a formula.</summary>
    public CsvCells Text(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return EndCell();
        }

        bool quoted = text.ContainsAny(",\"\r\n") || text.ContainsAny(';', '\t');
        Add(quoted ? "\""u8 : default).Add(LooksLikeFormula(text) ? "'"u8 : default);
        for (int stop; quoted && (stop = text.IndexOfAny('"', ';')) >= 0; text = text[(stop + 1)..])
        {
            // Where lists are separated by semicolons, a spreadsheet starts a new cell after each one, quoted or not.
            Encode(text[..(stop + 1)]);
            Add(text[stop] == '"' ? "\""u8 : text[(stop + 1)..] is ['=' or '+' or '-' or '@', ..] ? "'"u8 : default);
        }

        Encode(text);
        return Add(quoted ? "\","u8 : ","u8);
    }

    public CsvCells Add(ReadOnlySpan<byte> cells)
    {
        cells.CopyTo(Room(cells.Length));
        length += cells.Length;
        return this;
    }

    /// <summary>Writes these cells as the end of a row.</summary>
    public void EndRow(ArrayBufferWriter<byte> output)
    {
        output.Write(Bytes[..^1]);
        output.Write("\n"u8);
    }

    // A name such as -33.5, the latitude of a grid cell, is a number to a spreadsheet and stays as it is.
    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        (text[0] is '\t' or '\r' or '\n' || text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..])
        && !(double.TryParse(text, NumberStyles.Float & ~NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number));

    private CsvCells EndCell()
    {
        Room(1)[0] = (byte)',';
        length++;
        return this;
    }

    private void Encode(ReadOnlySpan<char> text)
    {
        Span<byte> room = Room(3 * text.Length);
        length += Encoding.UTF8.GetBytes(text, room);
    }

    private Span<byte> Room(int count)
    {
        if (bytes.Length - length < count)
        {
            Array.Resize(ref bytes, 2 * (length + count));
        }

        return bytes.AsSpan(length);
    }
}
