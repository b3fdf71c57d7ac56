using MathNet.Numerics.LinearRegression;

namespace Tailfit.Families.Tests;

/// <summary>Faults of families and fitters that do not show at the usual members.</summary>
public class HiddenFaultTests
{
    [Theory]
    [InlineData("", null)]
    [InlineData("cdf", "round trips")]
    [InlineData("density", "density")]
    public void Swapped_parameters_show_though_the_usual_values_are_equal(string swapped, string? check)
    {
        var family = new Family(
            "kumaraswamy",
            "Kumaraswamy",
            [Parameter.Shape("a", Interval.Positive, 2), Parameter.Shape("b", Interval.Positive, 2)],
            (self, values) => new Kumaraswamy(self, values, swapped));
        Assert.Equal(check, new PartsPlugin(family).Failures().FirstOrDefault()?.Split(':')[0]);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public void A_metalog_by_plain_least_squares_fails_and_one_that_refuses_such_fits_passes(int terms)
    {
        Parameter[] all =
        [
            Parameter.Location(),
            new("a2", ParameterRole.Scale, Interval.All) { Typical = [1] },
            new("a3", ParameterRole.Scale, Interval.All) { Typical = [0.2, -0.3] },
            new("a4", ParameterRole.Scale, Interval.All) { Typical = [0.5] },
        ];
        IFamily family = Family.FromQuantile("metalog", "Metalog", all[..terms], Metalog) with { DefaultMethod = "ols" };
        Assert.Matches("^rising fits by ols: .* falls near", Assert.Single(new PartsPlugin(family, new LeastSquares(false)).Failures()));
        Assert.Empty(new PartsPlugin(family, new LeastSquares(true)).Failures());
    }

    private static double Metalog(Probability p, ReadOnlySpan<double> a)
    {
        double centred = p.Lower - 0.5;
        return a[0] + (p.Logit * (a[1] + (a[2] * centred))) + (a.Length > 3 ? a[3] * centred : 0);
    }

    private sealed class LeastSquares(bool refusesFalls) : Fitter("metalog", "ols")
    {
        protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
        {
            double[][] rows = [.. Enumerable.Range(0, sample.Values.Length).Select(i => Probability.FromLower((i + 0.5) / sample.Count))
                .Select(p => new[] { 1, p.Logit, p.Logit * (p.Lower - 0.5), p.Lower - 0.5 }[..family.Parameters.Count])];
            double[] a = MultipleRegression.QR(rows, sample.Values.ToArray());

            // dQ/d(logit p), which is enough here if it is clearly positive on a fine grid.
            double Slope(Probability p) => a[1] + (a[2] * (p.Lower - 0.5)) + (p.Lower * p.Upper * ((a[2] * p.Logit) + a.ElementAtOrDefault(3)));
            return refusesFalls && Enumerable.Range(-400, 801).Any(i => Slope(Probability.FromLogit(i / 20.0)) < 1e-3 * Math.Abs(a[1]))
                ? FitOutcome.NoSolution("The quantile function falls.")
                : Solution(family, a);
        }
    }

    private sealed class Kumaraswamy(IFamily family, double[] values, string swapped) : Distribution(family, values)
    {
        public override TailExponents TailExponents => new(1 / Parameters[0], 1 / Parameters[1]);

        protected override double QuantileCore(Probability p) => Math.Pow(-Special.Expm1(p.LogUpper / Parameters[1]), 1 / Parameters[0]);

        protected override Probability TailsCore(double x)
        {
            (double a, double b) = Shapes("cdf");
            double logUpper = b * Special.LogOneMinusExp(a * Math.Log(x));
            return new(-Special.Expm1(logUpper), Math.Exp(logUpper));
        }

        protected override double LogDensityCore(double x)
        {
            (double a, double b) = Shapes("density");
            return Math.Log(a * b) + ((a - 1) * Math.Log(x)) + ((b - 1) * Special.LogOneMinusExp(a * Math.Log(x)));
        }

        private (double A, double B) Shapes(string form) => form == swapped ? (Parameters[1], Parameters[0]) : (Parameters[0], Parameters[1]);
    }
}
