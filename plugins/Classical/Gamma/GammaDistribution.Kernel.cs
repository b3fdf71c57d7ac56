using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class GammaDistribution
{
    protected override Lanes LogDensityCore(Lanes x) =>
        standard.LogDensity(x / scale, (x / scale) - Vector512.Create(shape)) - Vector512.Create(logScale);
}
