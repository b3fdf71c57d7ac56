using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace Tailfit.Data;

/// <summary>The rows of delimited text, parsed by Sep.</summary>
internal sealed class DelimitedRows : RowCursor
{
    private readonly QuoteFilter text;
    private readonly SepReader reader;
    private readonly bool spaces;
    private long nextLine = 1;

    public DelimitedRows(TextReader content, char delimiter)
    {
        text = new QuoteFilter(content, delimiter);
        spaces = delimiter == Delimiters.Spaces;
        reader = new SepReaderOptions(new Sep(text.Separator)) { HasHeader = false, DisableColCountCheck = true }.From(text);
    }

    public override ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => column < Count ? reader.Current[column].Span : default;
    }

    public static InputException UnclosedQuote(long line) =>
        new($"Line {line} opens a quote that runs on into the rows below. Close it, or remove it.");

    /// <summary>Refuses a cell of several lines if these are really rows, caught between two stray quotes.</summary>
    public static void CheckLongCell(ReadOnlySpan<char> cell, char separator, int columns, long line)
    {
        foreach (string inner in new string(cell).Split('\n', '\r').Skip(1))
        {
            string[] cells = inner.Split(separator == '\t' ? ['\t', ' '] : [separator]);
            if (columns > 1 && cells.Length >= columns && (separator != '\t' || cells.Length == columns)
                && cells.Any(part => Cell.KindOf(Cell.Clean(part)) is CellKind.Number or CellKind.Date))
            {
                throw UnclosedQuote(line);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override bool MoveNext()
    {
        if (!reader.MoveNext())
        {
            return text.IsInQuotes ? throw UnclosedQuote(Line) : false;
        }

        SepReader.Row row = reader.Current;

        // Sep's start line is wrong for the first row of a file without a header, and its counter is too narrow for 16 GB.
        int lines = row.LineNumberToExcl - (int)nextLine;
        (Line, Count) = (nextLine, row.ColCount);
        nextLine += lines;
        if (lines > 1 || spaces)
        {
            Inspect(lines);
        }

        return true;
    }

    public override void Dispose()
    {
        reader.Dispose();
        text.Dispose();
    }

    private void Inspect(int lines)
    {
        Count -= spaces && Count > 1 && this[Count - 1].IsEmpty ? 1 : 0;
        for (int column = 0; column < Count && lines > 1; column++)
        {
            CheckLongCell(this[column], text.Separator, Count, Line);
        }
    }
}
