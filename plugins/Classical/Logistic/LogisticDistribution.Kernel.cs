using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class LogisticDistribution
{
    protected override Lanes QuantileCore(Lanes lower, Lanes upper) =>
        Vector512.Create(location) + (scale * Vector512.Log(lower / upper));

    protected override (Lanes Lower, Lanes Upper) TailsCore(Lanes x)
    {
        Lanes z = Standard(x), odds = Vector512.Exp(-Vector512.Abs(z)), large = Lanes.One / (Lanes.One + odds);
        Lanes small = odds * large, isBelow = Vector512.IsNegative(z);
        return (Vector512.ConditionalSelect(isBelow, small, large), Vector512.ConditionalSelect(isBelow, large, small));
    }

    protected override Lanes LogDensityCore(Lanes x)
    {
        Lanes size = Vector512.Abs(Standard(x));
        return (-2 * Vector512.Log(Lanes.One + Vector512.Exp(-size))) - size - Vector512.Create(logScale);
    }

    private Lanes Standard(Lanes x) => (x - Vector512.Create(location)) / scale;
}
