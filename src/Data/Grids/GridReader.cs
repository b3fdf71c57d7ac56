namespace Tailfit.Data;

/// <summary>Reads a variable of NetCDF files by the CF conventions, as one series for each cell.</summary>
public sealed class GridReader : IDisposable
{
    private readonly GridRecord record;

    internal GridReader(GridRecord record) => this.record = record;

    /// <summary>Where the cells lie.</summary>
    public Grid Grid => record.Grid;

    /// <summary>Sentences on the whole record. They are not repeated in each series.</summary>
    public IReadOnlyList<string> Notes => record.Notes;

    /// <inheritdoc/>
    public void Dispose() => record.Dispose();
}
