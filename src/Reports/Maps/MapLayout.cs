namespace Tailfit.Reports;

/// <summary>Gives each figure of a run its variable, its CF attributes and its columns in the store.</summary>
internal sealed class MapLayout
{
    private readonly Grid grid;
    private readonly MapStore store;
    private readonly HashSet<string> taken;
    private readonly string[] auxiliary;
    private readonly List<GridVariable> axes = [];

    public MapLayout(Grid grid, MapRequest request, MapStore store)
    {
        (this.grid, this.store) = (grid, store);
        taken = [.. grid.Coordinates.SelectMany(own => own.Dimensions.Select(dimension => dimension.Name).Append(own.Name)),
            .. grid.Variable.Dimensions.Select(dimension => dimension.Name)];
        auxiliary = [.. (grid.Variable.Attributes.GetValueOrDefault("coordinates") as string ?? "").Split(' ').Where(name => grid.Coordinates.Any(own => own.Name == name))];
        string side = request.Tail == Tail.Upper ? "high" : "low";
        GridDimension[] cases = request.Cases.Count == 0 ? [] : [new(Free("case"), request.Cases.Count)];
        foreach (string covariate in request.Cases.Count == 0 ? [] : request.Cases[0].Keys)
        {
            axes.Add(Axis(Free("at_" + covariate), cases[0], [.. request.Cases.Select(at => at[covariate])], $"value of the covariate {covariate}", "1"));
        }

        ByPoint = request.AreProbabilities
            ? [.. cases, Axis("probability", request.Points, "probability of not exceeding", "1")]
            : [.. cases, Axis("return_period", request.Points, $"return period of {side} values, in {request.PeriodUnit}", "1")];
        ByValue = request.Values.Length == 0 ? [] : [Axis("given_value", request.Values, "value whose rarity is given", Unit)];
        ByCaseAndValue = [.. cases, .. ByValue];
    }

    public string? Unit => grid.Variable.Attributes.GetValueOrDefault("units") as string;

    public GridDimension[] ByPoint { get; }

    public GridDimension[] ByValue { get; }

    public GridDimension[] ByCaseAndValue { get; }

    public List<Map> Maps { get; } = [];

    public IReadOnlyList<GridVariable> Coordinates => [.. grid.Coordinates, .. axes];

    /// <summary>Adds a map of numbers, and returns its first column.</summary>
    public int Numbers(string name, string longName, string? unit, GridDimension[] leading, MapKind kind = MapKind.Number) =>
        Add(name, leading, kind, Described(longName, unit));

    /// <summary>Adds a map whose values, from 0, stand for these words.</summary>
    public int Flags(string name, string longName, IReadOnlyList<string> meanings)
    {
        OrderedDictionary<string, object> attributes = Described(longName, null);
        short[] values = new short[meanings.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (short)i;
        }

        attributes["flag_values"] = values;
        attributes["flag_meanings"] = string.Join(' ', meanings.Select(Identifier));
        return Add(name, [], MapKind.Flag, attributes);
    }

    // CF allows letters, digits and underscores, with a letter first.
    private static string Identifier(string text)
    {
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = char.IsAsciiLetterOrDigit(letters[i]) ? letters[i] : '_';
        }

        string name = new string(letters).TrimEnd('_');
        return name is [var first, ..] && char.IsAsciiLetter(first) ? name : "v" + name;
    }

    private static OrderedDictionary<string, object> Described(string longName, string? unit) =>
        unit is null ? new() { ["long_name"] = longName } : new() { ["long_name"] = longName, ["units"] = unit };

    private static GridVariable Axis(string name, GridDimension along, double[] values, string longName, string? unit) =>
        new(name, [along], values) { Attributes = Described(longName, unit) };

    private GridDimension Axis(string name, double[] values, string longName, string? unit)
    {
        var dimension = new GridDimension(Free(name), values.Length);
        axes.Add(Axis(dimension.Name, dimension, values, longName, unit));
        return dimension;
    }

    private string Free(string wanted)
    {
        string name = Identifier(wanted);
        while (!taken.Add(name))
        {
            name += "_";
        }

        return name;
    }

    private int Add(string name, GridDimension[] leading, MapKind kind, OrderedDictionary<string, object> attributes)
    {
        string[] coordinates = [.. axes.Where(own => own.Name != own.Dimensions[0].Name && leading.Contains(own.Dimensions[0])).Select(own => own.Name), .. auxiliary];
        if (coordinates.Length > 0)
        {
            attributes["coordinates"] = string.Join(' ', coordinates);
        }

        if (grid.Variable.Attributes.GetValueOrDefault("grid_mapping") is string mapping && grid.Coordinates.Any(own => own.Name == mapping.Split(':')[0]))
        {
            attributes["grid_mapping"] = mapping;
        }

        var map = new Map(Free(name), leading, kind, attributes, () => []);
        int first = store.AddColumns(map.Layers);
        Maps.Add(map with { Read = () => store.Read(first, map.Layers) });
        return first;
    }
}
