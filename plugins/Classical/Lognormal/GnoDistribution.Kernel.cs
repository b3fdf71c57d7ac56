using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class GnoDistribution
{
    protected override Lanes LogDensityCore(Lanes x)
    {
        Lanes z = VectorMath.InverseBoxCox(-k, (x - Vector512.Create(location)) / scale);
        return Vector512.Create(logPeak) + (z * (Vector512.Create(k) - (0.5 * z)));
    }
}
