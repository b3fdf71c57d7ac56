namespace Tailfit.Data;

/// <summary>Where the values of a variable lie. Safe to read from many threads.</summary>
internal abstract class ValueStorage
{
    /// <summary>The lengths of a chunk along each axis; null if the values are not in chunks.</summary>
    public virtual int[]? ChunkShape => null;

    /// <summary>Whether a chunk can only be read whole.</summary>
    public virtual bool HasWholeChunks => false;

    /// <summary>Reads a box that is not empty.</summary>
    public abstract void Read(int[] start, int[] count, BoxTarget target);
}
