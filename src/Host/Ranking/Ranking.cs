namespace Tailfit.Host;

/// <summary>Puts one series' fits in order.</summary>
internal static class Ranking
{
    public static FitResult[] Order(FitResult[] fits) => fits.Length == 1 ? fits :
    [
        .. fits.Where(fit => fit.Status == FitStatus.Ok).OrderBy(Standing).ThenBy(fit => Rounded(fit.Score))
            .Select((fit, index) => fit with { Rank = index + 1 }),
        .. fits.Where(fit => fit.Status != FitStatus.Ok),
    ];

    private static int Standing(FitResult fit) => fit.Acceptable switch
    {
        false => fit.CoversData == false ? 5 : 4,
        true => FitWarnings.AreGrave(fit) ? 1 : 0,
        null => FitWarnings.AreGrave(fit) ? 3 : 2,
    };

    // Two families can be one law. Rounding lets the catalogue's order decide between them, and not the last bits.
    private static double Rounded(double? score) => Math.Round(score ?? double.PositiveInfinity, 7);
}
