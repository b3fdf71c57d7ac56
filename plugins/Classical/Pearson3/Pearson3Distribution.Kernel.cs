using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class Pearson3Distribution
{
    /// <summary>Eight log densities; a lane outside the support is NaN or infinite.</summary>
    public Lanes LogDensities(Lanes x) =>
        standard.LogDensity((x - Vector512.Create(bound)) / scale, (x - Vector512.Create(mean)) / scale) - Vector512.Create(logScale);

    protected override Lanes LogDensityCore(Lanes x) => LogDensities(x);
}
