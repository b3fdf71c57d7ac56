namespace Tailfit.Host;

/// <summary>A model's rows as columns, with the exact ones first and the survivors next, so that each kind is one span.</summary>
internal sealed class SortedRows
{
    /// <summary>The most rows in one of <see cref="Blocks"/>. A few arrays of this length stay in the nearest cache.</summary>
    public const int LongestBlock = 512;

    private readonly double[] uppers;

    /// <param name="rows">The rows.</param>
    /// <param name="columns">Their standardized terms.</param>
    public SortedRows(IReadOnlyList<Observation> rows, double[][] columns)
    {
        int count = rows.Count;
        int[] places = new int[count], next = new int[4];
        bool hasEntries = false;
        for (int i = 0; i < count; i++)
        {
            Observation row = rows[i];
            places[i] = row.IsExact ? 0 : double.IsPositiveInfinity(row.Upper) ? 1 : 2;
            next[places[i] + 1]++;
            hasEntries |= row.Entry is not null;
        }

        (Exact, Plain) = (next[1], next[2] += next[1]);
        (Values, Weights, uppers, Entries) = (Unset(count), Unset(count), Unset(count - Plain), hasEntries ? Unset(count) : null);
        for (int i = 0; i < count; i++)
        {
            Observation row = rows[i];
            int place = places[i] = next[places[i]]++;
            (Values[place], Weights[place], Units) = (row.Lower, row.Count, Units + row.Count);
            Entries?[place] = row.Entry ?? double.NegativeInfinity;
            if (place >= Plain)
            {
                uppers[place - Plain] = row.Upper;
            }

            Seen += double.IsFinite(row.Upper - row.Lower) ? row.Count : 0;
        }

        Columns = Exact == count ? columns : Array.ConvertAll(columns, column => Scattered(column, places));
        Blocks = [.. Split(0, Exact), .. Split(Exact, Plain), .. Split(Plain, count)];
    }

    /// <summary>The number of exact rows.</summary>
    public int Exact { get; }

    /// <summary>The number of exact rows and survivors.</summary>
    public int Plain { get; }

    public double Units { get; }

    /// <summary>The number of units whose value is known, or known to lie in a finite range.</summary>
    public long Seen { get; }

    /// <summary>Each row's value, or the lower end of its range.</summary>
    public double[] Values { get; }

    public double[] Weights { get; }

    /// <summary>−∞ for a row that was watched from the start; null if all were.</summary>
    public double[]? Entries { get; }

    public double[][] Columns { get; }

    /// <summary>All rows, in runs of one kind.</summary>
    public Range[] Blocks { get; }

    public Observation this[int i] => new(Values[i], i < Exact ? Values[i] : i < Plain ? double.PositiveInfinity : uppers[i - Plain], (long)Weights[i])
    {
        Entry = Entries?[i] is double age and > double.NegativeInfinity ? age : null,
    };

    /// <summary>About an eighth of the rows. They are picked by the golden ratio, which no repeating design falls in step with.</summary>
    public SortedRows Thinned()
    {
        const uint GoldenRatio = 2654435769;
        List<int> kept = [];
        for (int i = 0; i < Values.Length; i++)
        {
            if (unchecked((uint)i * GoldenRatio) < uint.MaxValue / 8)
            {
                kept.Add(i);
            }
        }

        return new(kept.ConvertAll(i => this[i]), Array.ConvertAll(Columns, column => kept.Select(i => column[i]).ToArray()));
    }

    private static double[] Unset(int count) => GC.AllocateUninitializedArray<double>(count);

    private static double[] Scattered(double[] column, int[] places)
    {
        double[] moved = Unset(column.Length);
        for (int i = 0; i < column.Length; i++)
        {
            moved[places[i]] = column[i];
        }

        return moved;
    }

    private static IEnumerable<Range> Split(int start, int end)
    {
        for (; start < end; start += LongestBlock)
        {
            yield return start..Math.Min(end, start + LongestBlock);
        }
    }
}
