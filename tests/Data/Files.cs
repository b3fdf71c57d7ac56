using System.IO.Compression;
using System.Text;

namespace Tailfit.Data.Tests;

/// <summary>Reads made-up files. The expected values in these tests are the ones that the file was written with.</summary>
internal static class Files
{
    public static Series[] All(byte[] bytes, ReadOptions options = null) =>
        [.. SeriesReader.Read(new Trickle(bytes), "f", options)];

    public static Series[] All(string text, ReadOptions options = null) => All(Encoding.UTF8.GetBytes(text), options);

    public static Series One(string text, ReadOptions options = null) => Assert.Single(All(text, options));

    public static string Refusal(string text, ReadOptions options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, ReadOptions options = null) =>
        Assert.Throws<InputException>(() => All(bytes, options)).Message;

    public static void Holds(Series series, params double[] expected)
    {
        Assert.Null(series.Error);
        Assert.Equal(expected.Order(), series.Sample.Values.ToArray());
    }

    public static void Says(Series series, string part) => Assert.Contains(part, string.Join('\n', series.Notes));

    public static ReadOptions Column(params string[] names) => new() { Columns = names };

    public static string Repeat(string rows, int times) => string.Concat(Enumerable.Repeat(rows, times));

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>A stream that cannot seek and gives few bytes at a time, as a pipe does.</summary>
    private sealed class Trickle(byte[] bytes) : ForwardStream
    {
        private int position;

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(Math.Min(buffer.Length, 4093), bytes.Length - position);
            bytes.AsSpan(position, count).CopyTo(buffer);
            position += count;
            return count;
        }
    }
}
