using System.Runtime.InteropServices;

namespace Tailfit.Data;

/// <summary>One variable of NetCDF files, read by the CF conventions.</summary>
internal sealed class CfRecord : GridRecord
{
    private readonly List<RecordPart> parts;
    private readonly GridCut cut;

    private CfRecord(List<RecordPart> parts, GridCut cut, List<string> notes)
    {
        (this.parts, this.cut) = (parts, cut);
        CheckSize();
        (Times, string? period) = Date(notes);
        Grid = cut.Grid with { Period = period };
        Notes = [.. notes.Distinct()];
        IsSinglePrecision = parts.TrueForAll(part => part.IsSingle);
        HasWholeChunks = parts.Exists(part => part.Variable.Storage.HasWholeChunks);
        ChunkShape = FindChunkShape();
        ChunkStarts = FindChunkStarts();
    }

    public override Grid Grid { get; }

    public override TimeAxis Times { get; }

    public override IReadOnlyList<string> Notes { get; }

    public override bool IsSinglePrecision { get; }

    public override IReadOnlyList<int> ChunkShape { get; }

    public override IReadOnlyList<int> ChunkStarts { get; }

    public override bool HasWholeChunks { get; }

    /// <summary>Acts on the options' Columns, Time, Missing and Where. The files must stay open while the record is read.</summary>
    /// <exception cref="InputException">The files or the options cannot be used. The message begins with a file's name.</exception>
    public static GridRecord Open(IReadOnlyList<GridFile> files, ReadOptions options)
    {
        List<string> notes = [];
        List<RecordPart> parts = [];
        string? path = null;
        foreach (GridFile source in files)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var file = NetCdfFile.Open(source);
            NetCdfVariable variable = path is null ? VariableChoice.Choose(file, options) : VariableChoice.Named(file, path, options);
            path ??= variable.Path;
            var part = new RecordPart(file, variable, options, notes);
            parts.Add(part.Steps > 0
                ? part
                : throw source.Refusal($"'{path}' has no values: its dimension '{part.Times.Axis.Dimension.Name}' is empty."));
        }

        // The earliest file describes the grid, so that the order in which the files were given leaves no trace.
        RecordPart first = parts.Count == 1 ? parts[0] : parts.MinBy(part => part.Times.Instants?[0] ?? 0)!;
        Grid grid = Coordinates.Gather(first.File, first.Variable, first.Times.Axis);
        foreach (RecordPart part in parts.FindAll(part => part != first))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            RecordJoin.CheckAgreement(first, grid, part);
        }

        parts = RecordJoin.InOrder(parts, notes);
        if (first.Times.Instants is null && options.Time.Count == 0)
        {
            notes.Add($"'{first.Times.Axis.Dimension.Name}' has no units such as 'days since 1850-01-01', so its steps have no dates.");
        }

        return new CfRecord(parts, new GridCut(grid, parts, options.Where), notes);
    }

    public override void Read(int firstStep, int steps, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<double> values) =>
        Read(firstStep, steps, start, count, MemoryMarshal.AsBytes(values[..(steps * Cells(count))]), sizeof(double));

    public override void Read(int firstStep, int steps, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<float> values) =>
        Read(firstStep, steps, start, count, MemoryMarshal.AsBytes(values[..(steps * Cells(count))]), sizeof(float));

    public override int ChunkOffset(int axis) => cut.Start[axis] % ChunkShape[axis];

    /// <summary>The files are the caller's.</summary>
    public override void Dispose()
    {
    }

    private static int Cells(ReadOnlySpan<int> count)
    {
        int cells = 1;
        foreach (int length in count)
        {
            cells *= length;
        }

        return cells;
    }

    private void Read(int firstStep, int steps, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<byte> values, int size)
    {
        int[] wholeStart = start.ToArray(), lengths = count.ToArray();
        for (int axis = 0; axis < wholeStart.Length; axis++)
        {
            wholeStart[axis] += cut.Start[axis];
        }

        int step = cut.FirstStep + firstStep, stepBytes = Cells(count) * size;
        for (int i = 0; !values.IsEmpty; i++)
        {
            if (step < parts[i].Steps)
            {
                int run = Math.Min(steps, parts[i].Steps - step);
                parts[i].Read(step, run, Grid.Variable.Dimensions, wholeStart, lengths, values, size == sizeof(float));
                values = values[(run * stepBytes)..];
                steps -= run;
            }

            step = Math.Max(0, step - parts[i].Steps);
        }
    }

    private void CheckSize()
    {
        double cells = 1;
        foreach (GridDimension axis in cut.Grid.Variable.Dimensions)
        {
            cells *= axis.Length > 0
                ? axis.Length
                : throw parts[0].File.Source.Refusal($"The grid has no cells: its dimension '{axis.Name}' is empty.");
        }

        if (cells > int.MaxValue)
        {
            throw parts[0].File.Source.Refusal($"The grid has {cells:N0} cells, which is too many. Choose a part with --where.");
        }
    }

    private (TimeAxis Times, string? Period) Date(List<string> notes)
    {
        string name = parts[0].Times.Axis.Dimension.Name;
        if (parts[0].Times.Calendar is not { } calendar)
        {
            return (new TimeAxis(cut.Steps, null, GridCalendar.Gregorian) { Name = name }, null);
        }

        List<long> instants = [];
        parts.ForEach(part => instants.AddRange(part.Times.Instants!));
        long first = instants[cut.FirstStep], last = instants[cut.FirstStep + cut.Steps - 1];
        GridCalendar kind = calendar.IsMixed && last < CfCalendar.Reform ? GridCalendar.Julian : calendar.Kind;
        if (calendar.IsMixed && first < CfCalendar.Reform && last >= CfCalendar.Reform)
        {
            calendar = CfCalendar.Proleptic;
            notes.Add("The record spans the change of calendar in October 1582. Earlier dates were converted from Julian to Gregorian.");
        }

        var dates = new GridTime[cut.Steps];
        for (int i = 0; i < dates.Length; i++)
        {
            dates[i] = calendar.Date(instants[cut.FirstStep + i]);
        }

        bool yearsOnly = parts[0].Times.HasYearsOnly;
        string period = yearsOnly
            ? FormattableString.Invariant($"{dates[0].Year} to {dates[^1].Year}")
            : $"{calendar.Spell(first)} to {calendar.Spell(last)}, {calendar.Name} calendar";
        return (new TimeAxis(cut.Steps, dates, kind) { Name = name, HasYearsOnly = yearsOnly, FileOf = FileOf }, period);
    }

    private string FileOf(int step)
    {
        int part = 0;
        for (step += cut.FirstStep; step >= parts[part].Steps; part++)
        {
            step -= parts[part].Steps;
        }

        return parts[part].Name;
    }

    /// <summary>Where files differ, the longest chunk along each axis counts, and chunks that must be read whole come first.</summary>
    private int[] FindChunkShape()
    {
        int[] shape = new int[Grid.Variable.Dimensions.Count];
        foreach (RecordPart part in parts.FindAll(part => part.Variable.Storage.HasWholeChunks == HasWholeChunks))
        {
            for (int axis = 0; axis < shape.Length; axis++)
            {
                GridDimension dimension = Grid.Variable.Dimensions[axis];
                shape[axis] = Math.Max(shape[axis], Math.Min(dimension.Length, part.Chunk[part.Variable.AxisOf(dimension.Name)]));
            }
        }

        return shape;
    }

    private List<int> FindChunkStarts()
    {
        List<int> starts = [0];
        int step = -cut.FirstStep;
        foreach (RecordPart part in parts)
        {
            for (int own = 0; own < part.Steps; own++, step++)
            {
                if (step > 0 && step < cut.Steps && part.StartsChunk(own))
                {
                    starts.Add(step);
                }
            }
        }

        return starts;
    }
}
