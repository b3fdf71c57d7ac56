namespace Tailfit.Data;

/// <summary>One variable of one or several files, as a stack of maps in order of time. Safe to read from many threads.</summary>
internal abstract class GridRecord : IDisposable
{
    public abstract Grid Grid { get; }

    public abstract TimeAxis Times { get; }

    /// <summary>Sentences on the whole record.</summary>
    public abstract IReadOnlyList<string> Notes { get; }

    /// <summary>Whether a float holds each value exactly.</summary>
    public abstract bool IsSinglePrecision { get; }

    /// <summary>Along each axis of the grid, the length of the boxes that are cheapest to read whole.</summary>
    public abstract IReadOnlyList<int> ChunkShape { get; }

    /// <summary>How much of the first such box along an axis lies before the grid, which may be a part of the files' own.</summary>
    public virtual int ChunkOffset(int axis) => 0;

    /// <summary>The steps at which such boxes start, ascending from 0. Each file starts one.</summary>
    public abstract IReadOnlyList<int> ChunkStarts { get; }

    /// <summary>Whether a part of a box costs as much as the whole, as it does when the box is compressed.</summary>
    public abstract bool HasWholeChunks { get; }

    /// <summary>Reads a box of cells over a run of steps: one step after another, unpacked, and with NaN for what is missing.</summary>
    /// <exception cref="InputException">The file is damaged. The message names it.</exception>
    public abstract void Read(int firstStep, int steps, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<double> values);

    /// <inheritdoc cref="Read(int, int, ReadOnlySpan{int}, ReadOnlySpan{int}, Span{double})"/>
    public abstract void Read(int firstStep, int steps, ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<float> values);

    public abstract void Dispose();
}
