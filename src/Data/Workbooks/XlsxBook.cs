using System.Globalization;
using System.IO.Compression;

namespace Tailfit.Data;

/// <summary>
/// The parts of an .xlsx workbook that its sheets share: their list, the strings, the formats and the date system.
/// </summary>
/// <remarks>
/// No library is used here. Those that stream miss Strict files or the 1904 dates, and ClosedXML, which gets these right, holds
/// the whole workbook in memory.
/// </remarks>
internal sealed class XlsxBook
{
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly CancellationToken cancellation;

    public XlsxBook(Stream bytes, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        long unpacked = 0;
        foreach (ZipArchiveEntry entry in new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true).Entries)
        {
            parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
            if (entry.Length < 0 || (unpacked += Math.Min(entry.Length, int.MaxValue + 2L)) > Limits.UnpackedWorkbookBytes)
            {
                throw Limits.Exceeded("The unpacked workbook", Limits.UnpackedWorkbookBytes >> 30, "GB", "Save the sheet as CSV.");
            }
        }

        Limits.CheckPacking(bytes.Length, unpacked);
        string path = MainPart();
        List<Relation> relations = RelationsOf(path);
        string Related(string type) => relations.Find(relation => relation.Type == type)?.Path ?? $"xl/{type}.xml";
        ReadSheets(path, relations);
        ReadStrings(Related("sharedStrings"));
        ReadFormats(Related("styles"));
    }

    public List<Sheet> Sheets { get; } = [];

    public List<string> Strings { get; } = [];

    /// <summary>The number format of each cell style.</summary>
    public List<CellFormat> Formats { get; } = [];

    public DateTime Epoch { get; private set; } = Dates.Epoch1900;

    public static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private string MainPart()
    {
        string path = RelationsOf("").Find(relation => relation.Type == "officeDocument")?.Path ?? "xl/workbook.xml";
        string? other = path.EndsWith(".bin", StringComparison.OrdinalIgnoreCase) ? "a binary workbook (.xlsb)"
            : parts.ContainsKey("content.xml") ? "an OpenDocument file (.ods)" : null;
        if (other is not null)
        {
            throw new InputException($"This is {other}, which cannot be read. Save it as .xlsx or CSV.");
        }

        return parts.ContainsKey(path) && !path.StartsWith("word/", StringComparison.Ordinal) ? path : throw new InputException(
            "This is a zip archive, but not an Excel workbook. Unpack it, or save the data as CSV or .xlsx.");
    }

    // These parts are held in memory, unlike a sheet.
    private XmlPart? Open(string path) =>
        !parts.TryGetValue(path, out ZipArchiveEntry? entry) ? null
        : entry.Length <= Limits.WorkbookTextBytes ? new XmlPart(entry, cancellation)
        : throw Limits.Exceeded("The workbook's text or list of styles", Limits.WorkbookTextBytes >> 20, "MB",
            "Save the sheet as CSV.");

    private List<Relation> RelationsOf(string path)
    {
        string folder = path[..(path.LastIndexOf('/') + 1)];
        List<Relation> relations = [];
        using XmlPart? part = Open($"{folder}_rels/{path[folder.Length..]}.rels");
        while (part?.Next() == true)
        {
            if (part.Name == "Relationship" && part["Target"]?.Replace('\\', '/') is { } target)
            {
                List<string> steps = [];
                foreach (string step in (target.StartsWith('/') ? target : folder + target).Split('/'))
                {
                    steps.RemoveRange(Math.Max(0, steps.Count - 1), step == ".." && steps.Count > 0 ? 1 : 0);
                    steps.AddRange(step is "" or "." or ".." ? [] : [Uri.UnescapeDataString(step)]);
                }

                relations.Add(new(part["Id"], part["Type"]?.Split('/')[^1], string.Join('/', steps)));
            }
        }

        return relations;
    }

    private void ReadSheets(string path, List<Relation> relations)
    {
        ILookup<string?, Relation> byId = relations.ToLookup(relation => relation.Id);
        using XmlPart part = Open(path)!;
        while (part.Next())
        {
            if (part.Name == "workbookPr" && part.IsSet("date1904"))
            {
                Epoch = Dates.Epoch1904;
            }
            else if (part.Name == "sheet")
            {
                string name = part["name"] ?? "";
                ZipArchiveEntry entry = parts.GetValueOrDefault(byId[part.Qualified("id")].FirstOrDefault()?.Path ?? "")
                    ?? throw new InvalidDataException($"The sheet {Cell.Quote(name)} is missing from it.");
                var sheet = new XlsxSheet(this, entry, cancellation);
                Sheets.Add(new Sheet(name, part["state"] is not ("hidden" or "veryHidden"), sheet.Rows(), sheet.Merges));
            }
        }
    }

    private void ReadStrings(string path)
    {
        using XmlPart? part = Open(path);
        while (part?.Next() == true)
        {
            if (part.Name == "si")
            {
                Strings.Add(part.RichText());
            }
        }
    }

    private void ReadFormats(string path)
    {
        Dictionary<int, CellFormat> formats = [];
        using XmlPart? part = Open(path);
        while (part?.Next() == true)
        {
            string list = part.Name;
            for (int inside = part.Inside; list is "numFmts" or "cellXfs" && part.Next(inside);)
            {
                int id = Whole(part["numFmtId"] ?? "0");
                if (part.Name == "numFmt")
                {
                    formats[id] = new CellFormat(part["formatCode"] ?? "");
                }
                else if (part.Name == "xf")
                {
                    Formats.Add(formats.GetValueOrDefault(id) ?? (formats[id] = CellFormat.BuiltIn(id)));
                }
            }
        }
    }

    private sealed record Relation(string? Id, string? Type, string Path);
}
