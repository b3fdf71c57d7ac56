namespace Tailfit.Data;

/// <summary>The axis of a variable along which each series runs.</summary>
/// <param name="Index">Its position among the variable's dimensions.</param>
/// <param name="Dimension">Its dimension.</param>
/// <param name="Coordinate">The variable that gives its times or labels, if there is one.</param>
internal sealed record SeriesAxis(int Index, GridDimension Dimension, NetCdfVariable? Coordinate)
{
    /// <summary>The axes that have the best claim to be time. None is no time axis, and several are a doubt.</summary>
    public static List<SeriesAxis> Find(NetCdfFile file, NetCdfVariable variable, string? named)
    {
        List<SeriesAxis> best = [];

        // A claim is 4 for dates on the axis itself, 3 for a marked auxiliary, 2 for a mark or name alone, and 1 for any other dates.
        int bestClaim = 1;
        for (int index = 0; index < variable.Dimensions.Length; index++)
        {
            GridDimension dimension = variable.Dimensions[index];
            (NetCdfVariable? coordinate, int claim) = BestCoordinate(file, variable, dimension);
            if (named is not null)
            {
                NetCdfVariable? chosen = file.FindAlong(dimension, named, variable.Group);
                (coordinate, claim) = (chosen ?? coordinate, chosen is not null || dimension.Name == named ? 1 : 0);
            }

            // Beside a long time axis, one of a single step is only a label, such as the start of a forecast.
            claim = claim > 1 && dimension.Length > 1 ? claim + 10 : claim;
            if (claim > bestClaim)
            {
                best.Clear();
            }

            if (claim >= bestClaim)
            {
                best.Add(new SeriesAxis(index, dimension, coordinate));
                bestClaim = claim;
            }
        }

        return best;
    }

    public static bool NamesYears(NetCdfVariable coordinate) =>
        IsYear(coordinate.Name) || IsYear(coordinate.Text("long_name")) || (IsTime(coordinate.Name) && IsYear(coordinate.Text("units")));

    private static (NetCdfVariable? Coordinate, int Claim) BestCoordinate(NetCdfFile file, NetCdfVariable variable, GridDimension dimension)
    {
        NetCdfVariable? own = file.FindAlong(dimension, dimension.Name, variable.Group);
        bool isNamed = IsTime(dimension.Name) || IsYear(dimension.Name);
        if (own is not null && TimeUnits.AreDates(own.Text("units")))
        {
            return (own, 4);
        }

        // Times may lie in an auxiliary coordinate, as they do in a list of stations with a dimension "obs".
        List<NetCdfVariable> others = Coordinates.Listed(file, variable);
        bool MayBeTime(NetCdfVariable other) => isNamed || IsTime(other.Name) || IsYear(other.Name) || IsMarked(other);
        others.AddRange(file.Variables.Where(other => other.Group == variable.Group && MayBeTime(other)));
        others.RemoveAll(other => other == variable || other.Dimensions is not [var along] || along != dimension);
        List<NetCdfVariable> dated = others.FindAll(other => TimeUnits.AreDates(other.Text("units")));
        if ((dated.Find(other => IsMarked(other) || IsTime(other.Name)) ?? dated.FirstOrDefault()) is { } time)
        {
            return (time, isNamed || IsMarked(time) || IsTime(time.Name) ? 3 : 1);
        }

        if (own is not null && (isNamed || IsMarked(own)))
        {
            return (own, 2);
        }

        NetCdfVariable? years = others.Find(other => IsYear(other.Name));
        return (years ?? own, isNamed || years is not null ? 2 : 0);
    }

    private static bool IsMarked(NetCdfVariable coordinate) =>
        coordinate.Text("axis") is "T" or "t" || coordinate.Text("standard_name") == "time";

    private static bool IsTime(string name) =>
        name.ToLowerInvariant() is "time" or "times" or "t" or "date" or "valid_time" or "time_counter";

    private static bool IsYear(string? name) => name?.ToLowerInvariant() is "year" or "years" or "yr" or "water_year" or "season_year";
}
