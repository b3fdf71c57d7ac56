namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class WakebyDistribution
{
    // dy/dz is p.
    protected override (T Value, T Slope, T Second) Expand<T>(in ProbabilityLanes<T> p)
    {
        T y = -p.LogUpper, first = VectorMath.Exp(-beta * y), second = VectorMath.Exp(delta * y);
        T slope = ((alpha * first) + (gamma * second)) * p.Lower, secondDerivative = (gamma * delta * second) - (alpha * beta * first);
        return ((alpha * VectorMath.BoxCox(-beta, y, first)) + (gamma * VectorMath.BoxCox(delta, y, second)),
            slope, (secondDerivative * p.Lower * p.Lower) + (slope * p.Upper));
    }
}
