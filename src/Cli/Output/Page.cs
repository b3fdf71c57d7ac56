using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Lays out text and tables in 100 columns. Nothing that it is given is read as markup.</summary>
internal sealed class Page(OutputTarget target)
{
    private const int Width = 100, LabelWidth = 12, NarrowestColumn = 16;
    private const string Bold = "\e[1m", Dim = "\e[2m", Reset = "\e[0m";

    private bool isAtTop = true;

    public void Heading(string text)
    {
        Gap();
        Wrap("", text, Bold);
    }

    /// <summary>A paragraph after a blank line.</summary>
    public void Paragraph(string text)
    {
        Gap();
        Wrap("", text);
    }

    /// <summary>An indented line with a label; nothing if the text is empty.</summary>
    public void Field(string label, string text)
    {
        if (text.Length > 0)
        {
            Wrap("  " + label.PadRight(LabelWidth - 1) + " ", text);
        }
    }

    /// <summary>A table; nothing if it has no rows. A heading that starts with &gt; marks a column that is aligned right.</summary>
    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        List<string[]> cells = [Array.ConvertAll(headings, heading => heading.TrimStart('>')), .. rows.Select(row => Array.ConvertAll(row, Terminal.Plain))];
        if (cells.Count == 1)
        {
            return;
        }

        int[] widths = Widths(headings, cells);
        Gap();
        foreach (string[] row in cells)
        {
            List<string>[] lines = [.. row.Select((cell, column) => Break(cell, widths[column]))];
            for (int line = 0; Array.Exists(lines, cell => line < cell.Count); line++)
            {
                IEnumerable<string> parts = lines.Select((cell, column) => (cell.ElementAtOrDefault(line) ?? "") is var part && headings[column].StartsWith('>')
                    ? part.PadLeft(widths[column])
                    : part.PadRight(widths[column]));
                Line(string.Join("  ", parts), row == cells[0] ? Dim : null);
            }
        }
    }

    /// <summary>A table under its title. Without headings, its rows are labels with their values.</summary>
    public void Table(DisplayTable table)
    {
        if (table.Headings.Count > 0)
        {
            Heading(table.Title);
            isAtTop = true;
        }

        Table(
            table.Headings.Count == 0 ? [table.Title, ""] : [.. table.Headings.Select((text, column) => (table.IsNumeric(column) ? ">" : "") + Terminal.Plain(text).TrimStart('>'))],
            table.Rows.Select(row => row.Select(DisplayTable.Spelling).ToArray()));
    }

    /// <summary>Labelled lines after a blank one; nothing if all are empty.</summary>
    public void Fields(IReadOnlyList<(string Label, string Text)> fields)
    {
        if (fields.Any(own => own.Text.Length > 0))
        {
            Gap();
        }

        foreach ((string label, string text) in fields)
        {
            Field(label, text);
        }
    }

    public void Flush() => target.Text.Flush();

    private static int[] Widths(string[] headings, List<string[]> cells)
    {
        int[] widths = new int[headings.Length];
        int total = 2 * (widths.Length - 1);
        for (int column = 0; column < widths.Length; column++)
        {
            foreach (string[] row in cells)
            {
                widths[column] = Math.Max(widths[column], row[column].Length);
            }

            total += widths[column];
        }

        for (; total > Width && WidestText(headings, cells, widths) is >= 0 and int widest; total--)
        {
            widths[widest]--;
        }

        return widths;
    }

    // Only running text gives way; numbers and ids stay on one line.
    private static int WidestText(string[] headings, List<string[]> cells, int[] widths)
    {
        int widest = -1;
        for (int column = 0; column < widths.Length; column++)
        {
            bool isWider = widths[column] > (widest < 0 ? NarrowestColumn : widths[widest]);
            if (isWider && !headings[column].StartsWith('>') && cells.Exists(row => row[column].Trim().Contains(' ')))
            {
                widest = column;
            }
        }

        return widest;
    }

    private static List<string> Break(string text, int width)
    {
        List<string> lines = [];
        while (text.Length > width)
        {
            int space = text.LastIndexOf(' ', width);
            lines.Add(text[..(space > 0 ? space : width)]);
            text = text[(space > 0 ? space + 1 : width)..];
        }

        return [.. lines, text];
    }

    private void Gap()
    {
        if (!isAtTop)
        {
            target.Text.WriteLine();
        }
    }

    private void Wrap(string lead, string text, string? style = null)
    {
        foreach (string line in Break(Terminal.Plain(text), Width - lead.Length))
        {
            Line(lead + line, style);
            lead = new string(' ', lead.Length);
        }
    }

    private void Line(string line, string? style)
    {
        isAtTop = false;
        target.Text.WriteLine(style is not null && target.UsesColour ? style + line.TrimEnd() + Reset : line.TrimEnd());
    }
}
