namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The L-moments of the GLO, for |k| &lt; 1: Hosking and Wallis (1997), Regional Frequency Analysis, appendix.</summary>
internal static class GloFormulas
{
    public static ShapeRelations ByLMoments { get; } = new(MeanAndLScale, t3 => 0 - t3, new(-1, 1));

    public static ShapeRelations ByMoments { get; } = ShapeRelations.OfMoments(GammaMoments.OfGlo, new(-0.5, 0.5), (1.0 / 3) - 1e-12);

    public static StandardLMoments LMoments(double k)
    {
        (double mean, double spread) = MeanAndLScale(k);
        return new(mean, spread, 0 - k, T4(k));
    }

    /// <summary>τ4 from τ3.</summary>
    public static double T4(double t3) => (1 + (5 * t3 * t3)) / 6;

    // λ2 = πk / sin πk, and λ1 = (1 − λ2)/k.
    private static (double Mean, double Spread) MeanAndLScale(double k)
    {
        double mean = 0 - Special.BoxCox(k, k * GammaMoments.LogSymmetricOverSquare(k));
        return (mean, 1 - (k * mean));
    }
}
