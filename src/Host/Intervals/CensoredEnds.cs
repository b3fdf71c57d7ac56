namespace Tailfit.Host;

/// <summary>
/// Censoring at one limit below all exact values, one above them, or both, restated by rank: so many of the smallest and
/// of the largest units are not seen. In that form it follows a change of units, and a fit can be inverted.
/// </summary>
internal sealed record CensoredEnds(int Below, int Above)
{
    // Each replicate draws every unit, also the censored ones.
    private const int MostUnits = 5000;

    /// <summary>The ends of a sample; null if it is censored in another way, or not at all.</summary>
    public static CensoredEnds? Of(Sample sample)
    {
        if (sample is not { IsTypeII: false, Historic: null, Count: <= MostUnits, Values: [double least, .., double most] })
        {
            return null;
        }

        bool IsLow(CensoredGroup group) => double.IsInfinity(group.Lower) && group.Upper <= least;
        bool IsHigh(CensoredGroup group) => double.IsInfinity(group.Upper) && group.Lower >= most;
        return sample.Censored switch
        {
            [var low] when IsLow(low) => new((int)low.Count, 0),
            [var high] when IsHigh(high) => new(0, (int)high.Count),
            [var low, var high] when IsLow(low) && IsHigh(high) => new((int)low.Count, (int)high.Count),
            _ => null,
        };
    }

    /// <summary>The sample of these ascending, finite values. A limit lies halfway between the last unit seen and the next.</summary>
    public Sample Observe(ReadOnlySpan<double> values)
    {
        List<CensoredGroup> groups = [];
        if (Below > 0)
        {
            groups.Add(CensoredGroup.Below(double.Lerp(values[Below - 1], values[Below], 0.5), Below));
        }

        if (Above > 0)
        {
            groups.Add(CensoredGroup.Above(double.Lerp(values[^(Above + 1)], values[^Above], 0.5), Above));
        }

        return Sample.Of(values[Below..^Above], groups);
    }
}
