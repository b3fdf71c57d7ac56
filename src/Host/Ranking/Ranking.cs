namespace Tailfit.Host;

/// <summary>Puts one series' fits in order.</summary>
internal static class Ranking
{
    public static PoolEntry[] Order(PoolEntry[] entries) => entries.Length == 1 ? entries :
    [
        .. entries.Where(entry => entry.Fit.Status == FitStatus.Ok).OrderBy(Standing).ThenBy(entry => Rounded(entry.Fit.Score))
            .Select((entry, index) => entry with { Fit = entry.Fit with { Rank = index + 1 } }),
        .. entries.Where(entry => entry.Fit.Status != FitStatus.Ok),
    ];

    private static int Standing(PoolEntry entry)
    {
        if (entry.Fit.Acceptable == false)
        {
            return entry.Fit.CoversData == false ? 7 : 6;
        }

        // Reaching below zero is the mildest objection: such a fit still serves when nothing else can.
        int objection = entry.Objection is not (null or Eligibility.ReachesBelowZero) ? 2
            : entry.Objection is not null || FitWarnings.AreGrave(entry.Fit) ? 1
            : 0;
        return (entry.Fit.Acceptable == true ? 0 : 3) + objection;
    }

    // Two families can be one law. Rounding lets the catalogue's order decide between them, and not the last bits.
    private static double Rounded(double? score) => Math.Round(score ?? double.PositiveInfinity, 7);
}
