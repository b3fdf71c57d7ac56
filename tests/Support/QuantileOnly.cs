namespace Tailfit.TestSupport;

/// <summary>Families that give nothing but a quantile function, as a stranger's would.</summary>
public static class QuantileOnly
{
    public static IFamily Gev { get; } = Family.FromQuantile(
        "plain-gev",
        "GEV from its quantile function",
        [Parameter.Location(), Parameter.Scale(), Parameter.Shape("k", Interval.All, 0.0, -0.3, 0.3)],
        (p, v) => v[0] - (v[1] * Special.BoxCox(v[2], Math.Log(-p.LogLower))));

    public static IFamily LogLogistic { get; } = Family.FromQuantile(
        "plain-loglogistic",
        "Log-logistic from its quantile function",
        [Parameter.Scale(), Parameter.Shape("shape", Interval.Positive)],
        (p, v) => v[0] * Math.Pow(p.Lower / p.Upper, 1 / v[1]));

    public static IFamily Logistic { get; } = Family.FromQuantile(
        "plain-logistic", "Logistic from its quantile function", [Parameter.Location(), Parameter.Scale()], (p, v) => v[0] + (v[1] * p.Logit));
}
