using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.Classical;

internal sealed partial class UniformDistribution
{
    protected override Lanes QuantileCore(Lanes lower, Lanes upper) => Vector512.ConditionalSelect(
        Vector512.LessThan(lower, upper), Vector512.Create(start) + (width * lower), Vector512.Create(end) - (width * upper));

    protected override (Lanes Lower, Lanes Upper) TailsCore(Lanes x) =>
        ((x - Vector512.Create(start)) / width, (Vector512.Create(end) - x) / width);

    protected override Lanes LogDensityCore(Lanes x) => Vector512.Create(-Math.Log(width));
}
