using MathNet.Numerics;

namespace Tailfit.Plugins.Materials;

/// <summary>The scale of a Weibull distribution whose shape m is taken as known. All rests on T = Σtᵐ over failures and suspensions.</summary>
internal sealed class Weibayes : IWeibullLimits
{
    private readonly double shape, longest, logTotal;

    /// <param name="sample">Failures and suspensions.</param>
    /// <param name="shape">m.</param>
    /// <param name="endedAtFailure">Whether the test stopped at a number of failures that was set beforehand.</param>
    public Weibayes(Sample sample, double shape, bool endedAtFailure)
    {
        (double Time, long Count)[] units =
            [.. sample.Values.ToArray().Select(time => (time, 1L)), .. sample.Censored.ToArray().Select(group => (group.Lower, group.Count))];

        // Times are relative to the longest, so that no power overflows.
        (this.shape, longest) = (shape, units.Max(unit => unit.Time));
        logTotal = Math.Log(units.Sum(unit => unit.Count * Math.Pow(unit.Time / longest, shape)));
        int failures = sample.Values.Length;
        Freedom = 2L * (endedAtFailure ? failures : failures + 1);
        Line = failures == 0 ? null : new(shape, ScaleFor(failures));
    }

    /// <summary>The estimate; null without a failure.</summary>
    public WeibullLine? Line { get; }

    /// <summary>The degrees of freedom of the limit's χ².</summary>
    public long Freedom { get; }

    /// <summary>The scale at which this many failures would be expected.</summary>
    public double ScaleFor(double failures) => longest * Math.Exp((logTotal - Math.Log(failures)) / shape);

    public double Shape(double confidence) => double.NaN;

    public double Value(double height, double confidence)
    {
        double half = Freedom / 2.0;
        double Excess(double log) => SpecialFunctions.GammaLowerRegularized(half, Math.Exp(log)) - confidence;
        double mostFailures = Math.Exp(Roots.FindIncreasing(Excess, Math.Log(half), 1 / Math.Sqrt(half), new(-600, 600), 1e-14));
        return new WeibullLine(shape, ScaleFor(mostFailures)).ValueAt(height);
    }
}
