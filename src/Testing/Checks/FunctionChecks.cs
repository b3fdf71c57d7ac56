using MathNet.Numerics.Integration;
using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>The quantile function, the CDF and the density describe one distribution.</summary>
internal static class FunctionChecks
{
    private const double Tolerance = 1e-9;

    public static void MonotoneQuantile(Trial trial)
    {
        Interval support = trial.Member.Support;
        double before = double.NegativeInfinity;
        foreach (Probability p in trial.Grid(401))
        {
            double x = trial.Member.Quantile(p);
            Require(double.IsFinite(x), $"the quantile is {x}");
            double rounding = Math.Abs(trial.Rounding(x)) is var known and > 0 ? known : 0;
            Require(x >= before - rounding, $"the quantile falls from {before} to {x}");
            Require(x >= support.Lower - rounding && x <= support.Upper + rounding,
                $"the quantile {x} lies outside the support, from {support.Lower} to {support.Upper}");
            before = x;
        }

        string? place = MonotoneScan.FindFall(trial.Member, finely: true);
        Require(place is null, $"the quantile falls {place}");
        Require(trial.Spread > 0, $"the quantile function does not rise between p = 0.05 and 0.95");
    }

    public static void RoundTrips(Trial trial)
    {
        IDistribution member = trial.Member;
        foreach (Probability p in trial.Grid())
        {
            double x = member.Quantile(p);
            Probability tails = member.Tails(x);
            Agree("the sum of the two tails", tails.Lower + tails.Upper, "a distribution", 1, 1e-12);
            Agree("Cdf", member.Cdf(x), "Tails", tails.Lower, (Tolerance * tails.Lower) + Slack(trial, x, p));
            Agree("Survival", member.Survival(x), "Tails", tails.Upper, (Tolerance * tails.Upper) + Slack(trial, x, p));
            Agree(p.Lower < 0.5 ? "Quantile of a number" : "UpperQuantile",
                p.Lower < 0.5 ? member.Quantile(p.Lower) : member.UpperQuantile(p.Upper),
                "Quantile of a Probability", x, 1e5 * trial.Rounding(x));
            Agree("exp(LogCdf)", Math.Exp(member.LogCdf(x)), "Cdf", tails.Lower, (Tolerance * tails.Lower) + Slack(trial, x, p));
            Agree("exp(LogSurvival)", Math.Exp(member.LogSurvival(x)), "Survival", tails.Upper,
                (Tolerance * tails.Upper) + Slack(trial, x, p));

            (double asked, double found) = p.Lower < 0.5 ? (p.Lower, tails.Lower) : (p.Upper, tails.Upper);
            string advice = p.Upper < 1e-4 ? ". Compute the upper tail directly, and use Probability.Upper for 1 - p" : "";
            Require(Math.Abs(found - asked) <= (Tolerance * asked) + Slack(trial, x, p),
                $"the quantile is {x}, but the tail beyond that is {found} and not {asked}{advice}");
        }
    }

    public static void Density(Trial trial)
    {
        IDistribution member = trial.Member;
        var derived = new DerivedMember(member);
        foreach (Probability p in trial.Grid())
        {
            double x = member.Quantile(p), slope = member.QuantileDensity(p), density = member.Density(x);
            Require(slope >= 0 && density >= 0, $"the quantile's slope is {slope} and the density is {density}");
            Agree("exp(LogDensity)", Math.Exp(member.LogDensity(x)), "Density", density, 1e-5 * density);

            // Beside a finite end the quantile moves by little more than its rounding, and differences say nothing.
            double expected = derived.QuantileDensity(p);
            if (!(Math.Abs(expected * p.Lower * p.Upper) < 2e9 * trial.Rounding(x)))
            {
                Agree("QuantileDensity", slope, "differencing the quantile", expected, 1e-5 * expected);
                Agree("the density", density, "the quantile's slope", 1 / expected, 1e-5 / expected);
            }
        }

        double mass = 0, expectedMass = 0;
        for (int panel = -20; panel < 20; panel++)
        {
            Probability start = trial.At(Probability.FromLogit(panel / 4.0)), end = Probability.FromLogit((panel + 1) / 4.0);
            double from = member.Quantile(start), to = member.Quantile(end);
            if (to - from > 1e6 * trial.Rounding(to))
            {
                mass += GaussLegendreRule.Integrate(member.Density, from, to, 12);
                expectedMass += end.Lower - start.Lower;
            }
        }

        trial.LeavePoint();
        Agree("the integral of the density between the 0.7% and 99.3% points", mass, "the quantile function", expectedMass, 1e-4);
    }

    // The probability that lies within rounding of x.
    private static double Slack(Trial trial, double x, Probability p)
    {
        Probability below = trial.Member.Tails(x - trial.Rounding(x)), above = trial.Member.Tails(x + trial.Rounding(x));
        return Math.Abs(p.Lower < 0.5 ? above.Lower - below.Lower : below.Upper - above.Upper);
    }
}
