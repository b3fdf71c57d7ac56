namespace Tailfit.Reports;

/// <summary>Tables that stand one below another, under one row of headings.</summary>
/// <param name="Name">The name that is wanted for it.</param>
/// <param name="Tables">They are read twice, to measure and to write, and so need not be held.</param>
internal sealed record Sheet(string Name, IEnumerable<DisplayTable> Tables)
{
    /// <summary>The heading of the column whose numbers are days since the end of 1899; null if there is none.</summary>
    public string? TimeHeading { get; init; }
}
