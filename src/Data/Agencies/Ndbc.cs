namespace Tailfit.Data;

/// <summary>The buoy files of NOAA's National Data Buoy Center, in the layouts of all years.</summary>
internal static class Ndbc
{
    // A missing field is filled with nines. So 99 is no speed but a real direction, and 999 is a real pressure.
    private static readonly (string Columns, double[] Sentinels)[] Fields =
    [
        ("|wspd|gst|wvht|dpd|apd|vis|tide|swh|swp|wwh|wwp|atmp|wtmp|dewp|otmp|sal|o2ppm|ph|", [99, 99.9, 999, 9999]),
        ("|wdir|mwd|gdr|o2%|", [999, 9999]),
        ("|pres|gtime|ptime|wtime|height|srad1|swrad|lwrad|", [9999]),
    ];

    public static Convention? Of(Layout layout) =>
        layout.Names is ["YY" or "YYYY" or "#YY", "MM", "DD", "hh", _, ..] && Array.Exists(layout.Names, IsKnown) ? new()
        {
            Time = [layout.Names[4] == "mm" ? "1,2,3,4,5" : "1,2,3,4"],

            // Years have had four digits since 1999.
            Century = "19",
            LastingName = LastingName,
            UsesPoint = true,
            CodesOf = column => new() { Sentinels = SentinelsOf(layout.Names[column]) },
        }
        : null;

    private static bool IsKnown(string name) => SentinelsOf(name).Length > 0;

    private static double[] SentinelsOf(string name) =>
        Array.Find(Fields, field => Words.IsIn(LastingName(name), field.Columns)).Sentinels ?? [];

    private static string LastingName(string name) => name switch
    {
        "YYYY" => "YY",
        "WD" or "DIR" => "WDIR",
        "BAR" or "BARO" => "PRES",
        "SPD" => "WSPD",
        "GSP" => "GST",
        _ => name,
    };
}
