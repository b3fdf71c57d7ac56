namespace Tailfit.Data;

/// <summary>The tables of the U.S. Geological Survey: peaks and time series as RDB, and the CSV of its Water Data API.</summary>
internal static class Usgs
{
    public static Convention? Peaks(Layout layout) => layout.Spelling("peak_va") is not { } peaks ? null : new()
    {
        Column = peaks,
        By = layout.Spelling("site_no"),
        UsesPoint = true,
        CodesOf = column => PeakCodes(layout, column),
    };

    /// <summary>
    /// Daily and instantaneous values. A column such as 154921_00060_00003 has its codes in one that ends in _cd.
    /// </summary>
    public static Convention? TimeSeries(Layout layout)
    {
        if (layout.IndexOf("site_no") < 0 || layout.IndexOf("datetime") < 0)
        {
            return null;
        }

        int CodesOf(string name) => layout.IndexOf(name.Replace(' ', '_') + "_cd");
        string[] measured = Array.FindAll(layout.Names, name => CodesOf(name) >= 0);
        return measured.Length == 0 ? null : new()
        {
            Column = measured is [string only] ? only : null,
            By = layout.Spelling("site_no"),
            Time = layout.Spellings("datetime"),
            UsesPoint = true,

            // The first number in a column's name is that of the site's own time series.
            LastingName = name => name is [>= '0' and <= '9', ..] ? name[(name.AsSpan().IndexOfAny('_', ' ') + 1)..] : name,
            CodesOf = column => new()
            {
                Unit = Parameter(layout.Names[column]) switch { "00060" => "ft3/s", "00065" => "ft", _ => null },
                Sentinels = [-999999],
                Words = Parameter(layout.Names[column]) == "00060" ? UsgsCodes.InPlaceOfFlow : UsgsCodes.InPlaceOfValue,
                Qualifiers = [new(CodesOf(layout.Names[column]), UsgsCodes.TimeSeries)],
            },
        };
    }

    public static Convention? WaterData(Layout layout)
    {
        int value = layout.IndexOf("value"), qualifier = layout.IndexOf("qualifier");
        bool hasSites = layout.IndexOf("monitoring_location_id") >= 0;

        // A request may name the columns that it wants, and leave out the site.
        if (value < 0 || !(hasSites || (qualifier >= 0 && layout.Head.Exists(row => HasOwnQualifier(row[qualifier])))))
        {
            return null;
        }

        return new()
        {
            Column = layout.Names[value],
            By = layout.Spelling("monitoring_location_id"),
            Quantities = layout.Spellings("parameter_code", "statistic_id"),
            UnitColumn = layout.IndexOf("unit_of_measure"),
            Time = layout.Spellings("time"),
            UsesPoint = true,
            CodesOf = column => column != value ? ColumnCodes.None
                : new() { Sentinels = [-999999], Qualifiers = [new(qualifier, UsgsCodes.WaterData)] },
        };
    }

    private static ColumnCodes PeakCodes(Layout layout, int column)
    {
        string name = layout.Names[column].ToLowerInvariant().Replace(' ', '_');
        int peakCodes = layout.IndexOf("peak_cd");
        return name switch
        {
            "peak_va" =>
                new() { Unit = "ft3/s", Negative = UsgsCodes.MinusFlag, Qualifiers = [new(peakCodes, UsgsCodes.Discharge)] },
            "gage_ht" or "ag_gage_ht" => new()
            {
                Unit = "ft",
                Sentinels = [-8888],
                Qualifiers = [new(peakCodes, UsgsCodes.Flood), new(layout.IndexOf(name + "_cd"), UsgsCodes.Stage)],
            },
            _ => new() { Qualifiers = [new(peakCodes, UsgsCodes.Flood)] },
        };
    }

    private static string? Parameter(string name) => name.Split('_', ' ') is [_, string code, ..] ? code : null;

    private static bool HasOwnQualifier(string cell) =>
        Array.Exists(["LESSTHAN", "GREATERTHAN", "HISTORIC", "REGULAT", "MAXDAILYMEAN", "DAMFAILURE"], cell.Contains);
}
