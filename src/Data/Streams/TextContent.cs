namespace Tailfit.Data;

/// <summary>A text file whose head can be studied before the whole is read.</summary>
internal sealed class TextContent : TextReader
{
    private const int LeastLength = 64 * 1024;
    private const int LeastLines = 50;

    private readonly TextReader rest;
    private readonly string buffered;
    private int position;

    public TextContent(PeekStream content, string? encoding)
    {
        rest = Encodings.Open(content, encoding);
        char[] text = new char[LeastLength / 4];
        int length = 0;
        while (!IsWhole
            && (length < LeastLength || (length <= Limits.LineLength && DataLines(text.AsSpan(0, length)) < LeastLines)))
        {
            if (length == text.Length)
            {
                Array.Resize(ref text, 2 * length);
            }

            for (int count; length < text.Length && !IsWhole; length += count)
            {
                count = rest.Read(text.AsSpan(length));
                IsWhole = count == 0;
            }

            RequireText(text.AsSpan(0, Math.Min(length, 4096)));
        }

        buffered = new string(text.AsSpan(0, length).TrimStart('\uFEFF'));
        Head = IsWhole ? buffered : buffered[..(buffered.AsSpan().LastIndexOfAny('\n', '\r') + 1)];
        if (!IsWhole && (Head.Length == 0 || buffered.Length - Head.Length > Limits.LineLength))
        {
            throw LineTooLong();
        }
    }

    /// <summary>The first lines, whole.</summary>
    public string Head { get; }

    /// <summary>Whether <see cref="Head"/> is all there is.</summary>
    public bool IsWhole { get; }

    public bool MetLegacyBytes => rest is Utf8Reader { MetLegacyBytes: true };

    public static InputException LineTooLong() =>
        Limits.Exceeded("A line", Limits.LineLength, "characters", "Put the values one below the other, and close every quote.");

    public override int Read(Span<char> buffer)
    {
        int count = Math.Min(buffer.Length, buffered.Length - position);
        buffered.AsSpan(position, count).CopyTo(buffer);
        position += count;
        return count > 0 || IsWhole ? count : rest.Read(buffer);
    }

    /// <summary>Every line, for the files of peaks that are not delimited.</summary>
    public List<string> Lines()
    {
        List<string> lines = [];
        char[] block = new char[4096];
        var line = new System.Text.StringBuilder();
        long characters = 0;
        char previous = '\0';
        for (int count; (count = Read(block.AsSpan())) > 0;)
        {
            for (int i = 0; i < count; previous = block[i++])
            {
                if (block[i] is not ('\n' or '\r'))
                {
                    _ = line.Length < Limits.LineLength ? line.Append(block[i]) : throw LineTooLong();
                }
                else if (block[i] == '\r' || previous != '\r')
                {
                    lines.Add(line.ToString());
                    line.Clear();
                }
            }

            Limits.CheckPeaks(lines.Count, characters += count);
        }

        lines.Add(line.ToString());
        return lines;
    }

    protected override void Dispose(bool disposing)
    {
        rest.Dispose();
        base.Dispose(disposing);
    }

    private static int DataLines(ReadOnlySpan<char> text)
    {
        int count = 0;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            count += line is [not '#', ..] ? 1 : 0;
        }

        return count;
    }

    private static void RequireText(ReadOnlySpan<char> start)
    {
        int odd = 0;
        foreach (char letter in start)
        {
            odd += letter is (< ' ' and not ('\t' or '\n' or '\r' or '\f')) or '\uFFFD' ? 1 : 0;
        }

        if (odd > 4 && odd > start.Length / 20)
        {
            throw new InputException(
                "This is not text, a workbook or gzip. Save it as CSV or .xlsx; if it is text, give --encoding.");
        }
    }
}
