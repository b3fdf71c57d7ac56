namespace Tailfit.Estimators.Tests;

/// <summary>More families that give only a quantile function, and a short way to fit.</summary>
internal static class Plain
{
    public static IFamily Glo { get; } = Family.FromQuantile(
        "plain-glo", "GLO", [Parameter.Location(), Parameter.Scale(), Parameter.Shape("k", Interval.All)],
        (p, v) => v[0] - (v[1] * Special.BoxCox(v[2], -p.Logit)));

    public static IFamily Gpa { get; } = Family.FromQuantile(
        "plain-gpa", "GPA", [Parameter.Location(), Parameter.Scale(), Parameter.Shape("k", Interval.All)],
        (p, v) => v[0] - (v[1] * Special.BoxCox(v[2], p.LogUpper)));

    public static IFamily Weibull { get; } = Family.FromQuantile(
        "plain-weibull", "Weibull", [Parameter.Scale(), Parameter.Shape("shape", Interval.Positive)],
        (p, v) => v[0] * Math.Pow(-p.LogUpper, 1 / v[1]));

    public static IFamily Weibull3 { get; } = Family.FromQuantile(
        "plain-weibull3", "Weibull", [Parameter.Location(), Parameter.Scale(), Parameter.Shape("shape", Interval.Positive)],
        (p, v) => v[0] + (v[1] * Math.Pow(-p.LogUpper, 1 / v[2])));

    /// <summary>Written with 1 − p, as a hurried author would.</summary>
    public static IFamily Exponential { get; } = Family.FromQuantile(
        "plain-exponential", "Exponential", [Parameter.Location(), Parameter.Scale()], (p, v) => v[0] - (v[1] * Math.Log(p.Upper)));

    public static IFamily Uniform { get; } = new Family(
        "plain-uniform", "Uniform", [Parameter.Location("lower"), Parameter.Location("upper")],
        (family, v) => v[0] < v[1] ? new Flat(family, v) : null);

    public static IFamily Normal { get; } = Family.FromQuantile(
        "plain-normal", "Normal", [Parameter.Location("mean"), Parameter.Scale("sd")], (p, v) =>
            v[0] + (v[1] * StandardNormal.Quantile(p)));

    /// <summary>A logistic whose skew runs from the exponential at 1 to its mirror image at −1, ends included.</summary>
    public static IFamily SkewLogistic { get; } = Family.FromQuantile(
        "plain-skew", "Skew logistic",
        [Parameter.Location(), Parameter.Scale(), Parameter.Shape("skew", new(-1, 1), 0.0) with { IncludesEnds = true }],
        (p, v) => v[0] + (v[1] * ((v[2] < 1 ? (1 - v[2]) * p.LogLower : 0) - (v[2] > -1 ? (1 + v[2]) * p.LogUpper : 0))));

    public static Catalog Catalog { get; } = Catalog.Of(new Plugins.Estimators.EstimatorsPlugin());

    public static FitOptions Fix(params (string Name, double Value)[] known) =>
        new() { Fixed = known.ToDictionary(pair => pair.Name, pair => pair.Value) };

    public static FitOutcome Fit(string method, IFamily family, Sample sample, FitOptions options = null) =>
        Catalog.FindFitter(family, method).Fit(family, sample, options ?? FitOptions.Default);

    public static IDistribution Best(string method, IFamily family, Sample sample, FitOptions options = null)
    {
        FitOutcome outcome = Fit(method, family, sample, options);
        Assert.True(outcome.Status == FitStatus.Ok, outcome.Reason);
        return outcome.Best;
    }

    public static FittedModel Model(IFamily family, Sample sample, FitOptions options = null) =>
        new(family, Catalog.FindFitter(family, "ml"), options ?? FitOptions.Default, sample, Best("ml", family, sample, options));

    public static double[] Draw(IDistribution parent, int n, long seed = 1)
    {
        double[] values = new double[n];
        parent.Draw(new RandomSource(seed), values);
        return values;
    }

    private sealed class Flat(IFamily family, double[] ends) : Distribution(family, ends)
    {
        protected override double QuantileCore(Probability p) => (p.Upper * Parameters[0]) + (p.Lower * Parameters[1]);
    }
}
