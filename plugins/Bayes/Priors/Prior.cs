using System.Globalization;
using MathNet.Numerics;

namespace Tailfit.Plugins.Bayes;

/// <summary>A law for one parameter, in the data's units. Where it reaches beyond the parameter's range, it is cut off there.</summary>
internal sealed record Prior(string Description, Interval Support, Func<double, double> LogDensity, Func<double, double> Cdf)
{
    /// <exception cref="FormatException">The text is no law. The message says why.</exception>
    public static Prior Parse(string text)
    {
        if (text.Split('(', 2, StringSplitOptions.TrimEntries) is not [var law, [.. var inside, ')']])
        {
            throw new FormatException("a law is written as normal(mean,sd), uniform(a,b) or beta(p,q,a,b)");
        }

        double[] numbers = Array.ConvertAll(inside.Split(',', StringSplitOptions.TrimEntries), ToNumber);
        string description = $"{law.ToLowerInvariant()}({string.Join(", ", numbers.Select(number => Text.Number(number, 8)))})";
        return (law.ToLowerInvariant(), numbers) switch
        {
            ("normal", [double mean, > 0 and double sd]) => Normal(description, mean, sd),
            ("uniform", [double a, double b]) when a < b => Beta(description, 1, 1, a, b),
            ("beta", [> 0 and double p, > 0 and double q, double a, double b]) when a < b => Beta(description, p, q, a, b),
            ("normal", _) => throw new FormatException("normal takes a mean and a positive standard deviation"),
            ("uniform", _) => throw new FormatException("uniform takes a lower end and a higher one"),
            ("beta", _) => throw new FormatException("beta takes two positive shapes, a lower end and a higher one"),
            _ => throw new FormatException($"'{law}' is not one of normal, uniform and beta"),
        };
    }

    public double Mass(Interval range) => Cdf(range.Upper) - Cdf(range.Lower);

    /// <summary>A quantile of the law as it is cut off to a range.</summary>
    public double Quantile(double p, Interval range)
    {
        double wanted = Cdf(range.Lower) + (p * Mass(range)), lower = Math.Max(range.Lower, Support.Lower), upper = Math.Min(range.Upper, Support.Upper);
        return double.Lerp(lower, upper, Roots.Find(share => Cdf(double.Lerp(lower, upper, share)) - wanted, 0, 1, 1e-9));
    }

    // Beyond 40 standard deviations the CDF is 0 or 1 in doubles, though the density still counts.
    private static Prior Normal(string description, double mean, double sd)
    {
        double logSd = Math.Log(sd);
        return new(description, new(mean - (40 * sd), mean + (40 * sd)), x => StandardNormal.LogDensity((x - mean) / sd) - logSd, x => StandardNormal.Tails((x - mean) / sd).Lower);
    }

    private static Prior Beta(string description, double p, double q, double a, double b)
    {
        double constant = -SpecialFunctions.BetaLn(p, q) - ((p + q - 1) * Math.Log(b - a));
        return new(
            description,
            new(a, b),
            x => x > a && x < b ? constant + ((p - 1) * Math.Log(x - a)) + ((q - 1) * Math.Log(b - x)) : double.NegativeInfinity,
            x => SpecialFunctions.BetaRegularized(p, q, Math.Clamp((x - a) / (b - a), 0, 1)));
    }

    private static double ToNumber(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e300
        ? number
        : throw new FormatException($"'{text}' is not a number (the decimal mark is a point)");
}
