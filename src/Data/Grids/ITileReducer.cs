namespace Tailfit.Data;

/// <summary>Reduces a tile's steps to the few rows that are kept of it.</summary>
/// <typeparam name="T">Float or double.</typeparam>
internal interface ITileReducer<T>
{
    /// <param name="cells">How many cells the tile has.</param>
    /// <param name="next">Gives its slabs.</param>
    /// <param name="reopen">Reads it again.</param>
    /// <param name="store">Receives the rows.</param>
    void Reduce(int cells, Func<T[]> next, Func<SlabReader<T>> reopen, CellStore<T> store);
}
