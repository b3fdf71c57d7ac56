namespace Tailfit.Data;

/// <summary>Tiles that are held at the same time, so that their cells can be given row by row.</summary>
internal sealed class Band
{
    /// <summary>The tiles, each cut down to the box around the cells that are wanted.</summary>
    public List<CellBox> Tiles { get; } = [];

    /// <summary>The wanted cells, in order.</summary>
    public List<Run> Runs { get; } = [];

    /// <summary>Cells that follow each other along the last axis, within one tile.</summary>
    /// <param name="Tile">The tile's position in the band.</param>
    /// <param name="Place">The place of the first cell in the grid.</param>
    /// <param name="Length">How many there are.</param>
    internal sealed record Run(int Tile, int[] Place, int Length);
}
