using System.IO.Compression;
using System.Security;
using static System.FormattableString;

namespace Tailfit.Data.Tests;

/// <summary>Writes made-up .xlsx workbooks.</summary>
internal sealed class Books
{
    private readonly List<string> formats = ["General", "yyyy-mm-dd"];

    public bool IsStrict { get; init; }

    /// <summary>The attributes of the workbook's properties.</summary>
    public string Settings { get; init; } = "";

    /// <summary>The XML of the columns' properties.</summary>
    public string Columns { get; init; } = "";

    /// <summary>The XML of further rows.</summary>
    public string Tail { get; init; } = "";

    public string[] Merges { get; init; } = [];

    public int[] HiddenLines { get; init; } = [];

    /// <summary>A number with a format.</summary>
    public static object Shown(double number, string format) => (number, format);

    public static byte[] Book(params (string Name, object[][] Rows)[] sheets) => Zip(new Books().Parts(sheets));

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    public byte[] Of(object[][] rows) => Zip(Parts(("S", rows)));

    public Dictionary<string, string> Parts(params (string Name, object[][] Rows)[] sheets)
    {
        string main = IsStrict ? "xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'"
            : "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        string relations = IsStrict ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Each(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] = $"<workbook {main} xmlns:r='{relations}'><workbookPr {Settings}/><sheets>"
                + Each(sheets.Length, i => $"<sheet name='{sheets[i].Name}' r:id='s{i}'/>") + "</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(sheets.Length, i => $"<Relationship Id='s{i}' Type='{relations}/worksheet' Target='worksheets/{i}.xml'/>")
                + "</Relationships>",
        };
        for (int i = 0; i < sheets.Length; i++)
        {
            parts[$"xl/worksheets/{i}.xml"] = $"<worksheet {main}><cols>{Columns}</cols><sheetData>"
                + string.Concat(sheets[i].Rows.Select((row, index) => Row(row, index + 1))) + $"{Tail}</sheetData><mergeCells>"
                + Each(Merges.Length, merge => $"<mergeCell ref='{Merges[merge]}'/>") + "</mergeCells></worksheet>";
        }

        parts["xl/styles.xml"] = $"<styleSheet {main}><numFmts>"
            + Each(formats.Count, i => $"<numFmt numFmtId='{164 + i}' formatCode='{SecurityElement.Escape(formats[i])}'/>")
            + "</numFmts><cellXfs>" + Each(formats.Count, i => $"<xf numFmtId='{164 + i}'/>") + "</cellXfs></styleSheet>";
        return parts;
    }

    private string Row(object[] cells, int line) => $"<row r='{line}' hidden='{(HiddenLines.Contains(line) ? 1 : 0)}'>"
        + string.Concat(cells.Select((cell, column) => Spell(cell, $"{(char)('A' + column)}{line}"))) + "</row>";

    private string Spell(object cell, string place) => cell switch
    {
        null => "",
        string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        DateTime date => Invariant($"<c r='{place}' s='1'><v>{date.ToOADate()}</v></c>"),
        (double number, string format) => Invariant($"<c r='{place}' s='{StyleOf(format)}'><v>{number}</v></c>"),
        _ => Invariant($"<c r='{place}'><v>{cell}</v></c>"),
    };

    private int StyleOf(string format)
    {
        formats.Add(format);
        return formats.Count - 1;
    }
}
