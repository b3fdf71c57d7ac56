namespace Tailfit.Reports;

/// <summary>A self-contained HTML document, written from top to bottom. Every string that it is given is plain text.</summary>
internal sealed class Page
{
    private readonly TextWriter output;
    private bool inPart;
    private int figures;

    public Page(TextWriter output, string title, string subtitle)
    {
        this.output = output;
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);

        // The policy forbids scripts and requests outright. The empty icon keeps browsers from asking a server for one.
        output.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{Markup.Escape(title)}: Tailfit report</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <header><p>{Markup.Escape(subtitle)}</p><h1>{Markup.Escape(title)}</h1></header>
            <main>

            """);
    }

    /// <summary>Starts a part, on a new sheet when printed. Headings within it are one level lower.</summary>
    public void StartPart(string title, string id)
    {
        output.Write($"<h2 class=\"part\" id=\"{Markup.Escape(id)}\">{Markup.Escape(title)}</h2>\n");
        inPart = true;
    }

    public void EndPart() => inPart = false;

    public void Heading(string text) => Element(inPart ? "h3" : "h2", text);

    /// <summary>A paragraph, plain or of the class "summary", "error" or "note".</summary>
    public void Paragraph(string text, string? style = null) => Element("p", text, style);

    public void List(IReadOnlyCollection<string> items)
    {
        if (items.Count > 0)
        {
            output.Write("<ul>\n");
            foreach (string item in items)
            {
                Element("li", item);
            }

            output.Write("</ul>\n");
        }
    }

    /// <summary>A table, unless it has no rows. Without headings, the first cell of each row is its heading.</summary>
    public void Table(IReadOnlyList<Cell> headings, IReadOnlyCollection<IReadOnlyList<Cell>> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        output.Write("<div class=\"table\"><table>\n");
        if (headings.Count > 0)
        {
            output.Write("<thead>");
            Row(headings, headings.Count);
            output.Write("</thead>\n");
        }

        foreach (IReadOnlyList<Cell> row in rows)
        {
            Row(row, headings.Count > 0 ? 0 : 1);
        }

        output.Write("</table></div>\n");
    }

    public void Table(DisplayTable table)
    {
        bool[] isNumeric = [.. table.Rows[0].Select((_, column) => table.IsNumeric(column))];
        Cell Set(string text, int column) => isNumeric[column] ? Cell.Number(text) : text;
        Table([.. table.Headings.Select(Set)], [.. table.Rows.Select(row => row.Select((cell, column) => Set(DisplayTable.Spelling(cell), column)).ToArray())]);
    }

    /// <summary>Numbered figures. Those of half width stand two abreast.</summary>
    public void Figures(IEnumerable<Figure> pictures)
    {
        output.Write("<div class=\"figures\">\n");
        foreach (Figure figure in pictures)
        {
            output.Write($"<figure id=\"{Path.GetFileNameWithoutExtension(figure.FileName)}\">\n");
            output.Write(figure.Svg);
            output.Write(
                $"<figcaption><b>Figure {Spell.Whole(++figures)}.</b> {Markup.Escape(figure.Caption)}</figcaption></figure>\n");
        }

        output.Write("</div>\n");
    }

    public void End() => output.Write("</main>\n</body>\n</html>\n");

    private static string Class(string? style) => style is null ? "" : $" class=\"{style}\"";

    private void Element(string tag, string text, string? style = null) =>
        output.Write($"<{tag}{Class(style)}>{Markup.Escape(text)}</{tag}>\n");

    private void Row(IReadOnlyList<Cell> cells, int headings)
    {
        output.Write("<tr>");
        for (int i = 0; i < cells.Count; i++)
        {
            Cell cell = cells[i];
            string tag =
                i < headings ? "th" : "td", text = string.Join("<br>", Array.ConvertAll(cell.Text.Split('\n'), Markup.Escape));
            output.Write($"<{tag}{Class(cell.Style)}>");
            output.Write(cell.Link is null ? text : $"<a href=\"#{Markup.Escape(cell.Link)}\">{text}</a>");
            output.Write(string.IsNullOrEmpty(cell.Note) ? $"</{tag}>" : $"<small>{Markup.Escape(cell.Note)}</small></{tag}>");
        }

        output.Write("</tr>\n");
    }
}
