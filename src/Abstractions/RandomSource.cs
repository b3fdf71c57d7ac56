using System.Numerics;

namespace Tailfit.Abstractions;

/// <summary>
/// A seeded stream of random numbers that is the same on every platform: xoshiro256++ (Blackman and Vigna, 2021,
/// "Scrambled linear pseudorandom number generators"). Drawing is for one thread; derive a stream for each piece of work.
/// </summary>
public sealed class RandomSource
{
    /// <summary>The seed used when none is given.</summary>
    public const long DefaultSeed = 1;

    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private readonly ulong key;
    private ulong a, b, c, d;

    /// <summary>Starts the stream of a seed.</summary>
    public RandomSource(long seed = DefaultSeed)
    {
        key = Mix((ulong)seed + GoldenRatio);
        a = Mix(key + GoldenRatio);
        b = Mix(a + GoldenRatio);
        c = Mix(b + GoldenRatio);
        d = Mix(c + GoldenRatio);
    }

    /// <summary>An independent stream that depends on this one's seed and the index, and not on what has been drawn.</summary>
    public RandomSource Derive(long index) => new((long)(key ^ Mix((ulong)index + GoldenRatio) * 3));

    /// <summary>An independent stream that depends on this one's seed and the name, and not on what has been drawn.</summary>
    public RandomSource Derive(string name)
    {
        ulong hash = GoldenRatio;
        foreach (char letter in name)
        {
            hash = Mix(hash + letter);
        }

        return Derive((long)hash);
    }

    /// <summary>A uniform value strictly between 0 and 1.</summary>
    public double NextUniform()
    {
        ulong bits = BitOperations.RotateLeft(a + d, 23) + a;
        ulong shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));
    }

    /// <summary>Fills the span with uniform values strictly between 0 and 1.</summary>
    public void Fill(Span<double> uniforms)
    {
        foreach (ref double uniform in uniforms)
        {
            uniform = NextUniform();
        }
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
