namespace Tailfit.Reports;

/// <summary>How a map's values are stored in a file.</summary>
internal enum MapKind
{
    Number,
    Count,
    Flag,
}

/// <summary>One figure for every cell, or a stack of them, such as one for each return period.</summary>
/// <param name="Name">The variable's name.</param>
/// <param name="Leading">The dimensions of the stack.</param>
/// <param name="Kind">What its values are.</param>
/// <param name="Attributes">Its CF attributes, without the fill value.</param>
/// <param name="Read">Fetches the values, layer after layer, with NaN for what is missing. Only one map need be in memory at a time.</param>
internal sealed record Map(
    string Name, IReadOnlyList<GridDimension> Leading, MapKind Kind, IReadOnlyDictionary<string, object> Attributes, Func<double[]> Read)
{
    /// <summary>How the long name of a map of p-values starts.</summary>
    public const string PValue = "p-value of the test";

    public int Layers => Leading.Aggregate(1, (layers, dimension) => layers * dimension.Length);

    public string LongName => Attributes.GetValueOrDefault("long_name") as string ?? Name;

    public bool IsPValue => LongName.StartsWith(PValue, StringComparison.Ordinal);

    public string[] Meanings => (Attributes.GetValueOrDefault("flag_meanings") as string)?.Split(' ') ?? [];
}
