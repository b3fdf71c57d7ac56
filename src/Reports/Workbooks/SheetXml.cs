using System.Globalization;
using System.Xml;

namespace Tailfit.Reports;

/// <summary>Writes one worksheet. It knows numbers, truth values and text, and has no way to write a formula.</summary>
internal sealed class SheetXml(XmlWriter xml, string name, IReadOnlyList<SheetColumn> columns, Overflow overflow)
{
    // In points. The second is the most that Excel allows.
    private const int LineHeight = 13, TallestRow = 409;

    private readonly string[] letters = [.. columns.Select((_, place) => Letters(place))];

    /// <summary>Writes the headings, and the next <paramref name="count"/> rows below them.</summary>
    public void Write(IEnumerator<Datum[]> rows, int count, CancellationToken cancellation)
    {
        xml.WriteStartElement("worksheet", XlsxPackage.Spreadsheet);
        WriteFrame(count + 1);
        xml.WriteStartElement("sheetData");
        OpenRow("1", [.. columns.Select(column => (Datum)column.Heading)]);
        for (int i = 0; i < columns.Count; i++)
        {
            WriteText(letters[i] + "1", columns[i].Heading, columns[i].HasNumbers ? CellStyle.NumberHeading : CellStyle.Heading);
        }

        xml.WriteEndElement();
        for (int number = 2; number <= count + 1 && rows.MoveNext(); number++)
        {
            cancellation.ThrowIfCancellationRequested();
            string row = Spell.Whole(number);
            OpenRow(row, rows.Current);
            for (int i = 0; i < columns.Count; i++)
            {
                WriteCell(letters[i] + row, rows.Current[i], columns[i]);
            }

            xml.WriteEndElement();
        }

        xml.WriteEndElement();
        xml.Empty("pageSetup", ("orientation", "landscape"), ("fitToHeight", "0"));
        xml.WriteEndElement();
    }

    private static string Letters(int place) => (place < 26 ? "" : Letters((place / 26) - 1)) + (char)('A' + (place % 26));

    private void WriteFrame(int lastRow)
    {
        xml.Open("sheetPr");
        xml.Empty("pageSetUpPr", ("fitToPage", "1"));
        xml.WriteEndElement();
        xml.Empty("dimension", ("ref", $"A1:{letters[^1]}{Spell.Whole(lastRow)}"));
        xml.Open("sheetViews");
        xml.Open("sheetView", ("workbookViewId", "0"));
        xml.Empty("pane", ("ySplit", "1"), ("topLeftCell", "A2"), ("activePane", "bottomLeft"), ("state", "frozen"));
        xml.WriteEndElement();
        xml.WriteEndElement();
        xml.Open("cols");
        foreach (SheetColumn column in columns)
        {
            string number = Spell.Whole(column.Place + 1);
            xml.Empty("col", ("min", number), ("max", number), ("width", Spell.Whole(column.Width)), ("customWidth", "1"));
        }

        xml.WriteEndElement();
    }

    // Not every program fits a row to its text on opening.
    private void OpenRow(string row, Datum[] cells)
    {
        int lines = 1;
        for (int i = 0; i < cells.Length; i++)
        {
            lines = Math.Max(lines, columns[i].Lines(cells[i].Text));
        }

        string? height = lines > 1 ? Spell.Whole(Math.Min((long)lines * LineHeight, TallestRow)) : null;
        xml.Open("row", ("r", row), ("ht", height), ("customHeight", height is null ? null : "1"));
    }

    private void WriteCell(string address, Datum cell, SheetColumn column)
    {
        switch (cell)
        {
            case { Number: { } number } when double.IsFinite(number):
                WriteValue(address, column.StyleOf(number), null, number.ToString("R", CultureInfo.InvariantCulture));
                break;

            // A spreadsheet has no infinity, and would reckon with an empty cell as 0.
            case { Number: { } infinite }:
                WriteText(address, Text.Number(infinite), CellStyle.TextAmongNumbers);
                break;
            case { Truth: { } truth }:
                WriteValue(address, CellStyle.Truth, "b", truth ? "1" : "0");
                break;
            case { Text: { Length: > 0 } text } when column.HasNumbers:
                WriteText(address, text, CellStyle.TextAmongNumbers);
                break;
            case { Text: { Length: > 0 } text }:
                WriteText(address, text, CellText.LooksLikeFormula(text) ? CellStyle.QuotedText : CellStyle.Text);
                break;
        }
    }

    private void WriteValue(string address, CellStyle style, string? type, string value)
    {
        xml.Open("c", ("r", address), ("s", Spell.Whole((int)style)), ("t", type));
        xml.WriteElementString("v", value);
        xml.WriteEndElement();
    }

    private void WriteText(string address, string text, CellStyle style)
    {
        text = CellText.Escape(overflow.Fit(name, address, text));
        xml.Open("c", ("r", address), ("s", Spell.Whole((int)style)), ("t", "inlineStr"));
        xml.Open("is");
        xml.Open("t");
        if (text.AsSpan().Trim().Length < text.Length || text.Contains('\n'))
        {
            xml.WriteAttributeString("xml", "space", null, "preserve");
        }

        xml.WriteString(text);
        xml.WriteEndElement();
        xml.WriteEndElement();
        xml.WriteEndElement();
    }
}
