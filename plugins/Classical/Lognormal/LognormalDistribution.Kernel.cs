using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class LognormalDistribution
{
    protected override Lanes LogDensityCore(Lanes x)
    {
        Lanes log = Vector512.Log(x - Vector512.Create(location)), z = (log - Vector512.Create(meanlog)) / sdlog;
        return Vector512.Create(logPeak) - (0.5 * z * z) - log;
    }
}
