namespace Tailfit.Numerics;

/// <summary>A model's rows, carried to one distribution, so that tests and plots for a plain sample work on them.</summary>
internal static class Residuals
{
    /// <summary>A row with each end replaced by the target's quantile at the probability that the row's own member gives it.</summary>
    public static Observation Of(Observation row, IDistribution member, Func<Probability, double> target)
    {
        const double Least = 1e-300;
        Probability start = row.Entry is { } age ? member.Tails(age) : new(0, 1);
        double Carry(double x)
        {
            Probability p = member.Tails(x);
            double lower = (start.Lower < 0.5 ? p.Lower - start.Lower : start.Upper - p.Upper) / start.Upper;
            return target(new(Math.Clamp(lower, Least, 1), Math.Clamp(p.Upper / start.Upper, Least, 1)));
        }

        double lower = double.IsFinite(row.Lower) ? Carry(row.Lower) : row.Lower;
        return row with { Lower = lower, Upper = row.IsExact ? lower : double.IsFinite(row.Upper) ? Carry(row.Upper) : row.Upper, Entry = null };
    }
}
