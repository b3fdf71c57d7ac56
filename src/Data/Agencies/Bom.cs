namespace Tailfit.Data;

/// <summary>
/// The daily files of the Australian Bureau of Meteorology. If the gauge was not read every day, a column gives
/// the number of days that the reading covers.
/// </summary>
internal static class Bom
{
    public static Convention? Of(Layout layout)
    {
        int rain = Find(layout, "Period over which rainfall"), days = rain >= 0 ? rain : Find(layout, "Days of accumulation");
        int value = days < 0 ? -1 : rain >= 0 ? Find(layout, "Rainfall amount")
            : Math.Max(Find(layout, "Maximum temperature"), Find(layout, "Minimum temperature"));
        if (value < 0)
        {
            return null;
        }

        // A total over several days is only a bound on the rain of one. The highest temperature of several days is one day's.
        Code several = rain >= 0
            ? new("", "Read {rows} with a total accumulated over several days as left-censored: one day had at most that much "
                + "({lines}).", Effect.Below)
            : new("", "Kept {rows} with an extreme accumulated over several days, which may be of an earlier day ({lines}).");
        var quality = new CodeBook(new("Y"), Code.Kept("N", "a value that has not completed quality control", "quality N"));
        return new()
        {
            Column = layout.Names[value],
            By = Find(layout, "Bureau of Meteorology station number") is >= 0 and int station ? layout.Names[station] : null,
            Time = layout.Spellings("Year", "Month", "Day") is { Length: 3 } date ? date : [],
            UsesPoint = true,
            CodesOf = column => column != value ? ColumnCodes.None : new()
            {
                Qualifiers = [new(days, new(new Code("0 1")) { Otherwise = several }), new(layout.IndexOf("Quality"), quality)],
            },
        };
    }

    private static int Find(Layout layout, string start) =>
        Array.FindIndex(layout.Names, name => name.Replace('_', ' ').StartsWith(start, StringComparison.OrdinalIgnoreCase));
}
