namespace Tailfit.Data;

/// <summary>When the groups of a table leave memory, and where they go.</summary>
/// <param name="HeldBytes">A table that needs no more than this is held whole.</param>
/// <param name="CreateFile">Gives a temporary file, or throws an <see cref="InputException"/>.</param>
internal sealed record Spooling(long HeldBytes, Func<FileStream> CreateFile)
{
    public static Spooling Default { get; } = new(8 << 20, TemporaryFile.Create);

    /// <summary>Once groups have left, the next go in lots of this size, which stay in the cache and die young.</summary>
    public long LotBytes => HeldBytes / 32;
}
