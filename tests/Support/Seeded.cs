using CsCheck;

namespace Tailfit.TestSupport;

/// <summary>Property tests whose every case is the same on each run; CsCheck's own seed fixes only the first.</summary>
public static class Seeded
{
    /// <summary>The quick number of cases, or the full one when TAILFIT_LONG_TESTS is 1.</summary>
    public static int Cases(int quick, int full) => Environment.GetEnvironmentVariable("TAILFIT_LONG_TESTS") == "1" ? full : quick;

    public static void Check<T>(Gen<T> generator, int cases, Action<T> property)
    {
        var random = new PCG(1, 1);
        for (int i = 0; i < cases; i++)
        {
            property(generator.Generate(random, null, out _));
        }
    }
}
