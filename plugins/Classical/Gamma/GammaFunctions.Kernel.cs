using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal static partial class GammaFunctions
{
    /// <inheritdoc cref="Deviance(double, double)"/>
    public static Lanes Deviance(Lanes mu, Lanes lambda)
    {
        Lanes r = mu / (Vector512.Create(2.0) + mu), square = r * r, sum = Lanes.Zero;
        for (int i = ArtanhTerms.Length - 1; i >= 0; i--)
        {
            sum = Vector512.MultiplyAddEstimate(sum, square, Vector512.Create(ArtanhTerms[i]));
        }

        Lanes isLarge = Vector512.GreaterThan(Vector512.Abs(mu), Vector512.Create(SeriesLimit));
        return Vector512.ConditionalSelect(isLarge, mu - Vector512.Log(lambda), r * (mu - (square * sum)));
    }
}
