namespace Tailfit.Plugins.ExtremeValue;

internal readonly partial struct KappaLaw
{
    public Lanes Quantile(Lanes lower, Lanes upper)
    {
        Lanes logCdf = VectorMath.LogProbability(lower, upper), power = h * logCdf;
        return IsNearGumbel
            ? -Vector512.Log(-VectorMath.BoxCox(h, logCdf))
            : Vector512.Create(logSize) - Vector512.Max(power, Lanes.Zero) - Logarithms.OfOneMinusExp(-Vector512.Abs(power));
    }

    public (Lanes Lower, Lanes Upper) Tails(Lanes y) => Logarithms.Tails(LogCdf(y));

    public Lanes LogDensity(Lanes y) => ((1 - h) * LogCdf(y)) - y;

    private Lanes LogCdf(Lanes y)
    {
        Lanes logTerm = Vector512.Create(logSize) - y;
        return IsNearGumbel ? VectorMath.InverseBoxCox(h, -Vector512.Exp(-y))
            : (1 / h) * (h > 0 ? Logarithms.OfOneMinusExp(Vector512.Min(logTerm, Lanes.Zero)) : Logarithms.OfOnePlusExp(logTerm));
    }
}
