using System.Buffers;
using System.Text;

namespace Tailfit.Reports;

/// <summary>
/// Reads a part that was saved as CSV, without changing a byte of its rows. Its last column, "part", holds the stamp in the first
/// row, the number of the series in the rows that follow, and "end" in the last.
/// </summary>
internal sealed class CsvPart
{
    public const string Column = "part", End = "end";

    private readonly Stream input;
    private readonly ArrayBufferWriter<byte> row = new();
    private readonly byte[] buffer = new byte[1 << 14];
    private int start, end;
    private string? mark;

    public CsvPart(Stream input)
    {
        this.input = input;
        ReadRow();
        Header = mark == Column ? [.. Cells, (byte)'\n'] : [];
        ReadRow();
        Stamp = Header.Length > 0 ? PartStamp.Parse(mark) : null;
        ReadRow();
    }

    /// <summary>Null if this is no part.</summary>
    public PartStamp? Stamp { get; }

    /// <summary>The first line of the whole result.</summary>
    public byte[] Header { get; }

    private ReadOnlySpan<byte> Cells => row.WrittenSpan[..row.WrittenSpan.LastIndexOf((byte)',')];

    /// <summary>The rows of the next series; null if there is none.</summary>
    /// <exception cref="FormatException">The part is cut short, or has more after its end.</exception>
    public byte[]? NextSeries()
    {
        string series = mark ?? throw new FormatException();
        if (series == End)
        {
            return start == end && input.ReadByte() < 0 ? null : throw new FormatException();
        }

        List<byte> rows = [];
        for (; mark == series; ReadRow())
        {
            rows.AddRange(Cells);
            rows.Add((byte)'\n');
        }

        return [.. rows];
    }

    // A line break between quotes is part of a cell.
    private void ReadRow()
    {
        const int LongestRow = 1 << 26;
        row.ResetWrittenCount();
        mark = null;
        for (bool isQuoted = false; row.WrittenCount < LongestRow;)
        {
            if (start == end && ((start, end) = (0, input.Read(buffer))).end == 0)
            {
                return;
            }

            ReadOnlySpan<byte> rest = buffer.AsSpan(start, end - start), line = rest.IndexOf((byte)'\n') is >= 0 and int stop ? rest[..(stop + 1)] : rest;
            isQuoted ^= line.Count((byte)'"') % 2 == 1;
            row.Write(line);
            start += line.Length;
            if (!isQuoted && line[^1] == '\n')
            {
                mark = row.WrittenSpan.LastIndexOf((byte)',') is >= 0 and int comma ? Encoding.UTF8.GetString(row.WrittenSpan[(comma + 1)..^1]).TrimEnd('\r') : null;
                return;
            }
        }
    }
}
