using System.Text;

namespace Tailfit.Cli;

/// <summary>The text of a study spec. Bytes that are not text are refused, since a name would change in silence.</summary>
internal static class SpecText
{
    /// <exception cref="InputException">The bytes are neither UTF-8 nor what their byte-order mark says.</exception>
    public static string Decode(byte[] bytes, string name)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(bigEndian: false, false, throwOnInvalidCharacters: true),
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [_, 0, ..] => new UnicodeEncoding(bigEndian: false, false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, ..] => new UnicodeEncoding(bigEndian: true, false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(false, throwOnInvalidBytes: true),
        };
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException fault) when (encoding is UTF8Encoding)
        {
            int at = Math.Clamp(fault.Index, 0, bytes.Length - 1), line = 1 + bytes.AsSpan(0, at).Count((byte)'\n');
            throw new InputException($"{name} is not in the encoding UTF-8: line {line} has the byte 0x{bytes[at]:X2}, as text in "
                + "Windows-1252 or Latin-1 would. Save the spec as UTF-8.");
        }
        catch (DecoderFallbackException)
        {
            throw new InputException($"{name} starts in the encoding {encoding.WebName.ToUpperInvariant()}, but does not keep to it. "
                + "Save the spec as UTF-8.");
        }
    }
}
