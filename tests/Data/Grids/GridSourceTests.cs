using System.IO.Compression;
using Tailfit.Data.Tests.NetCdf;

namespace Tailfit.Data.Tests;

public class GridSourceTests
{
    private static byte[] Stations(int count) => new MadeUp().Days(0, 1).Axis("site", MadeUp.Ramp(count)).Variable("pr", "time site", MadeUp.Ramp(2 * count)).ToBytes();

    [Fact]
    public void A_grid_is_recognized_in_a_file_in_gzip_and_in_a_stream_that_cannot_seek()
    {
        byte[] plain = Stations(3);
        string path = Path.GetTempFileName();
        File.WriteAllBytes(path, Gzip(plain));
        using var pipe = new GZipStream(new MemoryStream(Gzip(plain)), CompressionMode.Decompress);
        using (var reader = GridReader.Open([path]))
        {
            foreach (Series[] cells in (Series[][])[All(plain), All(Gzip(plain)), [.. SeriesReader.Read(pipe, "-")], [.. reader.Read()]])
            {
                Assert.Equal(["site=1", "site=2", "site=3"], cells.Select(cell => cell.Name));
                Holds(cells[2], 3, 6);
            }
        }

        File.Delete(path);
    }

    [Fact]
    public void A_long_stream_is_copied_whole()
    {
        byte[] bytes = new byte[33 << 20];
        new Random(1).NextBytes(bytes);
        using Stream copy = GridContent.Copy(new MemoryStream(bytes));
        byte[] back = new byte[copy.Length];
        copy.ReadExactly(back);
        Assert.IsType<FileStream>(copy);
        Assert.True(bytes.AsSpan().SequenceEqual(back));
    }

    [Theory]
    [InlineData(20, 20)]
    [InlineData(21, 1)]
    public void The_records_notes_go_with_each_of_few_cells_or_else_with_the_first(int cells, int noted) =>
        Assert.Equal(noted, All(Stations(cells)).TakeWhile(cell => cell.Notes.Count > 0).Count());

    [Fact]
    public void A_refusal_names_the_file_once()
    {
        static string Refused(byte[] bytes, ReadOptions options) =>
            Assert.Throws<InputException>(() => SeriesReader.Read(new MemoryStream(bytes), "f.nc", options).ToArray()).Message;
        Assert.StartsWith("f.nc: The file is truncated", Refused(Stations(3)[..^8], new()));
        Assert.StartsWith("f.nc: No year is complete", Refused(Stations(3), new() { Maxima = TimeBlock.Year }));
        Assert.StartsWith("f.nc: A NetCDF file does not take --by", Refused(Stations(3), new() { By = ["site"] }));
    }

    [Fact]
    public void A_grid_is_no_table()
    {
        var input = new FileInput(Stations(3), "f.nc");
        Assert.False(input.HasColumns("pr"));
        Assert.All<Action>(
            [() => input.ReadLines(), () => input.ReadRows(["pr"], [], []), () => SeriesReader.ReadColumns(new MemoryStream(Stations(3)), "f.nc", new(), [])],
            read => Assert.Contains("a table is needed", Assert.Throws<InputException>(read).Message));
    }
}
