using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal readonly partial struct GumbelLaw
{
    public Lanes Quantile(Lanes lower, Lanes upper) => -VectorMath.Log(-VectorMath.LogProbability(lower, upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Lanes Lower, Lanes Upper) Tails(Lanes y) => Logarithms.Tails(-VectorMath.Exp(-y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes LogDensity(Lanes y) => -y - VectorMath.Exp(-y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Lanes Value, Lanes Slope, Lanes Second) Expand(Lanes y)
    {
        Lanes decay = VectorMath.Exp(Vector512.MinNative(-y, Vector512.Create(LargestExponent)));
        return (-y - decay, decay - Lanes.One, -decay);
    }
}
