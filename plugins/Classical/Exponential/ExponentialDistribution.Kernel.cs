using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class ExponentialDistribution
{
    protected override Lanes QuantileCore(Lanes lower, Lanes upper) =>
        Vector512.Create(location) - (scale * VectorMath.LogProbability(upper, lower));

    protected override (Lanes Lower, Lanes Upper) TailsCore(Lanes x)
    {
        Lanes logUpper = (Vector512.Create(location) - x) / scale, upper = Vector512.Exp(logUpper);
        return (-VectorMath.Expm1(logUpper, upper), upper);
    }

    protected override Lanes LogDensityCore(Lanes x) => ((Vector512.Create(location) - x) / scale) - Vector512.Create(logScale);
}
