using System.Buffers;

namespace Tailfit.Numerics;

/// <summary>
/// Draws samples that are observed the way a given one was: the same size, and the same type II count, historic period
/// or censoring limits, and the same rounding. Safe to use from many threads.
/// </summary>
internal sealed class Resampler
{
    /// <summary>The most units that a sample to be simulated may have.</summary>
    public const int MostUnits = 100_000_000;

    // With fewer censored units than this, it is as quick to draw them all.
    private const int ManyCensored = 200;

    private readonly Sample original;
    private readonly Rounding? rounding;
    private readonly CensoringDesign? design;

    /// <summary>Learns how the sample was observed.</summary>
    /// <exception cref="InputException">The sample has more than <see cref="MostUnits"/> units.</exception>
    public Resampler(Sample original)
    {
        if (original.Count > MostUnits)
        {
            throw new InputException($"A sample of {original.Count} units is too large to simulate; the limit is {MostUnits}.");
        }

        (this.original, rounding) = (original.Recorded, original.Rounding);
        design = this.original.IsComplete || this.original.IsTypeII ? null : new CensoringDesign(this.original, rounding);
    }

    /// <summary>A new sample from the distribution; null in the rare case that a drawn value overflows.</summary>
    public Sample? Draw(IDistribution distribution, RandomSource random)
    {
        if (original.CensoredCount >= ManyCensored)
        {
            return Round(design is null ? DrawSmallest(distribution, random) : design.Draw(distribution, random));
        }

        double[] buffer = ArrayPool<double>.Shared.Rent((int)original.Count);
        try
        {
            Span<double> values = buffer.AsSpan(0, (int)original.Count);
            distribution.Draw(random, values);
            return Observe(values, random);
        }
        finally
        {
            ArrayPool<double>.Shared.Return(buffer);
        }
    }

    /// <summary>What would be recorded if the units had these true values, given in random order; null if one is not finite.</summary>
    public Sample? Observe(ReadOnlySpan<double> values, RandomSource random)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, original.Count);
        if (!values.IsEmpty && !SpanKernels.AreFinite(values))
        {
            return null;
        }

        if (design is not null)
        {
            return Round(design.Observe(values, random));
        }

        Sample complete = Sample.Of(values);
        return Round(original.IsTypeII ? Sample.SmallestOf(complete.Values[..original.Values.Length], original.Count) : complete);
    }

    private Sample? DrawSmallest(IDistribution distribution, RandomSource random)
    {
        double[] smallest = [.. ExtremeUnits.Ascending(original.Count, random).Take(original.Values.Length).Select(p => distribution.Quantile(p))];
        return Array.TrueForAll(smallest, double.IsFinite) ? Sample.SmallestOf(smallest, original.Count) : null;
    }

    // Far enough out in a heavy tail, a double cannot tell the two ends of a step apart.
    private Sample? Round(Sample? sample)
    {
        if (rounding is null || sample is null)
        {
            return sample;
        }

        return sample.Values is [double least, ..] && Math.Max(rounding.Origin - least, sample.Values[^1] - rounding.Origin) > 1e15 * rounding.Step
            ? null
            : sample.Round(rounding);
    }
}
