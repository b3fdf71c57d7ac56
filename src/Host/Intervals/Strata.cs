namespace Tailfit.Host;

/// <summary>Combines what a figure may be with the doubt about something independent of it, which is cut into equally likely strata.</summary>
internal static class Strata
{
    private const int Count = 199;
    private const double GoldenSection = 0.6180339887498949;

    /// <summary>The middle of each stratum, from a quantile function.</summary>
    public static double[] Of(Func<double, double> quantile) => [.. Enumerable.Range(0, Count).Select(i => quantile((i + 0.5) / Count))];

    /// <summary>The stratum that goes with the value at this position. Steps of the golden section pair them evenly, and with no order.</summary>
    public static int At(int position) => (int)(Count * ((position + 0.5) * GoldenSection % 1));
}
