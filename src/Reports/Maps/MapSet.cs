namespace Tailfit.Reports;

/// <summary>The maps of a run, or of one part of it, with all that a file or a report says of them.</summary>
/// <param name="Dimensions">Those of the grid.</param>
/// <param name="Coordinates">The input's, and those of the maps' leading dimensions.</param>
/// <param name="Maps">In any order.</param>
/// <param name="Attributes">The global attributes that all parts of a run share.</param>
/// <param name="Remarks">What the cells' notes and warnings come to.</param>
internal sealed record MapSet(
    IReadOnlyList<GridDimension> Dimensions, IReadOnlyList<GridVariable> Coordinates, IReadOnlyList<Map> Maps,
    IReadOnlyDictionary<string, object> Attributes, RemarkTally Remarks)
{
    public const string Value = "design_value", Lower = "design_lower", Upper = "design_upper", Status = "status", FirstFamily = "first_family";
    public const string RunAttribute = "tailfit_run", NotesAttribute = "comment";

    private static readonly string[] Foremost = [Value, Lower, Upper, Status];

    /// <summary>The stamp and the ascending cells of a part; null for the whole grid.</summary>
    public (PartStamp Stamp, int[] Cells)? Part { get; init; }

    public int Cells => Part?.Cells.Length ?? Dimensions.Aggregate(1, (cells, dimension) => cells * dimension.Length);

    /// <summary>The maps in an order that does not depend on which cell first had each.</summary>
    public IEnumerable<Map> Ordered => Maps
        .OrderBy(map => Array.IndexOf(Foremost, map.Name.TrimEnd('_')) is >= 0 and int place ? place : Foremost.Length)
        .ThenBy(map => map.Name, StringComparer.Ordinal);

    public IReadOnlyList<string> Notes => Text(NotesAttribute)?.Split('\n') ?? [];

    /// <summary>The map of this name, which has gained underscores if a coordinate had it first.</summary>
    public Map? Find(string name) => Maps.FirstOrDefault(map => map.Name.TrimEnd('_') == name);

    public string? Text(string attribute) => Attributes.GetValueOrDefault(attribute) as string;

    /// <summary>What one layer of a map stands for, such as "return period 100".</summary>
    public string Label(Map map, int layer)
    {
        List<string> words = [];
        foreach (GridDimension dimension in map.Leading.Reverse())
        {
            (layer, int place) = Math.DivRem(layer, dimension.Length);
            words.AddRange(Coordinates.Where(own => own.Dimensions is [var only] && only == dimension)
                .Select(own => $"{own.Name.Replace('_', ' ').Trim()} {Spell.Number(((double[])own.Values)[place], 12)}"));
        }

        return string.Join(", ", words);
    }
}
