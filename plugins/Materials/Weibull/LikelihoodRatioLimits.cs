namespace Tailfit.Plugins.Materials;

/// <summary>
/// Limits at which the profile log-likelihood has fallen by z²/2, for censoring of any kind. A line is written as
/// w = level + slope·(a − anchor), a being the fitted line's height. The log-likelihood is concave in level and slope, so each
/// profile is the one root of a score.
/// </summary>
internal sealed class LikelihoodRatioLimits : IWeibullLimits
{
    private const double Tolerance = 1e-8;

    private readonly WeibullLine fit;
    private readonly SimulationOptions simulation;
    private readonly (double Lower, double Upper, double Count)[] units;
    private readonly double maximum, step, centre;

    public LikelihoodRatioLimits(Sample sample, WeibullLine fit, SimulationOptions simulation)
    {
        (this.fit, this.simulation) = (fit, simulation);
        double Height(double value) => value > 0 ? fit.HeightAt(value) : double.NegativeInfinity;
        units =
        [
            .. sample.Values.ToArray().CountBy(value => value).Select(tie => (Height(tie.Key), Height(tie.Key), (double)tie.Value)),
            .. sample.Censored.ToArray().Select(group => (Height(group.Lower), Height(group.Upper), (double)group.Count)),
        ];
        var failed = Array.FindAll(units, unit => double.IsFinite(unit.Upper));
        double failures = failed.Sum(unit => unit.Count);
        (step, centre) = (1 / Math.Sqrt(failures), failed.Sum(unit => unit.Count * unit.Upper) / failures);
        maximum = Evaluate(0, 1, 0).LogLikelihood;
    }

    private static Interval LogSlopes => new(-40, 40);

    public double Shape(double confidence)
    {
        double Profile(double logSlope)
        {
            double slope = Math.Exp(logSlope);
            double level = Roots.FindIncreasing(own => -Evaluate(own, slope, centre).ByLevel, centre, step, Interval.All, Tolerance);
            return Evaluate(level, slope, centre).LogLikelihood;
        }

        return fit.Shape * Math.Exp(Limit(Profile, 0, step, LogSlopes.Upper, confidence));
    }

    public double Value(double height, double confidence)
    {
        double Profile(double anchor)
        {
            // Without exact failures the likelihood may be largest for a level line, at the edge of the search.
            double Score(double logSlope) => -Evaluate(height, Math.Exp(logSlope), anchor).BySlope;
            double best = Roots.FindIncreasing(Score, 0, step, LogSlopes, Tolerance);
            return Evaluate(height, Math.Exp(double.IsNaN(best) ? LogSlopes.Lower : best), anchor).LogLikelihood;
        }

        return fit.ValueAt(Limit(Profile, height, step * (1 + Math.Abs(height - centre)), 1e6, confidence));
    }

    // Where the signed root of the likelihood ratio equals the normal deviate; infinite if it never does.
    private double Limit(Func<double, double> profile, double estimate, double firstStep, double farthest, double confidence)
    {
        double z = StandardNormal.Quantile(Probability.FromUpper(confidence)), side = Math.Sign(z);
        double Excess(double distance)
        {
            simulation.Cancellation.ThrowIfCancellationRequested();
            simulation.ReplicateDone?.Invoke();
            return (distance == 0 ? 0 : Math.Sqrt(2 * Math.Max(0, maximum - profile(estimate + (side * distance))))) - Math.Abs(z);
        }

        double found = Roots.FindIncreasing(Excess, 0, firstStep, new(0, farthest), Tolerance);
        return estimate + (side * (double.IsNaN(found) ? double.PositiveInfinity : found));
    }

    private (double LogLikelihood, double ByLevel, double BySlope) Evaluate(double level, double slope, double anchor)
    {
        double Hazard(double gap) => Math.Exp(Math.Min(level + (slope * gap), 500));
        double sum = 0, byLevel = 0, bySlope = 0;
        foreach ((double lower, double upper, double count) in units)
        {
            // Every unit survived to its lower end.
            double from = double.IsFinite(lower) ? lower - anchor : 0, before = double.IsFinite(lower) ? Hazard(from) : 0;
            (double own, double ownByLevel, double ownBySlope) = (-before, -before, -before * from);
            if (lower == upper)
            {
                own += Math.Log(slope) + level + (slope * from);
                ownByLevel += 1;
                ownBySlope += (1 / slope) + from;
            }
            else if (double.IsFinite(upper))
            {
                // The hazard between the ends is a share of that at the upper one. In logarithms it survives underflow.
                double to = upper - anchor, width = upper - lower, share = -Special.Expm1(-slope * width);
                double logBetween = Math.Min(level + (slope * to), 500) + Math.Log(share), between = Math.Exp(logBetween);
                double weight = between < 1e-12 ? 1 : between / Special.Expm1(Math.Min(between, 700));
                own += between < 1e-12 ? logBetween : Math.Log(-Special.Expm1(-between));
                ownByLevel += weight;
                ownBySlope += weight * (to + (double.IsFinite(width) ? width * (1 - share) / share : 0));
            }

            sum += count * own;
            byLevel += count * ownByLevel;
            bySlope += count * ownBySlope;
        }

        return (sum, byLevel, bySlope);
    }
}
