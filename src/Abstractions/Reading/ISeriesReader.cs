namespace Tailfit.Abstractions;

/// <summary>A file format. A plugin's readers are asked before the built-in ones. Safe to use from many threads.</summary>
public interface ISeriesReader
{
    /// <summary>The format's id: "usgs-rdb".</summary>
    string Id { get; }

    /// <summary>
    /// The names of the <see cref="ReadOptions"/> properties that <see cref="Read"/> acts on. A request with any other is
    /// refused, except for type II censoring and the historic period, which are applied to its series.
    /// </summary>
    IReadOnlyList<string> HonouredOptions => [];

    /// <summary>Whether a file is in this format, judged by its first bytes after any decompression.</summary>
    bool Recognizes(ReadOnlySpan<byte> start);

    /// <summary>Reads the series in file order. The caller owns the stream, and keeps it open while it enumerates.</summary>
    /// <exception cref="InputException">The file as a whole cannot be used.</exception>
    IEnumerable<Series> Read(Stream content, ReadOptions options);
}
