using System.Globalization;
using System.Text;

namespace Tailfit.Data;

/// <summary>Turns bytes into text. No encoding provider is registered, since that would change the whole process.</summary>
internal static class Encodings
{
    public static TextReader Open(PeekStream content, string? name)
    {
        Encoding? encoding = content.Start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => name is null ? UnmarkedUtf16(content.Start) : Named(name),
        };
        return encoding is null ? new Utf8Reader(content) : new StreamReader(content, encoding, false, 64 * 1024, leaveOpen: true);
    }

    public static Encoding Named(string name)
    {
        try
        {
            ReadOnlySpan<char> digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name.AsSpan(2) : name;
            return int.TryParse(digits, CultureInfo.InvariantCulture, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name == "utf8" ? "utf-8" : name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new InputException($"There is no encoding '{name}'. Give a name such as windows-1251, shift_jis or utf-16.",
                exception);
        }
    }

    // In UTF-16, digits and delimiters have a zero in every other byte.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        int even = 0, odd = 0, pairs = Math.Min(start.Length / 2, 512);
        for (int i = 0; i < pairs; i++)
        {
            even += start[2 * i] == 0 ? 1 : 0;
            odd += start[(2 * i) + 1] == 0 ? 1 : 0;
        }

        return odd - even > pairs / 2 ? Encoding.Unicode : even - odd > pairs / 2 ? Encoding.BigEndianUnicode : null;
    }
}
