namespace Tailfit.Plugins.Materials;

/// <summary>Keeps a figure of a large sample small.</summary>
internal static class Thinning
{
    private const int KeptAtEachEnd = 200, KeptBetween = 600;

    /// <summary>The positions to draw among ordered points: both tails in full, and evenly spaced ones between.</summary>
    public static int[] Positions(int count)
    {
        int stride = Math.Max(1, (count - (2 * KeptAtEachEnd)) / KeptBetween);
        return [.. Enumerable.Range(0, count).Where(i => i < KeptAtEachEnd || i >= count - KeptAtEachEnd || i % stride == 0)];
    }

    /// <summary>What a caption should add.</summary>
    public static string Remark(int count) => Positions(count).Length < count ? " Between the tails only some points are drawn." : "";
}
