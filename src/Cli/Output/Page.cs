using Spectre.Console;
using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>Lays out text and tables in 100 columns. Nothing that it is given is read as markup.</summary>
internal sealed class Page(OutputTarget target)
{
    private const int Width = 100, LabelWidth = 12, NarrowestColumn = 16;

    private IAnsiConsole? styled;
    private bool isAtTop = true;

    public void Heading(string text)
    {
        Gap();
        Wrap("", text, Decoration.Bold);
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

        int[] widths = [.. headings.Select((_, column) => cells.Max(row => row[column].Length))];
        while (widths.Sum() + (2 * (widths.Length - 1)) > Width && WidestText(headings, cells, widths) is >= 0 and int widest)
        {
            widths[widest]--;
        }

        Gap();
        foreach (string[] row in cells)
        {
            List<string>[] lines = [.. row.Select((cell, column) => Break(cell, widths[column]))];
            for (int line = 0; line < lines.Max(cell => cell.Count); line++)
            {
                IEnumerable<string> parts = lines.Select((cell, column) => (cell.ElementAtOrDefault(line) ?? "") is var part && headings[column].StartsWith('>')
                    ? part.PadLeft(widths[column])
                    : part.PadRight(widths[column]));
                Line(string.Join("  ", parts), row == cells[0] ? Decoration.Dim : Decoration.None);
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

    // Only running text gives way; numbers and ids stay on one line.
    private static int WidestText(string[] headings, List<string[]> cells, int[] widths) => Enumerable.Range(0, widths.Length)
        .Where(column => !headings[column].StartsWith('>') && widths[column] > NarrowestColumn && cells.Exists(row => row[column].Trim().Contains(' ')))
        .OrderByDescending(column => widths[column]).FirstOrDefault(-1);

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

    private void Wrap(string lead, string text, Decoration decoration = Decoration.None)
    {
        foreach (string line in Break(Terminal.Plain(text), Width - lead.Length))
        {
            Line(lead + line, decoration);
            lead = new string(' ', lead.Length);
        }
    }

    private void Line(string line, Decoration decoration)
    {
        isAtTop = false;
        if (decoration != Decoration.None && target.UsesColour)
        {
            WriteStyled(line.TrimEnd(), decoration);
        }
        else
        {
            target.Text.WriteLine(line.TrimEnd());
        }
    }

    private void WriteStyled(string line, Decoration decoration)
    {
        styled ??= AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(target.Text), Interactive = InteractionSupport.No });
        styled.Profile.Width = 10 * Width;
        styled.Write(new Spectre.Console.Text(line, new Style(decoration: decoration)));
        target.Text.WriteLine();
    }
}
