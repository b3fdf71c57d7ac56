using MathNet.Numerics;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>The χ² distribution, as the limit of a statistic.</summary>
internal sealed record ChiSquareLimit(int DegreesOfFreedom, bool IsCalibrated) : INullDistribution
{
    public string Method => "asymptotic";

    public double SmallestPValue => 1e-300;

    public double UpperTail(double statistic) =>
        statistic <= 0 ? 1
        : double.IsInfinity(statistic) ? 0
        : SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2.0, statistic / 2);

    public double CriticalValue(double level) =>
        Roots.FindIncreasing(x => level - UpperTail(x), DegreesOfFreedom, 1, Interval.Positive);
}
