using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Tailfit.Reports.Tests;

/// <summary>A workbook read back with a plain XML parser. A cell is a double, a bool or a string.</summary>
internal sealed class Book
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    public Book(Func<Stream, IReadOnlyList<string>> write)
    {
        var content = new MemoryStream();
        Notices = write(content);
        Bytes = content.ToArray();
        Names = [.. Part("xl/workbook.xml").Descendants(Main + "sheet").Select(sheet => (string)sheet.Attribute("name"))];
    }

    public IReadOnlyList<string> Notices { get; }

    public byte[] Bytes { get; }

    public string[] Names { get; }

    /// <summary>The rows of a sheet, each with its cells by heading.</summary>
    public List<Dictionary<string, object>> this[string sheet]
    {
        get
        {
            XElement[] rows = [.. Xml(sheet).Descendants(Main + "row")];
            var headings = rows[0].Elements().ToDictionary(Column, cell => (string)Value(cell));
            return [.. rows.Skip(1).Select(row => row.Elements().ToDictionary(cell => headings[Column(cell)], Value))];
        }
    }

    public static Book Of(params SeriesResult[] series) => new(stream => WorkbookReport.WriteFits(stream, new(series) { Run = Results.Run }, []));

    public static Book Of(params ProcedureResult[] results) => new(stream => WorkbookReport.WriteProcedure(stream, new("made-up", results)));

    public XElement Xml(string sheet) => Part(PathOf(sheet));

    /// <summary>The number of rows, headings included, without holding them.</summary>
    public int CountRows(string sheet)
    {
        using var reader = XmlReader.Create(Open(PathOf(sheet)));
        int count = 0;
        while (reader.ReadToFollowing("row"))
        {
            count++;
        }

        return count;
    }

    private static string Column(XElement cell) => string.Concat(((string)cell.Attribute("r")).TakeWhile(char.IsLetter));

    private static object Value(XElement cell) => (string)cell.Attribute("t") switch
    {
        "inlineStr" => XmlConvert.DecodeName(cell.Value),
        "b" => cell.Value == "1",
        null => double.Parse(cell.Element(Main + "v").Value, CultureInfo.InvariantCulture),
        var other => throw new InvalidDataException($"A cell has the type {other}."),
    };

    private string PathOf(string sheet) => FormattableString.Invariant($"xl/worksheets/sheet{Array.IndexOf(Names, sheet) + 1}.xml");

    private Stream Open(string path) => new ZipArchive(new MemoryStream(Bytes)).GetEntry(path).Open();

    private XElement Part(string path) => XElement.Load(Open(path), LoadOptions.PreserveWhitespace);
}
