namespace Tailfit.Plugins.Classical;

/// <summary>The range that a support must cover if the sample is to be possible.</summary>
/// <param name="Least">Some unit is at or below this: the least of the values and of the censored units' upper limits.</param>
/// <param name="Most">Some unit is at or above this: the greatest of the values and of the censored units' lower limits.</param>
internal readonly record struct SampleReach(double Least, double Most)
{
    public static SampleReach Of(Sample sample)
    {
        double least = sample.Values.IsEmpty ? double.PositiveInfinity : sample.Values[0];
        double most = sample.Values.IsEmpty ? double.NegativeInfinity : sample.Values[^1];
        foreach (CensoredGroup group in sample.Censored)
        {
            (least, most) = (Math.Min(least, group.Upper), Math.Max(most, group.Lower));
        }

        return new(least, most);
    }

    /// <summary>
    /// The distance at which an increasing function first is not negative: 0 if that is so from the start, and NaN if
    /// it never is. This finds a maximum on the edge of its range, and one at a kink, as well as a smooth one.
    /// </summary>
    public static double FirstRise(Func<double, double> increasing, double unit) => increasing(0) >= 0
        ? 0
        : Roots.FindIncreasing(
            distance => increasing(distance) is var y and not 0 ? y : double.Epsilon, 0, unit, new(0, 1e15 * unit), 1e-16 * unit);

    /// <summary>Why the sample cannot settle both a position and a spread; otherwise null.</summary>
    public string? WhyNoSpread() => Least < Most ? null
        : "the data could all be one value, so the likelihood has no maximum. More observed values are needed, or a fixed parameter.";
}
