namespace Tailfit.Plugins.Classical;

internal static partial class GammaFunctions
{
    /// <inheritdoc cref="Deviance(double, double)"/>
    public static T Deviance<T>(T mu, T lambda)
        where T : unmanaged, ILanes<T>
    {
        T r = mu / (2.0 + mu), square = r * r, sum = 0;
        for (int i = ArtanhTerms.Length - 1; i >= 0; i--)
        {
            sum = T.MultiplyAdd(sum, square, ArtanhTerms[i]);
        }

        T isLarge = T.Abs(mu) > SeriesLimit;
        return T.Select(isLarge, mu - VectorMath.Log(lambda), r * (mu - (square * sum)));
    }
}
