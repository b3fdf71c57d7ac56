using System.Buffers;

namespace Tailfit.Numerics;

/// <summary>
/// Draws samples that are observed the way a given one was: the same size, and the same type II count, historic period
/// or censoring limits. Safe to use from many threads.
/// </summary>
internal sealed class Resampler
{
    /// <summary>The most units that a sample to be simulated may have.</summary>
    public const int MostUnits = 100_000_000;

    private readonly Sample original;
    private readonly CensoringDesign? design;

    /// <summary>Learns how the sample was observed.</summary>
    /// <exception cref="InputException">The sample has more than <see cref="MostUnits"/> units.</exception>
    public Resampler(Sample original)
    {
        if (original.Count > MostUnits)
        {
            throw new InputException($"A sample of {original.Count} units is too large to simulate; the limit is {MostUnits}.");
        }

        this.original = original;
        design = original.IsComplete || original.IsTypeII ? null : new CensoringDesign(original);
    }

    /// <summary>A new sample from the distribution; null in the rare case that a drawn value overflows.</summary>
    public Sample? Draw(IDistribution distribution, RandomSource random)
    {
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
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
            {
                return null;
            }
        }

        if (design is not null)
        {
            return design.Observe(values, random);
        }

        Sample complete = Sample.Of(values);
        return original.IsTypeII ? Sample.SmallestOf(complete.Values[..original.Values.Length], original.Count) : complete;
    }
}
