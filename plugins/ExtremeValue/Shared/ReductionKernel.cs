using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

/// <summary>A way from a value x to its reduced variate y.</summary>
internal interface IReduction
{
    T Of<T>(T x)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Reduces a block of values, for <see cref="LawKernel{TLaw}"/>.</summary>
internal static class ReductionKernel
{
    public static void Reduce<TReduction>(TReduction reduction, ReadOnlySpan<double> x, Span<double> y)
        where TReduction : struct, IReduction
    {
        switch (VectorMath.Lanes)
        {
            case 8: Reduce<TReduction, Lanes8>(reduction, x, y); break;
            case 4: Reduce<TReduction, Lanes4>(reduction, x, y); break;
            default: Reduce<TReduction, Lanes2>(reduction, x, y); break;
        }
    }

    // Inside its caller, the loop would pass the compiler's limit on inlining.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Reduce<TReduction, T>(TReduction reduction, ReadOnlySpan<double> x, Span<double> y)
        where TReduction : struct, IReduction
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < x.Length; i += T.Count)
        {
            VectorMath.Store(reduction.Of(VectorMath.Load<T>(x, i)), y, i);
        }
    }
}
