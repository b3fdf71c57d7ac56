using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal readonly partial struct LogisticLaw
{
    public Lanes Quantile(Lanes lower, Lanes upper) => Vector512.Log(lower / upper);

    public (Lanes Lower, Lanes Upper) Tails(Lanes y)
    {
        Lanes odds = Vector512.Exp(-Vector512.Abs(y)), large = Lanes.One / (Lanes.One + odds), small = odds * large;
        Lanes isLow = Vector512.IsNegative(y);
        return (Vector512.ConditionalSelect(isLow, small, large), Vector512.ConditionalSelect(isLow, large, small));
    }

    public Lanes LogDensity(Lanes y) => Expand(y).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Lanes Value, Lanes Slope, Lanes Second) Expand(Lanes y)
    {
        Lanes size = Vector512.Abs(y), odds = Vector512.Exp(-size), large = Lanes.One / (Lanes.One + odds);
        return ((-2 * Vector512.Log(Lanes.One + odds)) - size,
            Vector512.CopySign((Lanes.One - odds) * large, -y), -2 * odds * large * large);
    }
}
