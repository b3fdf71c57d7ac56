using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

/// <summary>F(y) = 1 / (1 + e^(−y)).</summary>
internal readonly struct LogisticLaw : ILogConcaveLaw
{
    public double LowerEnd => double.NegativeInfinity;

    public double LowerExponent(double k) => 0 - k;

    public StandardLMoments LMoments(double k) => GloFormulas.LMoments(k);

    public Moments? Moments(double k) => GammaMoments.OfGlo(k);

    public double Quantile(Probability p) => p.Logit;

    public double QuantileDensity(Probability p) => 1 / (p.Lower * p.Upper);

    public double LogCdf(double y) => -Logarithms.OfOnePlusExp(-y);

    public double LogSurvival(double y) => LogCdf(-y);

    public Probability Tails(double y) => Probability.FromLogit(y);

    public double LogDensity(double y) => (2 * LogCdf(Math.Abs(y))) - Math.Abs(y);

    public (double Value, double Slope, double Bend) ExpandLogCdf(double y)
    {
        Probability p = Tails(y);
        return (LogCdf(y), p.Upper, -p.Lower * p.Upper);
    }

    public (double Value, double Slope, double Bend) ExpandLogSurvival(double y)
    {
        (double value, double slope, double bend) = ExpandLogCdf(-y);
        return (value, -slope, bend);
    }

    public Lanes Quantile(Lanes lower, Lanes upper) => Vector512.Log(lower / upper);

    public (Lanes Lower, Lanes Upper) Tails(Lanes y)
    {
        Lanes odds = Vector512.Exp(-Vector512.Abs(y)), large = Lanes.One / (Lanes.One + odds), small = odds * large;
        Lanes isLow = Vector512.IsNegative(y);
        return (Vector512.ConditionalSelect(isLow, small, large), Vector512.ConditionalSelect(isLow, large, small));
    }

    public Lanes LogDensity(Lanes y) => Expand(y).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Lanes Value, Lanes Slope, Lanes Bend) Expand(Lanes y)
    {
        Lanes size = Vector512.Abs(y), odds = Vector512.Exp(-size), large = Lanes.One / (Lanes.One + odds);
        return ((-2 * Vector512.Log(Lanes.One + odds)) - size,
            Vector512.CopySign((Lanes.One - odds) * large, -y), -2 * odds * large * large);
    }
}
