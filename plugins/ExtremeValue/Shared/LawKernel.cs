using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// A reduced law on a block of values of y, which the results replace. The logarithms that give y have had a loop of their
/// own, since the processor overlaps the steps of a short loop and not those of a long one.
/// </summary>
internal static class LawKernel<TLaw>
    where TLaw : struct, IReducedLaw
{
    /// <summary>Replaces y by the lower tail.</summary>
    public static void Tails(in TLaw law, Span<double> y, Span<double> upper)
    {
        switch (VectorMath.Lanes)
        {
            case 8: Tails<Lanes8>(law, y, upper); break;
            case 4: Tails<Lanes4>(law, y, upper); break;
            default: Tails<Lanes2>(law, y, upper); break;
        }
    }

    /// <summary>Replaces y by the log density of an x for which dy/dx = e^(k·y − logScale).</summary>
    public static void LogDensity(in TLaw law, Span<double> y, double k, double logScale)
    {
        switch (VectorMath.Lanes)
        {
            case 8: LogDensity<Lanes8>(law, y, k, logScale); break;
            case 4: LogDensity<Lanes4>(law, y, k, logScale); break;
            default: LogDensity<Lanes2>(law, y, k, logScale); break;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Tails<T>(TLaw law, Span<double> y, Span<double> upper)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < y.Length; i += T.Count)
        {
            (T below, T above) = law.Tails(VectorMath.Load<T>(y, i));
            VectorMath.Store(below, y, i);
            VectorMath.Store(above, upper, i);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void LogDensity<T>(TLaw law, Span<double> y, double k, double logScale)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < y.Length; i += T.Count)
        {
            T reduced = VectorMath.Load<T>(y, i);
            VectorMath.Store(law.LogDensity(reduced) + (k * reduced) - logScale, y, i);
        }
    }
}
