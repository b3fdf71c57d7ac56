namespace Tailfit.Host;

/// <summary>The quantiles of a future value: those of the mixture of the members that were drawn.</summary>
internal static class Predictive
{
    /// <param name="members">The members at the draws.</param>
    /// <param name="p">The probability.</param>
    /// <param name="signOfLife">Called after each pass over the members.</param>
    public static double Quantile(IDistribution[] members, Probability p, Action? signOfLife)
    {
        double Excess(double x)
        {
            double lower = 0, upper = 0;
            foreach (IDistribution member in members)
            {
                Probability tails = member.Tails(x);
                (lower, upper) = (lower + tails.Lower, upper + tails.Upper);
            }

            signOfLife?.Invoke();
            return Math.Clamp(Math.Log(lower / upper), -800, 800) - p.Logit;
        }

        // The members' own quantiles give the place and the size of the search.
        double[] own = [.. members.Where((_, i) => i % (1 + (members.Length / 200)) == 0).Select(member => member.Quantile(p)).Order()];
        double middle = own[own.Length / 2], spread = own[^(1 + (own.Length / 4))] - own[own.Length / 4];
        return spread > 0 ? middle + (spread * Roots.FindIncreasing(steps => Excess(middle + (spread * steps)), 0, 0.5, Interval.All, 1e-6)) : middle;
    }
}
