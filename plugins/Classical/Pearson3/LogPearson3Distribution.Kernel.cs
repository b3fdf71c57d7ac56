using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class LogPearson3Distribution
{
    protected override Lanes LogDensityCore(Lanes x)
    {
        Lanes log = Vector512.Log(x);
        return logs.LogDensities(log / LogTen) - log - Vector512.Create(LogLogTen);
    }
}
