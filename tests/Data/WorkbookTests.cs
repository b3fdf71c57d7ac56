using System.IO.Compression;
using System.Security;
using static System.FormattableString;

namespace Tailfit.Data.Tests;

public class WorkbookTests
{
    private static readonly object[][] Data =
        [["Tests"], [], [null, "id", "Load"], [null, null, "[kN]"], [null, 1, 1.234], [null, 2, 987], [null, 3, " 0.1 "]];

    [Fact]
    public void Numbers_are_read_exactly_from_the_one_sheet_with_data()
    {
        Series series = Assert.Single(All(Book(("Notes", [["Made up in"], [2020]]), ("Data", Data))));
        Holds(series, 1.234, 987, 0.1);
        Assert.Equal(("Load", "kN"), (series.Name, series.Unit));
        Says(series, "sheet 'Data'");
        Assert.Throws<NotSupportedException>(() => System.Text.Encoding.GetEncoding(1252));
    }

    [Fact]
    public void Several_sheets_need_a_choice()
    {
        byte[] book = Book(("One", Data), ("Two", [["v"], [0.1 + 0.2], [1e-300]]));
        Assert.Contains("--sheet: One, Two", Refusal(book));
        Holds(All(book, new() { Sheet = "two" })[0], 0.1 + 0.2, 1e-300);
        Holds(All(book, new() { Sheet = "1" })[0], 1.234, 987, 0.1);
        Assert.Contains("no sheet 'Three'", Refusal(book, new() { Sheet = "Three" }));
    }

    [Fact]
    public void Numbers_stored_as_text_are_not_guessed()
    {
        byte[] book = Book(("S", [["v"], [1.5], ["1,234"]]));
        Assert.Contains("--decimal", Refusal(book));
        Holds(All(book, new() { DecimalMark = ',' })[0], 1.5, 1.234);
    }

    [Fact]
    public void Dates_are_dates()
    {
        byte[] book = Book(("S", [["when", "v"], [new DateTime(2020, 1, 2), 5], [new DateTime(2020, 1, 3, 6, 0, 0), 8],
            [new DateTime(2020, 2, 1), 7]]));
        Holds(All(book, new() { Maxima = TimeBlock.Month, Coverage = 0 })[0], 8, 7);
    }

    [Fact]
    public void A_damaged_workbook_gives_a_message()
    {
        byte[] book = Book(("S", Data));
        Assert.Contains("damaged", Refusal(book[..^40]));
        Assert.Contains("not an Excel workbook", Refusal(Zip(new() { ["a.csv"] = "1" })));
        Assert.Contains("damaged", Refusal([0xD0, 0xCF, 0x11, 0xE0, .. new byte[600]]));
    }

    internal static byte[] Book(params (string Name, object[][] Rows)[] sheets)
    {
        const string main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] = $"<workbook {main} xmlns:r='{relations}'><sheets>"
                + Each(i => $"<sheet name='{sheets[i - 1].Name}' sheetId='{i}' r:id='s{i}'/>") + "</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(i => $"<Relationship Id='s{i}' Type='{relations}/worksheet' Target='worksheets/sheet{i}.xml'/>")
                + "</Relationships>",
            ["xl/styles.xml"] =
                $"<styleSheet {main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>",
        };
        for (int i = 0; i < sheets.Length; i++)
        {
            IEnumerable<string> rows = sheets[i].Rows.Select((row, line) =>
                $"<row r='{line + 1}'>{string.Concat(row.Select((cell, column) => Spell(cell, $"{(char)('A' + column)}{line + 1}")))}</row>");
            parts[$"xl/worksheets/sheet{i + 1}.xml"] =
                $"<worksheet {main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>";
        }

        return Zip(parts);
    }

    private static string Spell(object cell, string place) => cell switch
    {
        null => "",
        string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        DateTime date => Invariant($"<c r='{place}' s='1'><v>{date.ToOADate()}</v></c>"),
        _ => Invariant($"<c r='{place}'><v>{cell}</v></c>"),
    };

    private static byte[] Zip(Dictionary<string, string> parts)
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
}
