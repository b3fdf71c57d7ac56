using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class NormalDistribution
{
    protected override Lanes LogDensityCore(Lanes x)
    {
        Lanes z = (x - Vector512.Create(mean)) / sd;
        return Vector512.Create(logPeak) - (0.5 * z * z);
    }
}
