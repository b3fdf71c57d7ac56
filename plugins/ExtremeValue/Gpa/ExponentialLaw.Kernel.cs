namespace Tailfit.Plugins.ExtremeValue;

internal readonly partial struct ExponentialLaw
{
    public Lanes Quantile(Lanes lower, Lanes upper) => -VectorMath.LogProbability(upper, lower);

    public (Lanes Lower, Lanes Upper) Tails(Lanes y)
    {
        (Lanes upper, Lanes lower) = Logarithms.Tails(-y);
        return (lower, upper);
    }

    public Lanes LogDensity(Lanes y) => -y;

    public (Lanes Value, Lanes Slope, Lanes Second) Expand(Lanes y) => (-y, -Lanes.One, Lanes.Zero);
}
