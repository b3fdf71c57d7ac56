namespace Tailfit.Data;

/// <summary>A file's first rows under one delimiter. For a small file they are all its rows, and no parser need be loaded.</summary>
internal sealed class HeadSplitter
{
    public HeadSplitter(string head, char delimiter)
    {
        using var filter = new QuoteFilter(TextReader.Null, delimiter);
        Span<char> text = head.ToCharArray();
        text = text[..filter.Filter(text)];
        List<string> cells = [];
        int position = 0, dataRows = 0;
        for (long line = 1; position < text.Length && dataRows < Table.HeadRows; line++)
        {
            long firstLine = line;
            cells.Clear();
            do
            {
                int start = position;
                position = EndOfCell(text, start, filter.Separator, ref line);
                if (position > start || delimiter != Delimiters.Spaces || cells.Count == 0)
                {
                    cells.Add(Cell.Clean(text[start..position]));
                }
            }
            while (position++ < text.Length && text[position - 1] == filter.Separator);

            position += position < text.Length && text[position - 1] == '\r' && text[position] == '\n' ? 1 : 0;
            Rows.Add(new Row(firstLine, [.. cells]));
            dataRows += Rows[^1].Extent == 0 || cells[0] is ['#', ' ', ..] or "#" ? 0 : 1;
            IsSimple &= line == firstLine;
        }

        IsSimple &= position >= text.Length && !filter.IsInQuotes;
    }

    public List<Row> Rows { get; } = [];

    /// <summary>Whether the rows are the whole head, each on one line.</summary>
    public bool IsSimple { get; } = true;

    private static int EndOfCell(ReadOnlySpan<char> text, int position, char separator, ref long line)
    {
        for (bool quoted = false; position < text.Length; position++)
        {
            char letter = text[position];
            if (!quoted && (letter == separator || letter is '\n' or '\r'))
            {
                break;
            }

            quoted ^= letter == '"';
            line += letter == '\r' || (letter == '\n' && text[position - 1] != '\r') ? 1 : 0;
        }

        return position;
    }
}
