using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class StandardGamma
{
    public Lanes LogDensity(Lanes x, Lanes excess)
    {
        Lanes log = Vector512.Log(x);
        Lanes scaledDeviance = IsLarge
            ? a * GammaFunctions.Deviance(excess / a, x / a)
            : excess - (a * (log - Vector512.Create(Math.Log(a))));
        return Vector512.Create(logKernelAtMean) - scaledDeviance - log;
    }
}
