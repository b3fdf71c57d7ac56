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

    public static Convention? Of(Layout layout)
    {
        int hour = layout.IndexOf("hh"), month = layout.IndexOf("MM");
        int year = Math.Max(layout.IndexOf("YYYY"), Math.Max(layout.IndexOf("YY"), layout.IndexOf("#YY")));
        if (hour < 0 || month < 0 || year < 0 || layout.IndexOf("DD") < 0 || !Array.Exists(layout.Names, IsKnown))
        {
            return null;
        }

        // MM is the month and mm the minute. Where their letter case was lost, the month comes first.
        int minute = Array.FindLastIndex(layout.Names, name => Words.IsIn(name, "|mm|"));
        (month, minute) = layout.Names[month] == "mm" && layout.Names[minute] == "MM" ? (minute, month) : (month, minute);
        return new()
        {
            Time = [$"{year + 1},{month + 1},{layout.IndexOf("DD") + 1},{hour + 1}" + (minute == month ? "" : $",{minute + 1}")],

            // Years have had four digits since 1999.
            Century = "19",
            LastingName = LastingName,
            UsesPoint = true,
            CodesOf = column => new() { Sentinels = SentinelsOf(layout.Names[column]) },
        };
    }

    private static bool IsKnown(string name) => SentinelsOf(name).Length > 0;

    private static double[] SentinelsOf(string name) =>
        Array.Find(Fields, field => Words.IsIn(LastingName(name.ToUpperInvariant()), field.Columns)).Sentinels ?? [];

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
