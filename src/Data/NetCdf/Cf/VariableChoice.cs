namespace Tailfit.Data;

/// <summary>Finds the variable to read, and its time axis.</summary>
internal static class VariableChoice
{
    private const int MostListed = 40;

    /// <summary>The attributes by which one variable names others as its helpers.</summary>
    private static readonly string[] Pointers =
        ["coordinates", "bounds", "climatology", "ancillary_variables", "grid_mapping", "cell_measures", "formula_terms"];

    public static NetCdfVariable Choose(NetCdfFile file, ReadOptions options)
    {
        string[] names =
            string.Join(',', options.Columns).Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (names.Length > 1 || names is ["*"])
        {
            throw file.Source.Refusal($"One variable of a NetCDF file is read at a time. Give --column one name.{Choices(file, options)}");
        }

        if (names is [var name])
        {
            return Named(file, name, options);
        }

        List<NetCdfVariable> data = DataVariables(file), candidates = AlongTime(file, data, options);
        if (candidates.Count > 1)
        {
            throw file.Source.Refusal($"There are {candidates.Count} variables along time. Choose one with --column: {List(candidates)}.");
        }

        if (candidates.Count == 1 || data.Count == 1)
        {
            return candidates.Count == 1 ? candidates[0] : data[0];
        }

        string wanted = options.Time.Count > 0 ? $"'{options.Time[0]}'" : "a time axis";
        throw data.Count == 0
            ? file.Source.Refusal($"The file has no variable of numbers other than coordinates.")
            : file.Source.Refusal(
                $"No variable runs along {wanted}. Choose the variable with --column, and the dimension of its series with --time: {List(data)}.");
    }

    public static NetCdfVariable Named(NetCdfFile file, string name, ReadOptions options)
    {
        List<NetCdfVariable> all = [.. file.Variables], found = all.FindAll(variable => variable.Path == name.TrimStart('/'));
        found = found.Count > 0 ? found : all.FindAll(variable => variable.Name == name);
        found = found.Count > 0 ? found : all.FindAll(variable => variable.Text("standard_name") == name);
        found = found.Count > 0 ? found : all.FindAll(variable => variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return found switch
        {
            [] => throw file.Source.Refusal($"There is no variable '{name}'.{Choices(file, options)}"),
            [{ Type.IsNumber: false }] => throw file.Source.Refusal(
                $"The variable '{name}' does not hold plain numbers.{Choices(file, options)}"),
            [var only] => only,
            _ => throw file.Source.Refusal($"'{name}' fits {found.Count} variables. Choose one with --column: {List(found)}."),
        };
    }

    public static SeriesAxis Axis(NetCdfFile file, NetCdfVariable variable, ReadOptions options)
    {
        RefuseOtherShapes(file, variable);
        if (options.Time.Count > 1)
        {
            throw file.Source.Refusal($"For a NetCDF file, --time takes the name of one dimension or coordinate.");
        }

        List<SeriesAxis> axes = SeriesAxis.Find(file, variable, options.Time.Count > 0 ? options.Time[0] : null);
        if (axes.Count == 1)
        {
            return axes[0];
        }

        string fault = axes.Count > 1 ? "has several time axes" : "has no time axis";
        fault = options.Time.Count > 0 ? $"does not run along '{options.Time[0]}'" : fault;
        throw variable.Dimensions.Length == 0
            ? file.Source.Refusal($"'{variable.Path}' is a single number, not a series.{Choices(file, options)}")
            : file.Source.Refusal(
                $"'{variable.Path}' {fault}. Name the dimension along which its series run with --time: {Dimensions(variable)}.");
    }

    public static string Dimensions(NetCdfVariable variable) =>
        string.Join(", ", Array.ConvertAll(variable.Dimensions, dimension => dimension.Name));

    private static void RefuseOtherShapes(NetCdfFile file, NetCdfVariable variable)
    {
        const string Remedy = "Rewrite it with one time axis for all stations, as an array of station by time.";
        foreach (NetCdfVariable other in file.Variables)
        {
            bool isCounted = other.Text("sample_dimension") is { } sample && variable.AxisOf(sample) >= 0;
            if (isCounted || (other.Text("instance_dimension") is not null && other.Dimensions is [var along] && variable.AxisOf(along.Name) >= 0))
            {
                throw file.Source.Refusal(
                    $"'{variable.Path}' is {(isCounted ? "a contiguous" : "an indexed")} ragged array, which cannot be read. {Remedy}");
            }
        }

        for (int axis = 0; axis < variable.Dimensions.Length; axis++)
        {
            if (variable.AxisOf(variable.Dimensions[axis].Name) != axis)
            {
                throw file.Source.Refusal(
                    $"'{variable.Path}' has the dimension '{variable.Dimensions[axis].Name}' twice, so it is not a grid.");
            }
        }

        // Without a time axis that they share, each station or forecast has times of its own.
        if (Coordinates.Listed(file, variable).Find(other => other.Dimensions.Length > 1 && TimeUnits.AreDates(other.Text("units"))) is { } times
            && !SeriesAxis.Find(file, variable, null).Exists(axis => TimeUnits.AreDates(axis.Coordinate?.Text("units"))))
        {
            throw file.Source.Refusal(
                $"The times '{times.Path}' differ from cell to cell (an incomplete multidimensional array), which cannot be read. {Remedy}");
        }
    }

    private static List<NetCdfVariable> DataVariables(NetCdfFile file)
    {
        HashSet<NetCdfVariable?> helpers = [];
        foreach (NetCdfVariable variable in file.Variables)
        {
            foreach (string pointer in Pointers)
            {
                foreach (string name in Coordinates.Words(variable.Text(pointer)))
                {
                    helpers.Add(file.Find(name, variable.Group) is { } named && named != variable ? named : null);
                }
            }
        }

        List<NetCdfVariable> data = [.. file.Variables];
        data.RemoveAll(variable => !variable.Type.IsNumber || variable.Dimensions.Length == 0 || helpers.Contains(variable) || IsHelper(variable));
        return data;
    }

    private static bool IsHelper(NetCdfVariable variable)
    {
        // Bounds often outlive the attribute that named them.
        bool isBounds = variable.Dimensions is [_, { Length: 2 }]
            && (variable.Name.EndsWith("_bnds", StringComparison.Ordinal) || variable.Name.EndsWith("_bounds", StringComparison.Ordinal));
        bool isCoordinate = variable.Dimensions is [var only] && (only.Name == variable.Name || TimeUnits.AreDates(variable.Text("units")));
        return isBounds || isCoordinate || Coordinates.IsPlace(variable)
            || variable.Text("sample_dimension") is not null || variable.Text("instance_dimension") is not null;
    }

    private static List<NetCdfVariable> AlongTime(NetCdfFile file, List<NetCdfVariable> data, ReadOptions options)
    {
        string? named = options.Time.Count > 0 ? options.Time[0] : null;
        HashSet<NetCdfVariable?> coordinates = [];
        List<NetCdfVariable> along = [];
        foreach (NetCdfVariable variable in data)
        {
            if (SeriesAxis.Find(file, variable, named) is [var axis, ..])
            {
                along.Add(variable);
                coordinates.Add(axis.Coordinate);
            }
        }

        return along.FindAll(variable => !coordinates.Contains(variable));
    }

    private static string Choices(NetCdfFile file, ReadOptions options)
    {
        List<NetCdfVariable> data = DataVariables(file), along = AlongTime(file, data, options);
        return data.Count == 0 ? "" : $" The file has: {List(along.Count > 0 ? along : data)}.";
    }

    private static string List(List<NetCdfVariable> variables)
    {
        string list = string.Join("; ", variables.Take(MostListed).Select(Describe));
        return variables.Count > MostListed ? $"{list}; and {variables.Count - MostListed} more" : list;
    }

    private static string Describe(NetCdfVariable variable)
    {
        string?[] facts =
            [variable.Text("long_name") ?? variable.Text("standard_name"), variable.Text("units"), $"by {Dimensions(variable)}"];
        return $"{variable.Path} ({string.Join(", ", facts.OfType<string>())})";
    }
}
