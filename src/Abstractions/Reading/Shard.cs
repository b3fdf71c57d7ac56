namespace Tailfit.Abstractions;

/// <summary>One of several parts into which the series of a run are divided.</summary>
/// <param name="Index">Which part, from 1.</param>
/// <param name="Count">How many parts there are.</param>
public readonly record struct Shard(int Index, int Count)
{
    /// <summary>The one part that holds everything.</summary>
    internal static Shard Whole => new(1, 1);

    /// <summary>This part's range among so many items. The parts' ranges follow each other, and differ in length by at most one.</summary>
    internal (int Start, int End) Of(int items) => ((int)((long)items * (Index - 1) / Count), (int)((long)items * Index / Count));
}
