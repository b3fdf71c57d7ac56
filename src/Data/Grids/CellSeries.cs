namespace Tailfit.Data;

/// <summary>Makes a cell's series from what was kept of it: its block extremes, or else its value at every step.</summary>
internal sealed class CellSeries
{
    private const int MostUnaskedDates = 4000;

    // What TileReducer keeps after the blocks.
    private const int Summary = 7;

    private readonly BlockAxis? blocks;
    private readonly RowTimes? times;
    private readonly CellNames names;
    private readonly List<string> notes = [];
    private readonly Sample empty = Sample.Of();
    private readonly string? unit;
    private readonly bool dropsCodes;
    private readonly int steps;
    private long missing;

    public CellSeries(GridRecord record, BlockAxis? blocks, ReadOptions options, bool keepsDates)
    {
        (this.blocks, names, steps) = (blocks, new(record.Grid), record.Times.Steps);
        unit = record.Grid.Variable.Attributes.TryGetValue("units", out object? units) && units is string { Length: > 0 } text ? text : null;
        dropsCodes = blocks is not null || options.KeepsTimes;

        // A moving mean would need its run of days held for every cell of a tile, so it is taken cell by cell.
        FoldedBlocks = options.Average is null ? blocks : null;
        Rows = FoldedBlocks is null ? steps : (2 * FoldedBlocks.Count) + Summary;
        bool isAsked = options.KeepsTimes || options.Covariates.Count > 0;
        if (record.Times.Dates is { } dates && (isAsked || (keepsDates && (blocks?.Count ?? steps) <= MostUnaskedDates)))
        {
            times = new(blocks?.Dates() ?? dates, record.Times.Calendar, options.Covariates);
        }
    }

    /// <summary>The blocks to which the values are reduced as they arrive; null if all are kept.</summary>
    public BlockAxis? FoldedBlocks { get; }

    /// <summary>How many numbers are kept of each cell.</summary>
    public int Rows { get; }

    /// <summary>The series of a cell. The kept numbers may be overwritten.</summary>
    public Series Make(int cell, double[] kept)
    {
        notes.Clear();
        (Sample sample, Observations? rows, string? error) = (empty, null, null);
        try
        {
            error = FoldedBlocks is null ? FromSteps(kept, ref sample, ref rows) : FromBlocks(kept, ref sample, ref rows);
        }
        catch (InputException refusal)
        {
            (sample, rows, error) = (empty, null, refusal.Message);
        }

        return new(names.Of(cell), sample)
        {
            Cell = cell,
            Unit = unit,
            Observations = rows,
            Notes = notes.Count == 0 ? [] : notes.ToArray(),
            Missing = missing,
            Error = error,
        };
    }

    private static InputException Infinite(double value) =>
        new($"The cell holds the value {Text.Number(value)}. Mark it as missing in the file, or give the variable a valid_range.");

    private static int CountPresent(double[] values)
    {
        int count = 0;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                count++;
            }
            else if (!double.IsNaN(value))
            {
                throw Infinite(value);
            }
        }

        return count;
    }

    private string? FromSteps(double[] values, ref Sample sample, ref Observations? rows)
    {
        missing = 0;
        missing = steps - CountPresent(values);
        if (missing == steps)
        {
            return GridReader.NoValues;
        }

        if (missing > 0 && blocks is null)
        {
            notes.Add($"Left out {Text.Count(missing, "time")} with no value.");
        }

        sample = Collect(values, steps - (int)missing, blocks is null, ref rows);
        if (dropsCodes && Suspects.NegativeSentinel(sample.Values) is { } code)
        {
            NoteCode(code, sample.Values.Count(code));
            missing += sample.Values.Count(code);
            values.AsSpan().Replace(code, double.NaN);
            sample = Collect(values, steps - (int)missing, blocks is null, ref rows);
        }
        else if (Suspects.Sentinel(sample.Values) is { } remark)
        {
            notes.Add(remark);
        }

        sample = blocks is null ? sample : Extremes(blocks.Fold(values), ref rows);
        return null;
    }

    private string? FromBlocks(double[] kept, ref Sample sample, ref Observations? rows)
    {
        ReadOnlySpan<double> summary = kept.AsSpan(Rows - Summary), outermost = summary[1..5];
        (double present, double least, double greatest, double code, double coded) = (summary[0], summary[1], summary[4], summary[5], summary[6]);
        missing = steps - (long)present;
        if (present == 0)
        {
            return GridReader.NoValues;
        }

        if (!double.IsFinite(least) || !double.IsFinite(greatest))
        {
            throw Infinite(double.IsFinite(least) ? greatest : least);
        }

        if (coded > 0)
        {
            NoteCode(code, (int)coded);
        }
        else if (Suspects.Sentinel(outermost[1] < greatest ? outermost : [least, greatest], isWhole: false) is { } remark)
        {
            notes.Add(remark);
        }

        sample = Extremes(kept, ref rows);
        return null;
    }

    private void NoteCode(double code, int count) => notes.Add(Suspects.LeftOut(code, Text.Count(count, "time")));

    private Sample Extremes(double[] pairs, ref Observations? rows)
    {
        double[] extremes = blocks!.Keep(pairs, notes);
        return Collect(extremes, CountPresent(extremes), areRows: true, ref rows);
    }

    // The sample of the values that are not NaN, with their rows if those are wanted.
    private Sample Collect(double[] values, int count, bool areRows, ref Observations? rows)
    {
        RowTimes? dated = areRows ? times : null;
        if (count == values.Length)
        {
            rows = dated?.Rows(values.AsSpan().ToArray(), null);
            return Sample.Of(values);
        }

        (double[] present, int[] positions) = (new double[count], new int[count]);
        for (int i = 0, next = 0; next < count; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                (present[next], positions[next]) = (values[i], i);
                next++;
            }
        }

        rows = dated?.Rows(present, positions);
        return Sample.Of(present);
    }
}
