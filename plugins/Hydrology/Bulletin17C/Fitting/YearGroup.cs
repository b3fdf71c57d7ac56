namespace Tailfit.Plugins.Hydrology;

/// <summary>Years that share a flow interval or a perception range, whose ends are given as common logarithms.</summary>
internal readonly record struct YearGroup(Interval Range, int Count)
{
    public static YearGroup[] Of(IEnumerable<Interval> flows) =>
    [
        .. flows.CountBy(flow => flow)
            .Select(pair => new YearGroup(new(Math.Log10(pair.Key.Lower), Math.Log10(pair.Key.Upper)), pair.Value)),
    ];
}
