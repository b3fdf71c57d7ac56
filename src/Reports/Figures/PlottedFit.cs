using Tailfit.Numerics;

namespace Tailfit.Reports;

/// <summary>
/// A fitted distribution as figures use it. Whatever its plugin throws becomes NaN, which is a gap in its own curve.
/// </summary>
internal sealed class PlottedFit
{
    private const int MostFailures = 20;

    private readonly IDistribution? distribution;
    private readonly double zeroShare;
    private int failures;

    public PlottedFit(FitResult result, Catalog catalog, double? zeroShare)
    {
        (Result, this.zeroShare) = (result, zeroShare ?? 0);
        distribution = Foreign.Ask(() => result.ToDistribution(catalog));
    }

    public FitResult Result { get; }

    /// <summary>Whether some part of a curve could not be had.</summary>
    public bool IsFaulty => failures > 0 || distribution is null;

    public double Quantile(Probability p) => Ask(member => member.Quantile(p));

    public double Cdf(double x) => Ask(member => member.Tails(x).Lower);

    public double Density(double x) => Ask(member => member.Density(x));

    /// <summary>[λ1, λ2, τ3, τ4], or null if they do not exist.</summary>
    public double[]? LMoments() => Foreign.AskInTime(() => distribution?.LMoments(4)) is [_, _, >= -1, >= -1] known ? known : null;

    private double Ask(Func<ZeroInflated, double> question)
    {
        if (distribution is null || failures > MostFailures)
        {
            return double.NaN;
        }

        double answer = Foreign.Ask(() => (double?)question(new(distribution, zeroShare))) ?? double.NaN;
        failures += double.IsNaN(answer) ? 1 : 0;
        return answer;
    }
}
