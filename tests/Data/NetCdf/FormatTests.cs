using static Tailfit.Data.Tests.NetCdf.MadeUp;

namespace Tailfit.Data.Tests.NetCdf;

/// <summary>The files were written by ncgen, and the expected values are those of the CDL text beside them.</summary>
public sealed class FormatTests
{
    [Theory]
    [InlineData("cdf1.nc")]
    [InlineData("cdf2.nc")]
    [InlineData("cdf5.nc")]
    [InlineData("netcdf4.nc")]
    [InlineData("new-index.nc")]
    public void Each_format_gives_what_was_written(string name)
    {
        Assert.True(NetCdfFile.Recognizes(Bytes(name).AsSpan(0, 8)));
        var file = NetCdfFile.Open(Stored(name));
        Assert.Equal(["numbers", "title"], file.Attributes.Keys.Order());
        Assert.Equal("Made up", file.Attributes["title"]);
        Assert.Equal(new[] { 1.5, 2.5 }, file.Attributes["numbers"]);
        Assert.Equal(new sbyte[] { -1, 2, -3, 4, -5, 6 }, file.Find("odd").Load().Values);
        Assert.Equal(new[] { "a", "Köln", "", "sixsix", "e" }, file.Find("label").Load().Values);
        Assert.Equal([new("y", 5)], file.Find("label").Dimensions);
        Assert.Equal([new("time", 6), new("y", 5), new("x", 7)], file.Find("rain").Dimensions);
        Assert.Equal(["units"], file.Find("time").Attributes.Keys);
        HoldsRamp(CfRecord.Open([Stored(name)], Column("rain")));
    }

    [Theory]
    [InlineData("contiguous", false)]
    [InlineData("compact", false)]
    [InlineData("chunked", false)]
    [InlineData("big_endian", false)]
    [InlineData("deflated2", true)]
    [InlineData("deflated4", true)]
    [InlineData("deflated8", true)]
    [InlineData("summed", true)]
    [InlineData("zstd", true)]
    public void Each_layout_gives_any_box_to_any_thread(string variable, bool hasWholeChunks)
    {
        using FileStream stream = File.OpenRead(Path.Combine(AppContext.BaseDirectory, "NetCdf", "Files", "layouts.nc"));
        GridRecord record = CfRecord.Open([new GridFile("layouts.nc", stream)], Column(variable));
        Assert.Equal(hasWholeChunks, record.HasWholeChunks);
        HoldsRamp(record);
    }

    [Fact]
    public void The_chunks_are_the_files_own()
    {
        GridRecord record = CfRecord.Open([Stored("layouts.nc")], Column("chunked"));
        Assert.Equal([2, 3], record.ChunkShape);
        Assert.Equal([0, 4], record.ChunkStarts);
    }

    [Fact]
    public void A_lone_record_variable_has_no_padding_and_a_streamed_file_counts_its_records()
    {
        byte[] bytes = Bytes("lone.nc");
        Assert.Equal(Ramp(9), Values(Open(bytes)));

        bytes = Bytes("cdf1.nc");
        bytes.AsSpan(4, 4).Fill(0xFF);
        Assert.Equal(Ramp(210), Values(Open(bytes, "rain")));
        Refuses(() => Open(bytes[..^9], "rain"), "truncated");
    }

    [Fact]
    public void Groups_texts_and_wide_integers_are_read()
    {
        var file = NetCdfFile.Open(Stored("features.nc"));
        Assert.Equal(new[] { "9007199254740993", "1" }, file.Find("huge").Load().Values);
        Assert.Equal(new[] { 4e9, 1 }, file.Find("wide").Load().Values);
        Assert.Equal(new[] { "ab", "cde" }, file.Find("code").Load().Values);

        GridRecord record = CfRecord.Open([Stored("features.nc")], Column("model/flow"));
        Assert.Equal([100.5, 101, 101.5, 102, 102.5, 103], Values(record));
        Assert.Equal("m3 s-1", record.Grid.Variable.Attributes["units"]);
        Assert.Equal(new[] { "Zürich", "Bern" }, Assert.Single(record.Grid.Coordinates).Values);
        Assert.Equal("2000-01-01 to 2000-01-03, standard calendar", record.Grid.Period);
    }

    [Fact]
    public void What_was_never_written_is_missing()
    {
        Assert.Equal([1, 2, .. Enumerable.Repeat(double.NaN, 4)], Values(Open(Bytes("features.nc"), "begun")));
        Assert.Equal(Enumerable.Repeat(double.NaN, 6), Values(Open(Bytes("features.nc"), "unwritten")));
    }

    [Fact]
    public void Other_formats_and_filters_are_named()
    {
        Refuses(() => Open(Bytes("layouts.nc"), "bzip2"), "compressed with bzip2", "nccopy");
        Refuses(() => Open(Bytes("plain.nc")), "plain HDF5");
        Refuses(() => Open(Bytes("linked.nc")), "links to other files");
        Refuses(() => Open([0x0E, 0x03, 0x13, 0x01, 0, 0, 0, 0]), "HDF4");
        Refuses(() => Open([.. "GRIB"u8, 0, 0, 0, 2]), "GRIB");
        Assert.False(NetCdfFile.Recognizes("GRIB,flow\n"u8));
        Assert.False(NetCdfFile.Recognizes("CDF,flow\n"u8));
    }

    [Fact]
    public void The_padding_that_old_writers_left_after_a_type_is_stepped_over()
    {
        byte[] name = [.. "REFERENCE_LIST\0"u8], type = [0x36, 2, 0, 0, 16, 0, 0, 0, .. "dataset\0"u8, .. new byte[32]];
        byte[] message = [3, 0, 15, 0, 56, 0, 12, 0, 0, .. name, .. type, .. new byte[8], 42];
        using var stream = new Hdf5Stream(new GridFile("f.nc", new MemoryStream(message)));
        for (int i = 0; i < 9 + name.Length + type.Length; i++)
        {
            Assert.Equal(message[i], stream.ReadByte());
        }

        Assert.Equal(42, stream.ReadByte());
    }

    [Theory]
    [InlineData("cdf2.nc", 3)]
    [InlineData("netcdf4.nc", 0)]
    public void A_truncated_file_is_refused_with_both_lengths(string name, int padding)
    {
        byte[] bytes = Bytes(name);
        string lengths = FormattableString.Invariant($"it has {bytes.Length - 50:N0} bytes, and should have {bytes.Length - padding:N0}");
        Refuses(() => Open(bytes[..^50], "rain"), lengths);
        for (int length = 0; length < bytes.Length - padding; length += 1 + (length / 20))
        {
            Refuses(() => NetCdfFile.Open(new GridFile(name, new MemoryStream(bytes[..length]))));
        }
    }

    /// <summary>Classic files and plain values have no checksum, so there a changed value cannot be told from a true one.</summary>
    [Theory]
    [InlineData("cdf1.nc", "rain", false)]
    [InlineData("cdf5.nc", "rain", false)]
    [InlineData("features.nc", "flow", true)]
    [InlineData("new-index.nc", "rain", true)]
    public void Damage_is_refused_or_does_no_harm(string name, string variable, bool hasChecksums)
    {
        byte[] sound = Bytes(name);
        double[] expected = Values(Open(sound, variable));
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            byte[] bytes = [.. sound];
            bytes[random.Next(bytes.Length)] ^= (byte)random.Next(1, 256);
            long before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                double[] values = Values(Open(bytes, variable));
                Assert.True(!hasChecksums || values.SequenceEqual(expected));
            }
            catch (InputException error)
            {
                Assert.StartsWith("f.nc: ", error.Message);
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
        }

        Assert.InRange(refused, 10, 150);
    }

    private static GridRecord Open(byte[] bytes, params string[] variable) =>
        CfRecord.Open([new GridFile("f.nc", new MemoryStream(bytes))], Column(variable));

    private static void HoldsRamp(GridRecord record)
    {
        Assert.Equal(Ramp(210), Values(record));
        Parallel.For(0, 40, seed =>
        {
            var random = new Random(seed);
            int[] start = [random.Next(6), random.Next(5), random.Next(7)];
            int[] count = [random.Next(6 - start[0]) + 1, random.Next(5 - start[1]) + 1, random.Next(7 - start[2]) + 1];
            float[] values = new float[count[0] * count[1] * count[2]];
            record.Read(start[0], count[0], start.AsSpan(1), count.AsSpan(1), values);
            Assert.Equal(
                from step in Enumerable.Range(start[0], count[0])
                from y in Enumerable.Range(start[1], count[1])
                from x in Enumerable.Range(start[2], count[2])
                select 1f + (35 * step) + (7 * y) + x,
                values);
        });
    }
}
