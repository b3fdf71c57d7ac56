namespace Tailfit.Data;

/// <summary>What a publisher's format settles, so that the user need not. Options take precedence.</summary>
internal sealed record Convention
{
    /// <summary>The value column.</summary>
    public string? Column { get; init; }

    /// <summary>The name of the series, where the file has one station and names it above the table.</summary>
    public string? Station { get; init; }

    /// <summary>The column of site numbers.</summary>
    public string? By { get; init; }

    /// <summary>The columns that tell quantities apart, such as flow from stage. Their groups are never joined.</summary>
    public IReadOnlyList<string> Quantities { get; init; } = [];

    /// <summary>The column that gives each row's unit, or −1.</summary>
    public int UnitColumn { get; init; } = -1;

    public IReadOnlyList<string> Time { get; init; } = [];

    /// <summary>The first two digits of a year that is written with two.</summary>
    public string? Century { get; init; }

    /// <summary>The codes of the column at a given position.</summary>
    public Func<int, ColumnCodes> CodesOf { get; init; } = _ => ColumnCodes.None;

    /// <summary>
    /// For a format whose columns change from one part of a file to the next: the name by which a column is known in all of them.
    /// </summary>
    public Func<string, string>? LastingName { get; init; }

    /// <summary>Whether the format's decimal mark is the point, unless the file was saved again with commas.</summary>
    public bool UsesPoint { get; init; }

    /// <summary>Recognizes the publisher of a table by its column names and comments.</summary>
    public static Convention Of(Layout layout) => layout.Names.Length < 2 ? new()
        : Usgs.Peaks(layout) ?? Usgs.TimeSeries(layout) ?? Usgs.WaterData(layout) ?? Ndbc.Of(layout) ?? Grdc.Of(layout)
            ?? Hydat.Of(layout) ?? Dwd.Of(layout) ?? Knmi.Of(layout) ?? Bom.Of(layout) ?? new();
}
