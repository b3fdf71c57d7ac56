namespace Tailfit.Data;

/// <summary>The variable in one file of a record, with that file's own packing, times and order of axes.</summary>
internal sealed class RecordPart
{
    // The size of the boxes into which values that are not in chunks are divided.
    private const int BoxBytes = 1 << 20;

    private readonly RunWriter floats, doubles;

    public RecordPart(NetCdfFile file, NetCdfVariable variable, ReadOptions options, List<string> notes)
    {
        (File, Variable) = (file, variable);
        Times = new StepTimes(file, VariableChoice.Axis(file, variable, options), notes);
        Packing packing = Packing.OfData(variable, options.Missing, notes);
        var unpacker = new Unpacker(packing);
        (floats, doubles, IsSingle) = (unpacker.WriteFloats, unpacker.WriteDoubles, packing.IsSingle);
        Chunk = variable.Storage.ChunkShape ?? UnbrokenBox();
    }

    public NetCdfFile File { get; }

    public NetCdfVariable Variable { get; }

    public StepTimes Times { get; }

    public bool IsSingle { get; }

    /// <summary>Along each of the variable's own dimensions, the length of the boxes that are cheapest to read.</summary>
    public int[] Chunk { get; }

    public int Steps => Times.Axis.Dimension.Length;

    public string Name => File.Source.Name;

    /// <summary>Whether a chunk starts at a step, counted in ascending order of time.</summary>
    public bool StartsChunk(int step) => step == 0 || (Times.IsReversed ? Steps - step : step) % Chunk[Times.Axis.Index] == 0;

    /// <summary>Reads a box, given along the axes of the record, into floats or doubles.</summary>
    public void Read(int firstStep, int steps, IReadOnlyList<GridDimension> axes, int[] start, int[] count, Span<byte> values, bool asFloats)
    {
        int rank = Variable.Dimensions.Length, time = Times.Axis.Index;
        int[] ownStart = new int[rank], ownCount = new int[rank];
        long[] strides = new long[rank];
        int cells = 1;
        for (int axis = count.Length - 1; axis >= 0; axis--)
        {
            int own = Variable.AxisOf(axes[axis].Name);
            (ownStart[own], ownCount[own], strides[own]) = (start[axis], count[axis], cells);
            cells *= count[axis];
        }

        (ownStart[time], ownCount[time], strides[time]) =
            Times.IsReversed ? (Steps - firstStep - steps, steps, -cells) : (firstStep, steps, cells);
        int origin = Times.IsReversed ? (steps - 1) * cells : 0;
        Variable.Storage.Read(ownStart, ownCount, new BoxTarget(values, origin, strides, asFloats ? floats : doubles));
    }

    private int[] UnbrokenBox()
    {
        int[] box = new int[Variable.Dimensions.Length];
        int room = BoxBytes / Variable.Type.Size;
        for (int axis = box.Length - 1; axis >= 0; axis--)
        {
            box[axis] = Math.Max(1, Math.Min(room, Variable.Dimensions[axis].Length));
            room /= box[axis];
        }

        return box;
    }
}
