using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>A model's rows as columns, with the exact ones first and the survivors next, so that each kind is one span.</summary>
internal sealed class SortedRows
{
    /// <summary>The most rows in one of <see cref="Blocks"/>. A few arrays of this length stay in the nearest cache.</summary>
    public const int LongestBlock = 512;

    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, LongestBlock)];

    // Null if each row is one unit, and if no row has a finite upper end of its own.
    private readonly double[]? counts, uppers;

    /// <param name="rows">The rows.</param>
    /// <param name="columns">Their standardized terms.</param>
    public SortedRows(IReadOnlyList<Observation> rows, double[][] columns)
    {
        // The kinds come in no order that a processor could foresee, so a row is written without a branch on its kind:
        // an exact one from the front, and any other from the back.
        int count = rows.Count, exact = 0;
        int[] order = GC.AllocateUninitializedArray<int>(count);
        double[] values = GC.AllocateUninitializedArray<double>(count);
        bool hasCounts = false, hasEntries = false, hasRanges = false;
        for (int i = 0; i < count; i++)
        {
            Observation row = rows[i];
            int isExact = row.IsExact ? 1 : 0, place = exact + ((1 - isExact) * (count - 1 - i));
            (order[place], values[place], exact) = (i, row.Lower, exact + isExact);
            hasCounts |= row.Count != 1;
            hasEntries |= row.Entry.HasValue;
            hasRanges |= !row.IsExact & !double.IsPositiveInfinity(row.Upper);
        }

        order.AsSpan(exact).Reverse();
        values.AsSpan(exact).Reverse();
        double[] Column(Func<Observation, double> field) => Array.ConvertAll(order, i => field(rows[i]));
        (Exact, Plain) = (exact, hasRanges ? exact + PutSurvivorsFirst(rows, order.AsSpan(exact)) : count);
        (Values, uppers) = hasRanges ? (Column(row => row.Lower), Column(row => row.Upper)) : (values, null);
        counts = hasCounts ? Column(row => row.Count) : null;
        Entries = hasEntries ? Column(row => row.Entry ?? double.NegativeInfinity) : null;
        Columns = Exact == count ? columns : Array.ConvertAll(columns, column => Gathered(column, order));
    }

    private SortedRows(SortedRows all, int[] kept)
    {
        double[]? Kept(double[]? column) => column is null ? null : Gathered(column, kept);
        int Before(int row) => Array.BinarySearch(kept, row) is var found && found < 0 ? ~found : found;
        (Exact, Plain) = (Before(all.Exact), Before(all.Plain));
        (Values, counts, uppers, Entries) = (Gathered(all.Values, kept), Kept(all.counts), Kept(all.uppers), Kept(all.Entries));
        Columns = Array.ConvertAll(all.Columns, column => Gathered(column, kept));
    }

    /// <summary>The number of exact rows.</summary>
    public int Exact { get; }

    /// <summary>The number of exact rows and survivors.</summary>
    public int Plain { get; }

    public double Units => field > 0 ? field : field = counts is null ? Values.Length : TensorPrimitives.Sum<double>(counts);

    /// <summary>The number of units whose value is known, or known to lie in a finite range.</summary>
    public double Seen => Enumerable.Range(0, Exact).Concat(Enumerable.Range(Plain, Values.Length - Plain).Where(i => double.IsFinite(Values[i]))).Sum(Weight);

    /// <summary>Each row's value, or the lower end of its range.</summary>
    public double[] Values { get; }

    /// <summary>−∞ for a row that was watched from the start; null if all were.</summary>
    public double[]? Entries { get; }

    public double[][] Columns { get; }

    /// <summary>All rows, in runs of one kind.</summary>
    public Range[] Blocks => field ??= [.. Split(0, Exact), .. Split(Exact, Plain), .. Split(Plain, Values.Length)];

    public Observation this[int i] => new(Values[i], i < Exact ? Values[i] : uppers?[i] ?? double.PositiveInfinity, (long)Weight(i))
    {
        Entry = Entries?[i] is double age and > double.NegativeInfinity ? age : null,
    };

    /// <summary>The number of units that a row stands for.</summary>
    public double Weight(int row) => counts?[row] ?? 1;

    /// <summary>The same for each row of a block.</summary>
    public ReadOnlySpan<double> Weights(Range block) => counts is null ? Ones.AsSpan(0, block.End.Value - block.Start.Value) : counts.AsSpan(block);

    /// <summary>About an eighth of the rows. They are picked by the golden ratio, which no repeating design falls in step with.</summary>
    public SortedRows Thinned()
    {
        const uint GoldenRatio = 2654435769;
        List<int> kept = new(Values.Length / 7);
        for (int i = 0; i < Values.Length; i++)
        {
            if (unchecked((uint)i * GoldenRatio) < uint.MaxValue / 8)
            {
                kept.Add(i);
            }
        }

        return new(this, [.. kept]);
    }

    // Returns their number.
    private static int PutSurvivorsFirst(IReadOnlyList<Observation> rows, Span<int> censored)
    {
        ILookup<bool, int> survives = censored.ToArray().ToLookup(i => double.IsPositiveInfinity(rows[i].Upper));
        survives[true].Concat(survives[false]).ToArray().CopyTo(censored);
        return survives[true].Count();
    }

    private static double[] Gathered(double[] column, int[] rows)
    {
        double[] gathered = GC.AllocateUninitializedArray<double>(rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            gathered[i] = column[rows[i]];
        }

        return gathered;
    }

    private static IEnumerable<Range> Split(int start, int end)
    {
        for (; start < end; start += LongestBlock)
        {
            yield return start..Math.Min(end, start + LongestBlock);
        }
    }
}
