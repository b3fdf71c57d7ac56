namespace Tailfit.Plugins.Hydrology;

/// <summary>The known years of one station, in order, with what the user should know about how they were put together.</summary>
internal sealed record FloodRecord(IReadOnlyList<FloodYear> Years)
{
    /// <summary>The longest record, which leaves room for paleofloods and keeps a mistyped year from filling the memory.</summary>
    public const int MostYears = 100_000;

    public string? Unit { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The runs of consecutive years that have one perception range.</summary>
    public IEnumerable<FloodYear[]> Periods()
    {
        for (int start = 0, end = 1; start < Years.Count; end++)
        {
            if (end == Years.Count || Years[end].Year != Years[end - 1].Year + 1 || Years[end].Perception != Years[start].Perception)
            {
                yield return [.. Years.Skip(start).Take(end - start)];
                start = end;
            }
        }
    }
}
