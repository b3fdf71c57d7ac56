namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The moments and L-moments of the GPA: Hosking and Wallis (1987), "Parameter and quantile estimation for the generalized
/// Pareto distribution". A known bound is the location.
/// </summary>
internal static class GpaFormulas
{
    public static ShapeRelations ByLMoments { get; } = new(MeanAndLScale, ShapeFromT3, new(-1, double.PositiveInfinity))
    {
        FromVariation = ratio => ratio < 1 ? (1 / ratio) - 2 : double.NaN,
    };

    public static ShapeRelations ByMoments { get; } = ShapeRelations.OfMoments(Moments, new(-0.5, double.PositiveInfinity), 1e12) with
    {
        FromVariation = ratio => ((1 / (ratio * ratio)) - 1) / 2,
    };

    public static double ShapeFromT3(double t3) => (1 - (3 * t3)) / (1 + t3);

    public static StandardLMoments LMoments(double k)
    {
        (double mean, double spread) = MeanAndLScale(k);
        double t3 = (1 - k) / (3 + k);
        return new(mean, spread, t3, t3 * (2 - k) / (4 + k));
    }

    public static Moments Moments(double k)
    {
        double Factor(int order) => 1 + (order * k) > 0 ? 1 + (order * k) : double.NaN;
        return new(
            1 / Factor(1),
            1 / (Factor(1) * Factor(1) * Factor(2)),
            2 * (1 - k) * Math.Sqrt(Factor(2)) / Factor(3),
            3 * Factor(2) * (3 - k + (2 * k * k)) / (Factor(3) * Factor(4)));
    }

    private static (double Mean, double Spread) MeanAndLScale(double k) => (1 / (1 + k), 1 / ((1 + k) * (2 + k)));
}
