using System.Text;
using CsCheck;
using static Tailfit.Data.Tests.AgencyCodeTests;

namespace Tailfit.Data.Tests;

/// <summary>Whatever is done to a file of any format, reading it ends in data or in a message.</summary>
public class DamageTests
{
    private static readonly Gen<Random> Randoms = Gen.Int.Select(seed => new Random(seed));

    private static readonly string[] Pieces =
    [
        "", "", "\n", ",", " ", "\t", "\"", "-", "0", "9", "99999999999", "-1", "1e308", "<", ":", "#", "NA", "h", "é", "XFD",
        "0001", "9999",
    ];

    private static readonly ReadOptions[] Options =
    [
        new(), new(), Column("*"), Column("2"), Column("4"), Column("6"), new() { Pool = true }, new() { By = ["1"] },
        new() { LeftCensored = "3" }, new() { Event = "3", FailedCode = "1" }, new() { Maxima = TimeBlock.Year, Coverage = 0 },
        Column("4") with { Minima = TimeBlock.Month, Coverage = 0 }, Column("6") with { Maxima = TimeBlock.WaterYear },
        new() { Maxima = TimeBlock.Month, Time = ["1,2"] }, new() { HistoricYears = 50, HistoricThreshold = 5000 },
    ];

    [Theory]
    [InlineData(Peaks)]
    [InlineData(Cards)]
    [InlineData(WaterData)]
    [InlineData(Daily)]
    [InlineData(Buoy)]
    [InlineData(Rain)]
    [InlineData(Gauged)]
    [InlineData(Hourly)]
    [InlineData(Runoff)]
    [InlineData("STATIONS_ID;MESS_DATUM;QN;FX;eor\n9;2001010100;1;-999;eor\n9;2001010101;1;5.5;eor\n")]
    [InlineData("ID,PARAM,Year,MAX,SYM\nX,1,1950,310,\nX,1,1951,250,E\n")]
    [InlineData("[STATION NUMBER]\n9\n[END]\n[AM Rejected]\n1981,1982\n[END]\n[AM Values]\n30 Sep 1981, 10.1, .5\n1990-01-01,7,1\n[END]\n")]
    [InlineData("unit,life,status,wait\n1,52 h,failed,125:30:00\n2,>31 h,suspended,1:00:00\n3,8.5 h,failed,0:10:00\n")]
    public void Text(string text) => Seeded.Check(Randoms, Seeded.Cases(300, 10_000), random =>
    {
        string damaged = Damage(text, random);
        Check(Encoding.UTF8.GetBytes(damaged), random, damaged);
    });

    [Fact]
    public void The_parts_of_a_workbook() => Seeded.Check(Randoms, Seeded.Cases(600, 20_000), random =>
    {
        var books = new Books
        {
            Merges = ["C2:C3"],
            Columns = "<col min='2' max='3' hidden='1'/>",
            Tail = "<row r='9'><c t='d'><v>2020-02-01</v></c><c t='d'><v>06:00:00</v></c><c t='b'><v>1</v></c><c t='s'><v>0</v></c></row>",
        };
        Dictionary<string, string> parts = books.Parts(("S",
        [
            ["date", "clock", "remark", "v"], [new DateTime(2020, 1, 2), Books.Shown(0.5, "h:mm"), "runout", 1.5],
            [new DateTime(2020, 1, 3), Books.Shown(3.5, "[h]:mm"), null, Books.Shown(2, "\"<\"0%")],
        ]));
        parts["xl/sharedStrings.xml"] = "<sst><si><t>2,5_x000D_</t></si></sst>";
        string name = random.Next(2) == 0 ? "xl/worksheets/0.xml" : parts.Keys.ElementAt(random.Next(parts.Count));

        // Most damage to markup ends at the XML parser, so half of the cases damage only the values and attributes.
        string[] spans = parts[name].Split('\'', '>');
        string victim = spans[random.Next(spans.Length)].Split('<')[0];
        parts[name] = random.Next(2) == 0 || victim.Length == 0 ? Damage(parts[name], random)
            : parts[name].Replace(victim, Damage(victim, random));
        Check(Books.Zip(parts), random, parts[name]);
    });

    [Fact]
    public void Gzip_gives_the_values_that_were_packed_or_a_message() => Seeded.Check(Randoms, Seeded.Cases(300, 10_000), random =>
    {
        byte[] packed = [.. Gzip("v\n5\n9\n"u8.ToArray()), .. Gzip("6\n"u8.ToArray()), .. new byte[random.Next(3) * 10]];
        packed[random.Next(2, packed.Length)] = (byte)(random.Next(2) * random.Next(256));
        Exception fault = Record.Exception(() => Holds(All(packed)[0], 5, 9, 6));
        Assert.True(fault is null or InputException, $"{fault}\n{Convert.ToHexString(packed)}");
    });

    private static string Damage(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1), from = random.Next(text.Length + 1);
            string piece = random.Next(5) > 0 ? Pieces[random.Next(Pieces.Length)]
                : text[from..Math.Min(text.Length, from + random.Next(80))];
            text = text[..at] + piece + text[Math.Min(text.Length, at + random.Next(random.Next(8) == 0 ? 60 : 4))..];
        }

        return text;
    }

    private static void Check(byte[] bytes, Random random, string shown)
    {
        ReadOptions options = Options[random.Next(Options.Length)];
        Exception fault = Record.Exception(() => Assert.NotEmpty(All(bytes, options)));

        // Inside a workbook's reader, a fault of ours would pass for damage to the file.
        Assert.True(
            fault is null or InputException
            {
                InnerException: null or System.Xml.XmlException or InvalidDataException or FormatException or OverflowException,
            },
            $"{fault}\n{shown}\n{options}");
    }
}
