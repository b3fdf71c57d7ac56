namespace Tailfit.Abstractions;

/// <summary>One of several parts into which the series of a run are divided.</summary>
/// <param name="Index">Which part, from 1.</param>
/// <param name="Count">How many parts there are.</param>
public readonly record struct Shard(int Index, int Count)
{
    /// <summary>The one part that holds everything.</summary>
    public static Shard Whole => new(1, 1);

    /// <summary>This part's run of so many things in a row. The parts' runs follow each other, and differ in length by at most one.</summary>
    public (int Start, int End) Of(int things) => ((int)((long)things * (Index - 1) / Count), (int)((long)things * Index / Count));
}
