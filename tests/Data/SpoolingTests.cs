using System.Globalization;
using System.Text;
using CsCheck;

namespace Tailfit.Data.Tests;

/// <summary>A table whose groups leave memory must read just as one that is held whole.</summary>
public class SpoolingTests
{
    private static readonly Spooling Held = new(long.MaxValue, () => throw new InvalidOperationException("A held table needs no file."));

    private static readonly ReadOptions BySite = new() { By = ["site"], Columns = ["a"] };

    private static readonly ReadOptions[] Requests =
    [
        BySite,
        BySite with { Columns = ["a", "b"] },
        BySite with { Columns = ["a", "b"], Pool = true },
        BySite with { By = ["site", "lot"] },
        BySite with { Batch = "lot" },
        BySite with { By = [], Batch = "site" },
        BySite with { Count = "qty" },
        BySite with { Event = "flag" },
        BySite with { Columns = [], Lower = "a", Upper = "b" },
        BySite with { Where = [new("lot", "x")], Missing = ["-999"] },
        BySite with { Maxima = TimeBlock.Year, Coverage = 0 },
        BySite with { KeepsTimes = true, Covariates = ["b"] },
        BySite with { Entry = "qty" },
        BySite with { OnTest = 20 },
    ];

    [Fact]
    public void Spooled_and_held_reading_agree_on_awkward_tables() =>
        Seeded.Check(Gen.Int.Select(seed => new Random(seed)), Seeded.Cases(250, 20_000), random =>
    {
        byte[] bytes = Pick(random, Encoding.UTF8, Encoding.UTF8, Encoding.Latin1).GetBytes(Table(random));
        ReadOptions options = Pick(random, Requests);
        var spooling = new Spooling(Pick(random, 0, 0, 2000, 20_000), TemporaryFile.Create);
        Assert.Equal(Read(bytes, options, Held), Read(Pick(random, bytes, Gzip(bytes)), options, spooling));
    });

    [Theory]
    [InlineData("room", false)]
    [InlineData("room", true)]
    [InlineData("none", false)]
    [InlineData("full", false)]
    [InlineData("full", true)]
    public void A_long_table_reads_the_same_whatever_the_disk_takes(string disk, bool comesBack)
    {
        var text = new StringBuilder("site,a\n");
        for (int row = 0; row < 60_000; row++)
        {
            text.Append(CultureInfo.InvariantCulture, $"station {row / 10 * 7919 % 6000},{(row % 97 == 0 ? "NA" : row)}\n");
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text.Append(comesBack ? "station 17,0.5\n" : "").ToString());
        int files = 0;
        FileStream Create()
        {
            files++;
            return disk switch { "room" => TemporaryFile.Create(), "full" => new FillingFile(), _ => throw new InputException("No folder.") };
        }

        List<string> spooled = Read(bytes, BySite, new(50_000, Create));
        Assert.Equal((6000, 2), (spooled.Count, files));
        Assert.Equal(Read(bytes, BySite, Held), spooled);
    }

    [Fact]
    public void Historic_peaks_and_codes_of_an_agency_survive()
    {
        string Peaks(int site) => $"USGS\t0{site}\t1890-05-01\t9000\t7\nUSGS\t0{site}\t1950-05-01\t100\t4\nUSGS\t0{site}\t1951-05-01\t{site}\t\n";
        byte[] bytes = Encoding.UTF8.GetBytes("agency_cd\tsite_no\tpeak_dt\tpeak_va\tpeak_cd\n5s\t15s\t10d\t8s\t33s\n" + Peaks(300) + Peaks(100) + Peaks(200));
        List<string> spooled = Read(bytes, new(), new(0, TemporaryFile.Create));
        Assert.Equal(3, spooled.Count(series => series.Contains("1 historic peak (9000)", StringComparison.Ordinal)));
        Assert.Equal(Read(bytes, new(), Held), spooled);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 500)]
    public void Only_the_last_group_is_held_unless_one_comes_back(bool comesBack, int held)
    {
        string text = "site,a\n" + string.Concat(Enumerable.Range(0, 500).Select(i => $"s{i * 7 % 500},1.5\ns{i * 7 % 500},2\n")) + (comesBack ? "s0,3\n" : "");
        using var source = new Source(new MemoryStream(Encoding.UTF8.GetBytes(text)), BySite);
        using var scanner = new Scanner(source.OpenTable(), BySite, paired: false, new(0, TemporaryFile.Create));
        scanner.Run();
        Assert.Equal((500, held), (scanner.Groups.Count, scanner.Groups.Series.Count));
    }

    [Fact]
    public void A_name_in_quotes_of_its_own_is_another_group() =>
        Assert.Equal(["\"k\"", "k"], All("site,a\n\"\"\"k\"\"\",1\n\"k\",2\n" + Repeat("k,3\n", 40_000), BySite).Select(series => series.Name));

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    // What settles the decimal mark or the order of dates, or spoils a series or the file, is rare, and so often comes late.
    private static string Table(Random random)
    {
        (char mark, int naming, int oddness) = (Pick(random, '.', ','), random.Next(4), Pick(random, 10, 100, 1000));
        bool hasOpenNumbers = random.Next(4) == 0, hasOpenDates = random.Next(3) == 0, comesBack = random.Next(3) == 0;
        bool Rarely() => random.Next(oddness) == 0;
        string Number(int least) => Rarely() ? Pick(random, "", "NA", "<5", ">70", "-999", "1e35", "oops", "2.5", "2,5", "987")
            : $"{random.Next(least, least + 50)}{mark}{(hasOpenNumbers ? random.Next(100, 999) : random.Next(99))}";
        string Date() => hasOpenDates ? $"{(Rarely() ? 13 : random.Next(1, 13)):00}/{random.Next(1, 13):00}/{random.Next(2000, 2005)}"
            : $"{random.Next(2000, 2005)}-{random.Next(1, 13):00}-{random.Next(1, 29):00}";
        string Name(int i) => naming switch { 0 => $"s{i}", 1 => $"s{i:000}", 2 => $"s{99 - i}", _ => $"s{i * 37 % 101}" };

        const string Header = "site;lot;date;a;b;qty;flag\n";
        var text = new StringBuilder(Header);
        for (int group = 0, groups = random.Next(1, 30); group < groups; group++)
        {
            string name = Rarely() ? Pick(random, "", "Zürich", "\"\"\"s1\"\"\"") : Name(comesBack && random.Next(15) == 0 ? random.Next(group) : group);
            for (int row = 0, rows = random.Next(1, 12); row < rows; row++)
            {
                string spelling = Rarely() ? Pick(random, $" {name}", $"\"{name.Trim('"')}\"") : name;
                text.Append(Rarely() ? Pick(random, "\n", "# remark\n", Header, "Total;;;900;900;;\n", "s1;x\n") : "");
                text.AppendJoin(';', spelling, row < 5 ? "x" : "y", Date(), Number(5), Number(60), random.Next(4), random.Next(2)).Append('\n');
            }
        }

        return text.ToString();
    }

    private static List<string> Read(byte[] bytes, ReadOptions options, Spooling spooling)
    {
        List<string> all = [];
        try
        {
            using var source = new Source(new MemoryStream(bytes), options) { Spooling = spooling };
            foreach (Series series in source.Read([], "f"))
            {
                all.Add(Spell(series));
            }
        }
        catch (InputException exception)
        {
            all.Add(exception.Message);
        }

        return all;
    }

    private static string Spell(Series series) => string.Join(
        " | ",
        series.Name, series.Column, series.Batch, series.Unit, series.Missing, series.Error,
        string.Join(' ', series.Sample.Values.ToArray()), string.Join(' ', series.Sample.Censored.ToArray()),
        string.Join(' ', series.Notes), string.Join(' ', series.UnusedHistoricPeaks),
        string.Join(' ', series.Observations?.Rows ?? []), string.Join(' ', series.Observations?.Covariates.SelectMany(pair => pair.Value) ?? []));

    /// <summary>A disk that fills up in the middle of the second write.</summary>
    private sealed class FillingFile() : FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose)
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            bool fits = Position == 0;
            base.Write(fits ? buffer : buffer[..100]);
            if (!fits)
            {
                throw new IOException("No space left.");
            }
        }
    }
}
