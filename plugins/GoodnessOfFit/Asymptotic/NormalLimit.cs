namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>The limit of a statistic that is a standard normal Z or, if squared, Z·|Z|.</summary>
internal sealed record NormalLimit(bool IsSquared, bool IsCalibrated) : INullDistribution
{
    public string Method => "asymptotic";

    // The lower tail is found by subtraction from 1.
    public double SmallestPValue => 1e-12;

    public double UpperTail(double statistic) =>
        StandardNormal.Tails(IsSquared ? Math.CopySign(Math.Sqrt(Math.Abs(statistic)), statistic) : statistic).Upper;

    public double CriticalValue(double level)
    {
        double z = StandardNormal.Quantile(Probability.FromUpper(level));
        return IsSquared ? z * Math.Abs(z) : z;
    }
}
