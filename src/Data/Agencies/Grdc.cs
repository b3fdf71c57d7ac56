namespace Tailfit.Data;

/// <summary>The station files of the Global Runoff Data Centre, whose comments explain their codes.</summary>
internal static class Grdc
{
    public static Convention? Of(Layout layout) =>
        Array.Exists(layout.Names, name => name.StartsWith("YYYY", StringComparison.OrdinalIgnoreCase))
        && (layout.Comment("GRDC") is not null || layout.Spellings("hh:mm", "Original", "Calculated").Length == 3)
            ? new() { UsesPoint = true, CodesOf = _ => Codes(layout) }
            : null;

    private static ColumnCodes Codes(Layout layout)
    {
        var flags = new CodeBook(
            new("-999 0"),
            Code.Kept("1", "a corrected value", "flag 1"),
            Code.Kept("99", "a value whose use is not recommended by its provider", "flag 99",
                "Remove such rows, unless you know better."),
            Code.Kept("900", "a value calculated from the daily water level", "flag 900"));

        // In a file of monthly means, the flag is the percentage of the days that had a value.
        bool isShare = layout.Comment("percentage of valid") is not null;
        return new()
        {
            Unit = (layout.Comment("Unit of measure:") ?? layout.Comment("Unit:"))?.Split(':')[^1].Trim().Replace('³', '3'),
            Sentinels = [-999],
            Qualifiers = isShare ? [] : [new(layout.IndexOf("Flag"), flags)],
        };
    }
}
