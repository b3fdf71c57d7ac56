using System.Buffers;
using System.Globalization;

namespace Tailfit.Reports;

/// <summary>The peaks of each series as CSV, which can be read again as a list of peaks.</summary>
internal static class PeakList
{
    public static ReadOnlySpan<byte> Header => "series,time,value\n"u8;

    public static void Write(Stream output, SeriesResult series)
    {
        var rows = new ArrayBufferWriter<byte>();
        var cells = new CsvCells();
        IReadOnlyList<Observation> peaks = series.Observations?.Rows ?? [];
        string format = peaks.Any(peak => peak.Time?.TimeOfDay.Ticks > 0) ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd";
        foreach (Observation peak in series.Peaks is null ? [] : peaks)
        {
            cells.Clear().Text(series.Name).Text(peak.Time?.ToString(format, CultureInfo.InvariantCulture)).Number(peak.Lower).EndRow(rows);
        }

        output.Write(rows.WrittenSpan);
    }
}
