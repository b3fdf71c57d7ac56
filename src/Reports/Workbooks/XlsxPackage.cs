using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Tailfit.Reports;

/// <summary>Writes sheets as an Office Open XML workbook (ECMA-376). It holds no date or author, so equal sheets give equal bytes.</summary>
internal sealed class XlsxPackage
{
    public const string Spreadsheet = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>The rows of a sheet in Excel, less that of the headings.</summary>
    public const int MostRows = 1_048_575;

    private const string Package = "http://schemas.openxmlformats.org/package/2006/";
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private readonly ZipArchive zip;
    private readonly CancellationToken cancellation;
    private readonly SheetNames names = new(Overflow.SheetName);
    private readonly Overflow overflow = new();
    private readonly List<string> written = [];

    private XlsxPackage(ZipArchive zip, CancellationToken cancellation) => (this.zip, this.cancellation) = (zip, cancellation);

    /// <summary>Writes the sheets that have cells.</summary>
    /// <returns>Sentences on what Excel's limits moved or renamed.</returns>
    public static IReadOnlyList<string> Write(Stream output, IReadOnlyList<Sheet> sheets, CancellationToken cancellation)
    {
        // An archive is laid out differently on a stream that cannot seek. This way, too, a failure writes nothing.
        using var content = new MemoryStream();
        IReadOnlyList<string> notices;
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create, leaveOpen: true))
        {
            notices = new XlsxPackage(zip, cancellation).WriteAll(sheets);
        }

        content.WriteTo(output);
        output.Flush();
        return notices;
    }

    private static string PathOf(int index) => $"worksheets/sheet{Spell.Whole(index + 1)}.xml";

    private static string IdOf(int index) => "rId" + Spell.Whole(index + 1);

    private IReadOnlyList<string> WriteAll(IReadOnlyList<Sheet> sheets)
    {
        foreach (Sheet sheet in sheets)
        {
            WriteSheet(sheet, null);
        }

        WriteSheet(overflow.Sheet, Overflow.SheetName);
        if (written.Count == 0)
        {
            throw new InputException("There is no result to put in a workbook.");
        }

        WritePart("xl/workbook.xml", WriteBook);
        WritePart("[Content_Types].xml", WriteContentTypes);
        WriteRelationships("_rels/.rels", [("officeDocument", "xl/workbook.xml")]);
        WriteRelationships("xl/_rels/workbook.xml.rels", [.. written.Select((_, i) => ("worksheet", PathOf(i))), ("styles", "styles.xml")]);
        using Stream styles = typeof(XlsxPackage).Assembly.GetManifestResourceStream("styles.xml")!;
        using Stream part = OpenPart("xl/styles.xml");
        styles.CopyTo(part);
        return overflow.Notices;
    }

    private void WriteSheet(Sheet sheet, string? reservedName)
    {
        var layout = new SheetLayout(sheet, cancellation);
        using IEnumerator<Datum[]> rows = layout.Rows().GetEnumerator();
        for (long done = 0; done < layout.RowCount && layout.Columns.Count > 0; done += MostRows)
        {
            string name = done == 0 && reservedName is not null ? reservedName : names.Take(sheet.Name);
            if (done > 0)
            {
                overflow.NoteContinuation(written[^1], name);
            }
            else if (name != sheet.Name)
            {
                overflow.NoteName(name, sheet.Name);
            }

            int count = (int)Math.Min(MostRows, layout.RowCount - done);
            WritePart("xl/" + PathOf(written.Count), xml => new SheetXml(xml, name, layout.Columns, overflow).Write(rows, count, cancellation));
            written.Add(name);
        }
    }

    private void WriteBook(XmlWriter xml)
    {
        xml.WriteStartElement("workbook", Spreadsheet);
        xml.WriteAttributeString("xmlns", "r", null, Relationships);
        xml.Open("bookViews");
        xml.Empty("workbookView", ("tabRatio", "850"));
        xml.WriteEndElement();
        xml.Open("sheets");
        foreach ((int index, string name) in written.Index())
        {
            xml.Open("sheet", ("name", name), ("sheetId", Spell.Whole(index + 1)));
            xml.WriteAttributeString("id", Relationships, IdOf(index));
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
        xml.WriteEndElement();
    }

    private void WriteContentTypes(XmlWriter xml)
    {
        xml.WriteStartElement("Types", Package + "content-types");
        xml.Empty("Default", ("Extension", "rels"), ("ContentType", "application/vnd.openxmlformats-package.relationships+xml"));
        xml.Empty("Default", ("Extension", "xml"), ("ContentType", "application/xml"));
        xml.Empty("Override", ("PartName", "/xl/workbook.xml"), ("ContentType", ContentType + "sheet.main+xml"));
        xml.Empty("Override", ("PartName", "/xl/styles.xml"), ("ContentType", ContentType + "styles+xml"));
        for (int i = 0; i < written.Count; i++)
        {
            xml.Empty("Override", ("PartName", "/xl/" + PathOf(i)), ("ContentType", ContentType + "worksheet+xml"));
        }

        xml.WriteEndElement();
    }

    private void WriteRelationships(string path, (string Type, string Target)[] targets) => WritePart(path, xml =>
    {
        xml.WriteStartElement("Relationships", Package + "relationships");
        foreach ((int index, (string type, string target)) in targets.Index())
        {
            xml.Empty("Relationship", ("Id", IdOf(index)), ("Type", $"{Relationships}/{type}"), ("Target", target));
        }

        xml.WriteEndElement();
    });

    private void WritePart(string path, Action<XmlWriter> write)
    {
        using Stream part = OpenPart(path);
        using var xml = XmlWriter.Create(part, new() { Encoding = new UTF8Encoding(false), NewLineHandling = NewLineHandling.None });
        xml.WriteStartDocument(standalone: true);
        write(xml);
    }

    private Stream OpenPart(string path)
    {
        ZipArchiveEntry entry = zip.CreateEntry(path, CompressionLevel.Optimal);
        entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        return entry.Open();
    }
}
