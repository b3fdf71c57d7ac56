using MathNet.Numerics.Distributions;

namespace Tailfit.Plugins.Hydrology;

/// <summary>How far each site's (t, t3, t4) lies from those of the others: Hosking and Wallis (1997), Regional Frequency Analysis.</summary>
/// <param name="D">One for each site; NaN where the measure says nothing.</param>
/// <param name="Critical">The value above which a site is discordant; NaN likewise.</param>
internal sealed record Discordancy(double[] D, double Critical)
{
    public const int FewestSites = 5;

    public bool IsDefined => !double.IsNaN(Critical);

    public static Discordancy Of(IReadOnlyList<LMomentRatios> sites)
    {
        int count = sites.Count;
        var undefined = new Discordancy([.. sites.Select(_ => double.NaN)], double.NaN);
        if (count < FewestSites)
        {
            return undefined;
        }

        // (u − ū)ᵀA⁻¹(u − ū) is a site's leverage in a regression on the three ratios and a constant, less 1/N. Making the
        // columns orthonormal gives it without forming A, and shows when the sites lie in a plane.
        double[][] columns =
        [
            [.. sites.Select(_ => 1.0)], [.. sites.Select(site => site.T)], [.. sites.Select(site => site.T3)], [.. sites.Select(site => site.T4)],
        ];
        for (int j = 0; j < columns.Length; j++)
        {
            if (!MakeOrthonormal(columns[j], columns.AsSpan(0, j)))
            {
                return undefined;
            }
        }

        double[] d = [.. Enumerable.Range(0, count).Select(i => count / 3.0 * columns.Skip(1).Sum(column => column[i] * column[i]))];
        return new(d, CriticalValue(count));
    }

    /// <summary>
    /// 3 from 15 sites on. Below that (N − 1)F/(N − 4 + 3F), with F the 1 − 0.1/N quantile of F(3, N − 4), which is written here
    /// by the beta variable 3F/(N − 4 + 3F).
    /// </summary>
    public static double CriticalValue(int count) =>
        count >= 15 ? 3 : (count - 1) / 3.0 * Beta.InvCDF(1.5, (count - 4) / 2.0, 1 - (0.1 / count));

    public bool IsDiscordant(int site) => D[site] > Critical;

    private static bool MakeOrthonormal(double[] column, ReadOnlySpan<double[]> earlier)
    {
        foreach (double[] other in earlier)
        {
            double overlap = Dot(column, other);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] -= overlap * other[i];
            }
        }

        double norm = Math.Sqrt(Dot(column, column));
        for (int i = 0; i < column.Length; i++)
        {
            column[i] /= norm;
        }

        return norm > 1e-10;
    }

    private static double Dot(double[] left, double[] right) => left.Zip(right, (a, b) => a * b).Sum();
}
