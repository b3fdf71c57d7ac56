using System.Globalization;
using System.Text;
using CsCheck;

namespace Tailfit.Data.Tests;

public class PropertyTests
{
    private static readonly Gen<Random> Randoms = Gen.Int.Select(seed => new Random(seed));

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    [Fact]
    public void Numbers_parse_as_the_runtime_parses_them() => Seeded.Check(Randoms, Seeded.Cases(20, 500), random =>
    {
        for (int i = 0; i < 1000; i++)
        {
            double number = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30) * Pick(random, 0, 0.3, 10));
            string text =
                number.ToString(Pick(random, "R", "F0", "F3", "F9", "E4", "G15", "G17", "E25"), CultureInfo.InvariantCulture);
            char mark = Pick(random, '.', ',');
            Assert.True(Numbers.TryParse(text.Replace('.', mark), mark, out double read), text);
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), read);
        }
    });

    [Fact]
    public void Nothing_else_parses_as_a_number() => Seeded.Check(Gen.String[Gen.Char["0123456789..--+eex"], 1, 20], 20_000, text =>
    {
        bool valid = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double expected)
            && double.IsFinite(expected);
        Assert.True(valid == Numbers.TryParse(text, '.', out double read) && (!valid || read == expected), text);
    });

    [Fact]
    public void Random_tables_in_random_dialects_read_back() => Seeded.Check(Randoms, Seeded.Cases(200, 3000), random =>
    {
        string delimiter = Pick(random, ",", ", ", ";", "\t", "|", " ", "   "), format = Pick(random, "R", "F2", "N1", "N4", "E6");
        var style = new NumberFormatInfo { NumberDecimalSeparator = Pick(random, ".", ",") };
        style.NumberGroupSeparator = Pick(random, style.NumberDecimalSeparator == "." ? "," : ".", "\u202F", "'");
        bool quoteAll = random.Next(4) == 0, spaces = delimiter[0] == ' ';
        int[] order = [0, 1, 2, 3];
        random.Shuffle(order);
        string end = spaces ? "" : Pick(random, "", "", delimiter);
        string Line(params string[] cells) => string.Join(delimiter, order.Select(i => cells[i]).Select(cell =>
            quoteAll || cell.Contains(delimiter[0]) || cell.Contains('\n') || (spaces && cell == "")
                ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell)) + end;

        List<string> lines = [.. Pick<string[]>(random, [], ["Annual report", ""], ["# Made 2020-01-02; by \"us", "# 3, 4"])];
        lines.Add(Line("date", Pick(random, "site", "SITE"), "flow", "note"));
        lines.AddRange(random.Next(3) == 0 ? [Line("", "", "m3/s", "")] : []);
        Dictionary<string, List<double>> expected = [];
        for (int row = random.Next(20) == 0 ? 2500 : random.Next(3, 30); row > 0; row--)
        {
            string site = Pick(random, "Köln", "007", "a b", "x,y;z"),
                cell = ((random.NextDouble() - 0.2) * Pick(random, 10, 1e4, 1e7)).ToString(format, style);
            bool missing = expected.ContainsKey(site) && random.Next(10) == 0;
            lines.Add(Line($"2001-03-{random.Next(10, 29)}", site, missing ? Pick(random, "", "NA")
                : cell, Pick(random, "ok", "ok", "", "2\"", "a\nb")));
            lines.AddRange(random.Next(20) == 0 ? [""] : []);
            expected.TryAdd(site, []);
            expected[site].AddRange(missing ? [] : [double.Parse(cell, NumberStyles.Float | NumberStyles.AllowThousands, style)]);
        }

        string text = string.Join(Pick(random, "\n", "\r\n", "\r"), lines) + Pick(random, "", "\n");
        Encoding encoding = Pick(random, Encoding.UTF8, new UTF8Encoding(false), Encoding.Unicode, Encoding.BigEndianUnicode);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
        Exception fault = Record.Exception(() =>
        {
            Series[] all = All(random.Next(5) == 0 ? Gzip(bytes) : bytes, new() { By = ["site"] });
            Assert.Equal(expected.Keys, all.Select(series => series.Name));
            Assert.All(all, series => Holds(series, [.. expected[series.Name]]));
        });
        Assert.True(fault is null, $"{fault}\n{text[..Math.Min(text.Length, 600)].Replace('\r', '\n')}");
    });

    [Fact]
    public void Random_bytes_give_a_message() => Seeded.Check(Gen.Byte.Array[200, 3000], Seeded.Cases(200, 5000), bytes =>
        Assert.StartsWith("f: ", Refusal(bytes)));

    [Fact]
    public void Random_text_and_damaged_files_give_a_reading_or_a_message() =>
        Seeded.Check(Randoms, Seeded.Cases(2000, 60_000), random =>
    {
        string[] pieces = ["\n", "\n", "\n", "\r", ",", ",", ";", "\t", " ", "\"", "#", "1", "25", "2020", ".", "-", "<", "e",
            "v", "NA", "F", "S",
            "m", "(", ")", "2020-01-31", "1/2/2020", "12:30", "\0", "é", "😀", "sep=", "site_no,peak_va", "[STATION NUMBER]",
                "[AM Values]", "Total"];
        byte[] bytes = random.Next(20) == 0 ? Books.Book(("S", [["v"], [1], [2]]))
            : Encoding.UTF8.GetBytes(
                string.Concat(random.GetItems(pieces.AsSpan(0, Pick(random, 16, 28, pieces.Length)), random.Next(1, 40))));
        bytes[random.Next(bytes.Length)] ^= (byte)(random.Next(3) == 0 ? random.Next(256) : 0);
        ReadOptions options =
            Pick<ReadOptions>(random, new(), new(), Column("2"), Column("*"), new() { By = ["1"] }, new() { Pool = true },
            new() { Event = "2" }, new() { Lower = "1", Upper = "2" }, new() { HasHeader = random.Next(2) == 0 },
                new() { Where = [new("1", "1")] },
            new() { Maxima = TimeBlock.Month, Coverage = 0, Time = [Pick(random, "1", "1,2,3")] });
        Exception fault = Record.Exception(() => Assert.NotEmpty(All(bytes, options)));
        Assert.True(fault is null or InputException,
            $"{fault}\n{System.Text.Json.JsonSerializer.Serialize(Encoding.UTF8.GetString(bytes))}\n{options}");
    });

    [Fact]
    public void The_store_gives_back_each_list_however_they_are_interleaved() =>
        Seeded.Check(Randoms, Seeded.Cases(12, 100), random =>
    {
        var store = new ValueStore(CancellationToken.None);
        (ValueStore.ValueList List, List<double> Expected)[] lists =
            [.. Enumerable.Range(0, random.Next(1, 300)).Select(_ => (new ValueStore.ValueList(), new List<double>()))];
        for (int run = 0; run < 500; run++)
        {
            (ValueStore.ValueList list, List<double> expected) = Pick(random, lists);
            for (int i = random.Next(2000) == 0 ? 1_500_000 : Pick(random, 1, 1, 50, 300); i > 0; i--)
            {
                expected.Add(random.NextDouble());
                list.Add(expected[^1], store);
            }
        }

        Assert.All(lists, pair => Assert.True(pair.List.Take(store).SequenceEqual(pair.Expected.ToArray())));
    });

    [Fact]
    public void A_row_costs_no_allocation()
    {
        long Allocated(int rows)
        {
            var content = new MemoryStream(
                Encoding.UTF8.GetBytes("date,site,v\n" + Repeat("2020-01-01,A,1.5\n2020-01-01,B,\" 2.5\"\n", rows / 2)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            _ = new Source(content, new() { By = ["site"] }).ReadTable(paired: false);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Both sizes fit the same arrays of values.
        Allocated(24_000);
        Assert.InRange(Allocated(54_000) - Allocated(24_000), -30_000, 30_000);
    }
}
