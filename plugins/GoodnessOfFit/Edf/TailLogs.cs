namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// The logarithms of tail probabilities that A² uses. A fitted end point can lie on or inside the data even when the
/// model is true, which would make A² infinite. So towards a finite end, from where the tail probability falls to
/// 1/(10,000 n), the tail goes on as an exponential one. A² stays finite and continuous, and still grows with the distance.
/// </summary>
internal struct TailLogs(IDistribution distribution, long count)
{
    private const double Rarity = 1e-4, DecaysPerInterquartileRange = 4;

    private double lowerStart = double.NaN, upperStart = double.NaN, decayLength = double.NaN;

    /// <summary>The tail probability below which a plain logarithm will not do.</summary>
    public readonly double Threshold => Rarity / count;

    /// <summary>Whether a value has met a continued tail.</summary>
    public readonly bool WasContinued => !double.IsNaN(decayLength);

    /// <summary>ln F(x), given F(x).</summary>
    public double Lower(double x, double tail)
    {
        if (!(tail < Threshold))
        {
            return Math.Log(tail);
        }

        // An origin at 0 is not fitted, and the values above it need no help.
        double end = distribution.Support.Lower;
        if (double.IsInfinity(end) || (end == 0 && x > 0))
        {
            return distribution.LogCdf(x);
        }

        lowerStart = double.IsNaN(lowerStart) ? distribution.Quantile(Threshold) : lowerStart;
        return Continued(lowerStart - x);
    }

    /// <summary>ln(1 − F(x)), given 1 − F(x).</summary>
    public double Upper(double x, double tail)
    {
        if (!(tail < Threshold))
        {
            return Math.Log(tail);
        }

        double end = distribution.Support.Upper;
        if (double.IsInfinity(end) || (end == 0 && x < 0))
        {
            return distribution.LogSurvival(x);
        }

        upperStart = double.IsNaN(upperStart) ? distribution.UpperQuantile(Threshold) : upperStart;
        return Continued(x - upperStart);
    }

    private double Continued(double distance)
    {
        if (!WasContinued)
        {
            decayLength = (distribution.Quantile(0.75) - distribution.Quantile(0.25)) / DecaysPerInterquartileRange;
        }

        return Math.Log(Threshold) - (distance > 0 ? distance / decayLength : 0);
    }
}
