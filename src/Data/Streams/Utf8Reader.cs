using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Tailfit.Data;

/// <summary>Decodes UTF-8, and any byte that is not UTF-8 as Windows-1252. Digits and delimiters are the same in both.</summary>
internal sealed class Utf8Reader(Stream content) : TextReader
{
    private readonly byte[] bytes = new byte[64 * 1024];
    private int start, end;
    private bool ended;
    private char heldBack;
    private Encoding? legacy;

    public bool MetLegacyBytes => legacy is not null;

    public override int Read(Span<char> buffer)
    {
        if (heldBack != 0 && !buffer.IsEmpty)
        {
            (buffer[0], heldBack) = (heldBack, '\0');
            return 1;
        }

        int total = 0;
        while (total < buffer.Length)
        {
            OperationStatus status = Utf8.ToUtf16(
                bytes.AsSpan(start..end), buffer[total..], out int read, out int written, replaceInvalidSequences: false, ended);
            start += read;
            total += written;
            if (status == OperationStatus.InvalidData && total < buffer.Length)
            {
                legacy ??= Encodings.Named("1252");
                total += legacy.GetChars(bytes.AsSpan(start++, 1), buffer[total..]);
            }
            else if (status == OperationStatus.DestinationTooSmall && total == 0)
            {
                // One place is left, and the next character takes two.
                string pair = Encoding.UTF8.GetString(bytes, start, 4);
                (buffer[total++], heldBack, start) = (pair[0], pair[1], start + 4);
            }
            else if (total > 0 || ended)
            {
                break;
            }
            else
            {
                Refill();
            }
        }

        return total;
    }

    private void Refill()
    {
        bytes.AsSpan(start..end).CopyTo(bytes);
        (start, end) = (0, end - start);
        int count = content.Read(bytes.AsSpan(end));
        end += count;
        ended = count == 0;
    }
}
