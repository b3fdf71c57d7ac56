namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class WakebyDistribution
{
    // dy/dz is p.
    protected override (T Value, T Slope, T Second) Expand<T>(in ProbabilityLanes<T> p)
    {
        T y = -p.LogUpper, value = (alpha * VectorMath.BoxCox(-beta, y, out T first)) + (gamma * VectorMath.BoxCox(delta, y, out T second));
        T slope = ((alpha * first) + (gamma * second)) * p.Lower, secondDerivative = (gamma * delta * second) - (alpha * beta * first);
        return (value, slope, (secondDerivative * p.Lower * p.Lower) + (slope * p.Upper));
    }
}
