using CsCheck;
using static Tailfit.Lambda.Tests.Lambdas;

namespace Tailfit.Lambda.Tests;

/// <summary>Valid parameters from every region are found again among the solutions for their own statistics.</summary>
public class RecoveryTests
{
    [Theory]
    [InlineData("gld", "lmom", 0, 0)]
    [InlineData("gld", "tlmom", 1, 1)]
    [InlineData("gld", "tlmom", 0, 3)]
    [InlineData("gld", "tlmom", 4, 2)]
    [InlineData("gld", "moments", 0, 0)]
    [InlineData("gld", "percentile", 0, 0)]
    [InlineData("gld-fkml", "lmom", 0, 0)]
    [InlineData("gld-fkml", "tlmom", 1, 1)]
    [InlineData("gld-fkml", "tlmom", 2, 0)]
    [InlineData("gld-fkml", "moments", 0, 0)]
    [InlineData("fpld", "lmom", 0, 0)]
    [InlineData("fpld", "tlmom", 1, 1)]
    [InlineData("fpld", "pwm", 0, 0)]
    [InlineData("fpld", "moments", 0, 0)]
    [InlineData("gbd", "moments", 0, 0)]
    public void Drawn_parameters_are_found_again(string family, string method, int lower, int upper)
    {
        var trim = new Trim(lower, upper);
        var misses = new List<string>();
        FitOptions options = FitOptions.Default with { Trim = trim };
        Seeded.Check(Members(family, method, trim), Seeded.Cases(200, 10_000), parent =>
        {
            double[] statistics = Statistics(parent, method, trim);
            FitOutcome outcome = Match(family, method, statistics, options);
            if (!outcome.Solutions.Any(found => IsParent(found, parent, method, trim)))
            {
                misses.Add($"{parent}: {outcome.Reason ?? string.Join("; ", outcome.Solutions)}");
            }
        });
        Assert.True(misses.Count == 0, $"{misses.Count} misses:\n{string.Join('\n', misses.Take(5))}");
    }

    // Each lies very close to a single term, where the other exponent is hard to see.
    [Theory]
    [InlineData("gld", "percentile", 0, new[] { 0, -1, -8.618275543, 25.51006308 })]
    [InlineData("gld", "percentile", 0, new[] { 0, 1, 4.783088725e-6, 23.01020147 })]
    [InlineData("gld", "tlmom", 3, new[] { 0, 1, 64.18936983, 3.273022294e-6 })]
    [InlineData("gld-fkml", "tlmom", 2, new[] { 0, 1, 181.6784543, 2.802877481 })]
    [InlineData("fpld", "moments", 0, new[] { 0, 1, -0.8800672104, 5.008372921, 501.295503 })]
    [InlineData("fpld", "moments", 0, new[] { 0, 1, -0.9984437136, 425.9569222, 177.8201098 })]
    public void A_nearly_absent_term_is_found(string family, string method, int upperTrim, double[] parameters)
    {
        (IDistribution parent, var trim) = (Create(family, parameters), new Trim(0, upperTrim));
        FitOutcome outcome = Match(family, method, Statistics(parent, method, trim), FitOptions.Default with { Trim = trim });
        Assert.Contains(outcome.Solutions, found => IsParent(found, parent, method, trim));
    }

    internal static double[] HigherMoments(IDistribution member) => member.Parameters.Length > 4 ? [FifthMoment(member)] : [];

    // Near a double root, or where a parameter has next to no effect, the statistics cannot fix the parameters to 1e-6.
    // The statistics are then compared: those of the solution, and those halfway to the parent, which tells the parent's
    // root from the others.
    private static bool IsParent(IDistribution found, IDistribution parent, string method, Trim trim)
    {
        double[] own = found.Parameters.ToArray();
        double[] truth = parent.Parameters.ToArray(), statistics = Statistics(parent, method, trim);
        static double Gap(IEnumerable<double> left, IEnumerable<double> right) =>
            left.Zip(right, (x, y) => Math.Abs(x - y) / (1 + Math.Abs(y))).Max();
        if (Gap(own, truth) < 1e-6)
        {
            return true;
        }

        string shapes = method == "pwm" ? "lmom" : method;
        return Gap(Statistics(found, method, trim), statistics) < 1e-8
            && parent.Family.TryCreate([.. own.Zip(truth, (x, y) => (x + y) / 2)]) is { } halfway
            && Gap(Statistics(halfway, shapes, trim)[2..], Statistics(parent, shapes, trim)[2..]) < 1e-8;
    }

    private static double[] Statistics(IDistribution member, string method, Trim trim)
    {
        int count = member.Parameters.Length;
        double Q(double p) => member.Quantile(p);
        (double mean, double variance, double skewness, double kurtosis) = method == "moments" ? member.Moments() : default;
        return method switch
        {
            "moments" => [mean, variance, skewness, kurtosis, .. HigherMoments(member)],
            "percentile" =>
                [Q(0.5), Q(0.9) - Q(0.1), (Q(0.5) - Q(0.1)) / (Q(0.9) - Q(0.5)), (Q(0.75) - Q(0.25)) / (Q(0.9) - Q(0.1))],
            "pwm" => [.. Enumerable.Range(0, count).Select(r => member.LMoments(1, new Trim(r, 0))[0] / (r + 1))],
            _ => member.LMoments(count, trim),
        };
    }

    // By the trapezoid rule in logit p, and then along the power tails, apart from the code under test.
    private static double FifthMoment(IDistribution member)
    {
        (double mean, double variance, _, _) = member.Moments();
        double sum = 0;
        for (int i = -1200; i <= 1200; i++)
        {
            var p = Probability.FromLogit(i * 0.25);
            double decay = 1 + (5 * Math.Min(0, i < 0 ? member.TailExponents.Lower : member.TailExponents.Upper));
            sum += Math.Pow((member.Quantile(p) - mean) / Math.Sqrt(variance), 5) * p.Lower * p.Upper * 0.25
                / (Math.Abs(i) == 1200 ? 1 - Math.Exp(-0.25 * decay) : 1);
        }

        return sum;
    }

    private static Gen<double> Logarithmic(double from, double to) => Uniform(Math.Log(from), Math.Log(to)).Select(Math.Exp);

    private static Gen<double> Uniform(double from, double to) =>
        Gen.UInt.Uniform.Select(bits => from + ((to - from) * (bits + 0.5) / (1L << 32)));

    private static Gen<IDistribution> Members(string id, string method, Trim trim)
    {
        IFamily family = Lambdas.Catalog.GetFamily(id);

        // With both exponents far out, percentiles differ by less than a double can hold beside the location.
        double largest = method == "percentile" ? 100 : 600;
        double Lowest(int trimmed) =>
            method switch { "moments" => -0.98 / family.Parameters.Count, "percentile" => -10, _ => -0.98 - trimmed };
        Gen<double> Exponent(int trimmed) => Gen.OneOf(
            Uniform(Lowest(trimmed), 0), Uniform(0, 1), Uniform(1, 6), Logarithmic(1, largest),
                Logarithmic(1e-6, 0.1), Logarithmic(1e-6, 0.1).Select(x => -x));
        Gen<double[]> parameters = id switch
        {
            "gld" =>
                Gen.Select(Exponent(trim.Lower), Exponent(trim.Upper), (a, b) => new[] { 0, Math.Min(a, b) < 0 ? -1 : 1, a, b }),
            "gld-fkml" => Gen.Select(Exponent(trim.Lower), Exponent(trim.Upper), (a, b) => new[] { 0, 1, a, b }),
            "fpld" => Gen.Select(Uniform(-1, 1), Exponent(0), Exponent(0), (skew, a, b) => new[] { 0, 1, skew, a, b }),
            _ => Gen.Select(Logarithmic(0.02, 1000), Logarithmic(0.02, 1000), (a, b) => new[] { 0, 1, a - 1, b - 1 }),
        };
        return parameters.Select(values => family.TryCreate(values)).Where(member => member is not null);
    }
}
