namespace Tailfit.Numerics;

/// <summary>One end of a distribution or of a sample.</summary>
internal enum Side
{
    Lower,
    Upper,
}

/// <summary>What is maximized, and what the search must know about the sample. For one thread.</summary>
internal sealed class Objective
{
    public static readonly Side[] Sides = [Side.Lower, Side.Upper];

    private readonly Func<IDistribution, double>? criterion;
    private readonly Sample? censoredOnly;
    private readonly double low, high;
    private readonly int lowTies, highTies;
    private readonly CancellationToken cancellation;

    /// <param name="sample">The sample, in standard units.</param>
    /// <param name="criterion">The function to maximize; null for the log-likelihood.</param>
    /// <param name="cancellation">Checked at each evaluation.</param>
    public Objective(Sample sample, Func<IDistribution, double>? criterion, CancellationToken cancellation)
    {
        (Sample, this.criterion, this.cancellation) = (sample, criterion, cancellation);
        (low, high) = Extremes(sample);
        ReadOnlySpan<double> values = sample.Values;
        if (criterion is null && low < high)
        {
            lowTies = values.IndexOfAnyExcept(low) is >= 0 and int first ? first : values.Length;
            highTies = values.Length - 1 - values.LastIndexOfAnyExcept(high);
        }

        censoredOnly = sample.IsComplete ? null : Sample.Of([], sample.Censored.ToArray());
        Terms = values.Length + sample.Censored.Length;
        Magnitude = Math.Max(1, (values.IsEmpty ? sample.Count : Terms) / 100.0);
        Outline = SampleOutline.Of(sample);
    }

    public Sample Sample { get; }

    public SampleOutline Outline { get; }

    /// <summary>The number of exact values and censored groups.</summary>
    public int Terms { get; }

    /// <summary>The size of the rounding errors, against those of a sum of 100 terms.</summary>
    public double Magnitude { get; }

    /// <summary>Subtracted from the criterion, to hold the search near a constraint.</summary>
    public Func<IDistribution, double>? Penalty { get; set; }

    /// <summary>Whether some member had an infinite density at an observation.</summary>
    public bool MetInfinity { get; private set; }

    /// <summary>The least and greatest values that the support must reach. Censoring can put them in either order.</summary>
    public static (double Low, double High) Extremes(Sample sample)
    {
        ReadOnlySpan<double> values = sample.Values;
        (double low, double high) = values.IsEmpty ? (double.PositiveInfinity, double.NegativeInfinity) : (values[0], values[^1]);
        foreach (CensoredGroup group in sample.Censored)
        {
            (low, high) = (Math.Min(low, group.Upper), Math.Max(high, group.Lower));
        }

        return (low, high);
    }

    public static double End(IDistribution member, Side side) => side == Side.Lower ? member.Support.Lower : member.Support.Upper;

    public static double Exponent(IDistribution member, Side side) =>
        side == Side.Lower ? member.TailExponents.Lower : member.TailExponents.Upper;

    public double Extreme(Side side) => side == Side.Lower ? low : high;

    /// <summary>How far the support reaches beyond the data; negative if it falls short.</summary>
    public double Gap(IDistribution member, Side side) =>
        side == Side.Lower ? low - member.Support.Lower : member.Support.Upper - high;

    /// <summary>Whether the criterion holds the density at the extreme value, and so can draw the end point onto it.</summary>
    public bool HasDensityAt(Side side) => (side == Side.Lower ? lowTies : highTies) > 0;

    /// <summary>The criterion; −∞ wherever it is not finite.</summary>
    /// <param name="member">The distribution.</param>
    /// <param name="atLow">The log density at the least value, if that is too near the end point to be computed from it.</param>
    /// <param name="atHigh">The same for the greatest value.</param>
    public double Value(IDistribution member, double atLow = double.NaN, double atHigh = double.NaN)
    {
        cancellation.ThrowIfCancellationRequested();
        double value = criterion?.Invoke(member) ?? LogLikelihood(member, atLow, atHigh);
        MetInfinity |= double.IsPositiveInfinity(value);
        value -= Penalty?.Invoke(member) ?? 0;
        return double.IsFinite(value) ? value : double.NegativeInfinity;
    }

    private double LogLikelihood(IDistribution member, double atLow, double atHigh)
    {
        int first = double.IsNaN(atLow) ? 0 : lowTies, last = double.IsNaN(atHigh) ? 0 : highTies;
        if ((first == 0 && Gap(member, Side.Lower) < 0) || (last == 0 && Gap(member, Side.Upper) < 0))
        {
            return double.NegativeInfinity;
        }

        return member.LogLikelihood(Sample.Values[first..^last]) + (first > 0 ? first * atLow : 0) + (last > 0 ? last * atHigh : 0)
            + (censoredOnly is null ? 0 : member.LogLikelihood(censoredOnly));
    }
}
