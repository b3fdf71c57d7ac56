namespace Tailfit.Plugins.ExtremeValue;

internal sealed partial class WakebyDistribution
{
    // dy/dz is p.
    protected override (Lanes Value, Lanes Slope, Lanes Second) Expand(in ProbabilityLanes p)
    {
        Lanes y = -p.LogUpper, first = Vector512.Exp(-beta * y), second = Vector512.Exp(delta * y);
        Lanes slope = ((alpha * first) + (gamma * second)) * p.Lower, secondDerivative = (gamma * delta * second) - (alpha * beta * first);
        return ((alpha * VectorMath.BoxCox(-beta, y, first)) + (gamma * VectorMath.BoxCox(delta, y, second)),
            slope, (secondDerivative * p.Lower * p.Lower) + (slope * p.Upper));
    }
}
