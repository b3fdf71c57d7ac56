namespace Tailfit.Abstractions;

/// <summary>Where the cells of a gridded variable lie. Each cell is one series. A list of stations is a grid with one axis.</summary>
/// <param name="Variable">The variable that was read, with its attributes and its dimensions other than time, but no values.</param>
/// <param name="Coordinates">What places the cells: coordinate variables, their bounds, station names and the grid mapping.</param>
public sealed record Grid(GridVariable Variable, IReadOnlyList<GridVariable> Coordinates)
{
    /// <summary>How many cells there are. They are numbered from 0, with the last axis varying fastest.</summary>
    public int Cells => Variable.Dimensions.Aggregate(1, (cells, axis) => checked(cells * axis.Length));

    /// <summary>The first and last times of the record with its calendar, in words; null if it has no dates.</summary>
    public string? Period { get; init; }
}
