using System.IO.Compression;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Tailfit.Browser.Tests;

// The pasted data are made up, and small enough to count by eye.
public sealed class PageReadingTests(Stage stage) : PageTest(stage)
{
    [Fact]
    public async Task A_pasted_column_is_read_and_can_be_saved()
    {
        await Paste("load\n12.5\n14\nNA\n<3\n19.25\n");
        await ExpectFound("load", "4", "1 left-censored", "1", "12.5 to 19.25");
        await Expect(Field("First rows").Locator("th")).ToHaveTextAsync(["Line", "load"]);
        (string name, string path) = await Download("Download pasted.txt");
        Assert.Equal("load\n12.5\n14\nNA\n<3\n19.25\n", File.ReadAllText(path));
        await Expect(Page.Locator("#command")).ToHaveTextAsync("tailfit fit " + name);
    }

    [Fact]
    public async Task The_column_and_the_censoring_can_be_corrected()
    {
        ExpectedRefusal = 400;
        await Paste("load\tlife\tmark\tlow\tmany\n1.5\t100\t1\t0\t2\n2.5\t250\t0\t0\t5\n3.25\t310\t1\t0\t1\n4.5\t480\t1\t0\t1\n5.1\t90\t1\t1\t3\n");
        await Expect(Page.Locator("#found .problem")).ToContainTextAsync("--column");
        await Choose("Value column", "life");
        await ExpectFound("life", "5", "none", "0", "90 to 480");

        await Choose("Status column", "mark");
        await Button("Run").ClickAsync();
        await Expect(Page.Locator("#run-problem")).ToContainTextAsync("Say what the status column holds");
        await Choose("In that column", "1 or yes is right-censored");
        await ExpectFound("life", "5", "4 right-censored", "0", "250 to 250");
        await Choose("In that column", "1 or yes is a failure");
        await Choose("Count column", "many");
        await ExpectFound("life", "12", "5 right-censored", "0", "90 to 480");

        await Choose("Status column", "None");
        await Choose("Left-censored column", "low");
        await ExpectFound("life", "12", "3 left-censored", "0", "100 to 480");

        await Give(Examples.PathOf("llano"));
        await Expect(Page.Locator("#command")).ToHaveTextAsync("tailfit fit llano.csv");
    }

    [Fact]
    public async Task Decimal_commas_without_a_header_lead_to_the_control_that_settles_them()
    {
        ExpectedRefusal = 400;
        await Paste("12,5\n13,75\n14\n9,1\n");
        await Expect(Page.Locator("#pointers")).ToContainTextAsync("--delimiter is “Cells are separated by”");
        await Choose("Cells are separated by", "Nothing: one a line");
        await ExpectFound("value", "4", "none", "0", "9.1 to 14");
    }

    [Fact]
    public async Task Repeated_names_are_told_apart()
    {
        ExpectedRefusal = 400;
        await Paste("load\tload\n1.5\t10.5\n2.25\t30\n4\t20.5\n");
        await Choose("Value column", "load (column 2)");
        await ExpectFound("load (column 2)", "3", "none", "0", "10.5 to 30");
    }

    [Fact]
    public async Task A_dropped_record_is_reduced_to_block_maxima()
    {
        IEnumerable<string> months = Enumerable.Range(0, 36).Select(i => $"{2001 + (i / 12)}-{1 + (i % 12):00}-15,{i}.5");
        IJSHandle dropped = await Page.EvaluateHandleAsync(
            "text => { const held = new DataTransfer(); held.items.add(new File([text], 'débit (1).csv')); return held; }",
            "date,flow\n" + string.Join('\n', months));
        await Page.DispatchEventAsync(".drop", "drop", new { dataTransfer = dropped });
        await ExpectFound("flow", "36", "none", "0", "0.5 to 35.5");
        await Choose("Block extremes", "Maximum of each year");
        await ExpectFound("flow", "3", "none", "0", "11.5 to 35.5");
        await Expect(Page.Locator("#command")).ToHaveTextAsync("tailfit fit 'débit (1).csv' --maxima year");
    }

    [Fact]
    public async Task A_sheet_is_chosen_where_the_reader_cannot_choose()
    {
        ExpectedRefusal = 400;
        using var folder = new TemporaryFolder();
        WriteWorkbook(folder["two.xlsx"], ("Dry", [5, 9, 7]), ("Wet", [2, 8, 3, 4]));
        await Give(folder["two.xlsx"]);
        await Expect(Page.Locator("#found .problem")).ToContainTextAsync("Several sheets have data");
        await Choose("Sheet", "Wet");
        await ExpectFound("value", "4", "none", "0", "2 to 8");
    }

    [Fact]
    public async Task Markup_in_a_file_stays_text()
    {
        const string Name = "<img src=x onerror=alert(1)><b>peak</b> &amp;";
        await Paste(Name + "\n" + string.Join('\n', Examples.Values("wind").Select(value => FormattableString.Invariant($"{value}"))));
        await Choose("Value column", Name);
        await ChooseFamily("gev");
        await Run();
        await Expect(Field("First rows").Locator("th").Last).ToHaveTextAsync(Name);
        await Expect(Field("Series found").Locator("td").First).ToHaveTextAsync(Name);
        await Expect(Page.Locator("#answer h3")).ToContainTextAsync(Name);
        await Expect(Page.FrameLocator("iframe").Locator("h1")).ToHaveTextAsync(Name);
        await Expect(Page.Locator("img, b")).ToHaveCountAsync(0);
    }

    private static void WriteWorkbook(string path, params (string Name, int[] Values)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/package/2006/relationships";
        const string Kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, string start, IEnumerable<string> items, string end)
        {
            using var part = new StreamWriter(zip.CreateEntry(name).Open());
            part.Write(start + string.Concat(items) + end);
        }

        Add("_rels/.rels", $"<Relationships xmlns='{Links}'>", [$"<Relationship Id='book' Type='{Kinds}/officeDocument' Target='xl/workbook.xml'/>"], "</Relationships>");
        Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Kinds}'><sheets>",
            sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='{sheet.Name}'/>"), "</sheets></workbook>");
        Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Links}'>",
            sheets.Select(sheet => $"<Relationship Id='{sheet.Name}' Type='{Kinds}/worksheet' Target='{sheet.Name}.xml'/>"), "</Relationships>");
        foreach ((string name, int[] values) in sheets)
        {
            Add($"xl/{name}.xml", $"<worksheet xmlns='{Main}'><sheetData>", values.Select(value => $"<row><c><v>{value}</v></c></row>"), "</sheetData></worksheet>");
        }
    }
}
