using MathNet.Numerics;

namespace Tailfit.Host;

/// <summary>The Poisson rate of peaks. It turns years into probabilities for one peak, and adds its own doubt to intervals.</summary>
internal sealed class PeakRate(int count, double years, PeriodConvention convention)
{
    private const double GoldenSection = 0.6180339887498949;

    // The quantiles of Jeffreys' distribution for the rate, as multiples of the estimate.
    private readonly Lazy<double[]> plausible = new(() => Strata.Of(p => SpecialFunctions.GammaLowerRegularizedInv(count + 0.5, p) / count));

    public double PerYear => count / years;

    /// <summary>The share of peaks that pass the level of this return period. It is 1 or more if that lies below the threshold.</summary>
    public double Share(double period) => (convention == PeriodConvention.Annual ? -Special.Log1p(-1 / period) : 1 / period) / PerYear;

    /// <summary>The return period of the level that this share of peaks passes.</summary>
    public double Period(double share) => 1 / (convention == PeriodConvention.Annual ? AnnualChance(share) : PerYear * share);

    public double AnnualChance(double share) => -Special.Expm1(-PerYear * share);

    /// <summary>What a level's excess may be, from what it may be if the rate is known.</summary>
    public ConfidenceDistribution Quantile(Func<Probability, double> quantile, DesignPoint point, ConfidenceDistribution known, double level)
    {
        if (point.IsOfOnePeak)
        {
            return known;
        }

        // Each value keeps its relative error, and moves to the probability that its own rate leaves.
        Probability p = point.P;
        double estimate = quantile(p);
        double[] moved = Array.ConvertAll(plausible.Value, multiple => p.Upper < multiple ? quantile(Probability.FromUpper(p.Upper / multiple)) : 0);
        return Mixed(known, level, (value, stratum) => value * (moved[stratum] / estimate));
    }

    /// <summary>What the logit of a peak's CDF may be, with the doubt about the rate folded in.</summary>
    public ConfidenceDistribution LogitOfCdf(ConfidenceDistribution known, double level) => Mixed(known, level, (logit, stratum) =>
        Probability.FromUpper(Math.Min(1, Probability.FromLogit(logit).Upper * plausible.Value[stratum])).Logit);

    /// <summary>The profile interval under the joint likelihood of the excesses and their number.</summary>
    /// <param name="known">The interval of a quantile at a level of confidence, if the rate is known.</param>
    /// <param name="p">The probability at the estimated rate.</param>
    /// <param name="level">The coverage.</param>
    public Interval Profile(Func<Probability, double, Interval> known, Probability p, double level)
    {
        // The fall in the likelihood is shared between the two, by the angle that takes the end farthest out.
        double deviate = StandardNormal.Quantile(Probability.FromUpper((1 - level) / 2));
        double End(int side, double angle)
        {
            double fall = Math.Pow(deviate * Math.Sin(angle), 2) / (2 * count);
            double multiple = Math.Exp(Roots.Find(log => Special.Expm1(log) - log - fall, 0, side * 30));
            Interval ends = p.Upper >= multiple ? new(0, 0)
                : known(Probability.FromUpper(p.Upper / multiple), 1 - (2 * StandardNormal.Tails(deviate * Math.Cos(angle)).Upper));
            return side > 0 ? ends.Upper : -ends.Lower;
        }

        double Farthest(int side)
        {
            (double low, double high) = (0, 1.5);
            (double inner, double best) = (high * (1 - GoldenSection), End(side, high * (1 - GoldenSection)));
            while (double.IsFinite(best) && high - low > 3e-3)
            {
                double trial = low + high - inner, value = End(side, trial);
                (double worse, inner, best) = value > best ? (inner, trial, value) : (trial, inner, best);
                (low, high) = worse < inner ? (worse, high) : (low, worse);
            }

            return best;
        }

        return new(-Farthest(-1), Farthest(1));
    }

    private static ConfidenceDistribution Mixed(ConfidenceDistribution known, double level, Func<double, int, double> move)
    {
        const int FewestPairs = 4000;
        double[] values = known.Values;
        int repeats = values.Length == 0 ? 0 : 1 + (FewestPairs / values.Length);
        return repeats == 0 ? known : ConfidenceDistribution.Of(
            [.. Enumerable.Range(0, repeats * values.Length).Select(i => move(values[i / repeats], Strata.At(i)))], level);
    }
}
