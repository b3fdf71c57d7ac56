namespace Tailfit.Data;

/// <summary>
/// The station files of the Royal Netherlands Meteorological Institute, whose legend gives units such as 0.1 m/s.
/// </summary>
internal static class Knmi
{
    public static Convention? Of(Layout layout) => layout.IndexOf("STN") < 0 || layout.IndexOf("YYYYMMDD") < 0 ? null : new()
    {
        Time = layout.Spellings("YYYYMMDD", "HH"),
        CodesOf = column => new()
        {
            Unit = UnitOf(layout, layout.Names[column]),

            // Precipitation and sunshine are in tenths, and the legend says "-1 for <0.05".
            Negative = !Words.IsIn(layout.Names[column], "|rh|rhx|sq|") ? null
                : new("", "Read -1 in {rows} as left-censored below 0.5, which is half a tenth ({lines}).", Effect.Below)
                {
                    Value = 0.5,
                },
        },
    };

    // From a line such as "FX = highest gust (in 0.1 m/s)".
    private static string? UnitOf(Layout layout, string name)
    {
        string? legend = layout.Preamble.Select(row => string.Join(' ', row.Cells).TrimStart('#', ' '))
            .FirstOrDefault(line => line.Split('=', ':')[0].Trim() == name);
        return legend?.Split("in 0.1 ") is [_, .., string rest] ? "0.1 " + rest.Split(' ', ')', ';')[0] : null;
    }
}
