using System.Collections.Concurrent;
using System.Globalization;
using System.Text;

namespace Tailfit.Data.Tests;

/// <summary>A made-up record, whose values are a function of step and cell. It counts how often each chunk is read.</summary>
internal sealed class MemoryRecord(int[] shape, TimeAxis times, Func<int, int, double> value) : GridRecord
{
    public int[] Chunk { get; init; } = [.. shape];

    public int[] Offsets { get; init; } = new int[shape.Length];

    public int ChunkSteps { get; init; } = 1;

    public bool IsSingle { get; init; }

    public bool IsCompressed { get; init; } = true;

    public GridVariable[] Coordinates { get; init; } = [];

    public ConcurrentDictionary<(int Run, int Chunk), int> Reads { get; } = [];

    public override Grid Grid => new(
        new("pr", [.. shape.Select((length, axis) => new GridDimension("zyx"[3 - shape.Length + axis].ToString(), length))], Array.Empty<float>())
        {
            Attributes = new Dictionary<string, object> { ["units"] = "mm" },
        },
        Coordinates);

    public override TimeAxis Times => times;

    public override IReadOnlyList<string> Notes => [];

    public override bool IsSinglePrecision => IsSingle;

    public override IReadOnlyList<int> ChunkShape => Chunk;

    public override IReadOnlyList<int> ChunkStarts => [.. Enumerable.Range(0, times.Steps).Where(step => step % ChunkSteps == 0)];

    public override bool HasWholeChunks => IsCompressed;

    public override int ChunkOffset(int axis) => Offsets[axis];

    public static TimeAxis Axis(IEnumerable<DateTime> dates)
    {
        GridTime[] all = [.. dates.Select(date => new GridTime(date.Year, date.Month, date.Day, date.TimeOfDay.TotalSeconds))];
        return new(all.Length, all, GridCalendar.Gregorian);
    }

    public static TimeAxis Days(int count) => Axis(Enumerable.Range(0, count).Select(day => new DateTime(2001, 1, 1).AddDays(day)));

    /// <summary>Evenly spread quarters from 0 to 80, which a float and a decimal text both hold exactly.</summary>
    public static double Noise(int step, int cell) => (uint)((((step * 7919L) + (cell * 104729L) + 1) * 2654435761L) >> 7) % 321 / 4.0;

    public string Csv(int cell)
    {
        var text = new StringBuilder("date,pr\n");
        foreach ((int step, GridTime date) in times.Dates.Index().Where(entry => !double.IsNaN(value(entry.Index, cell))))
        {
            text.Append(CultureInfo.InvariantCulture,
                $"{new DateTime(date.Year, date.Month, date.Day).AddSeconds(date.Second):yyyy-MM-dd HH:mm},{value(step, cell)}\n");
        }

        return text.ToString();
    }

    public override void Read(int firstStep, int steps, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<double> values)
    {
        (int Cell, int Chunk)[] cells = [(0, 0)];
        for (int axis = 0; axis < shape.Length; axis++)
        {
            (IEnumerable<int> places, int length, int chunk, int offset) = (Enumerable.Range(start[axis], count[axis]), shape[axis], Chunk[axis], Offsets[axis]);
            cells = [.. cells.SelectMany(outer => places.Select(place => ((outer.Cell * length) + place, (outer.Chunk * length) + ((offset + place) / chunk))))];
        }

        Assert.Equal(steps * cells.Length, values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = value(firstStep + (i / cells.Length), cells[i % cells.Length].Cell);
        }

        foreach (int chunk in cells.Select(cell => cell.Chunk).Distinct())
        {
            for (int run = firstStep / ChunkSteps; run <= (firstStep + steps - 1) / ChunkSteps; run++)
            {
                Reads.AddOrUpdate((run, chunk), 1, (_, reads) => reads + 1);
            }
        }
    }

    public override void Read(int firstStep, int steps, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<float> values)
    {
        double[] wide = new double[values.Length];
        Read(firstStep, steps, start, count, wide);
        Array.ConvertAll(wide, number => (float)number).CopyTo(values);
    }

    public override void Dispose()
    {
    }
}
