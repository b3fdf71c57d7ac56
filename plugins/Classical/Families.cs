namespace Tailfit.Plugins.Classical;

/// <summary>The plugin's families.</summary>
internal static class Families
{
    public static Family Normal { get; } = new(
        "normal", "Normal", [Parameter.Location("mean"), Parameter.Scale("sd")],
        (family, values) => new NormalDistribution(family, values));

    public static Family Lognormal { get; } = new(
        "lognormal", "Lognormal", [Meanlog, Sdlog], (family, values) => new LognormalDistribution(family, values));

    // By L-moments it is the same law as gno, which also takes data that are skewed to the left.
    public static Family Lognormal3 { get; } = new(
        "lognormal3",
        "Three-parameter lognormal",
        [Parameter.Location(), Meanlog, Sdlog],
        (family, values) => new LognormalDistribution(family, values))
    { InDefaultRun = false };

    public static Family Gno { get; } = new(
        "gno",
        "Generalized normal",
        [Parameter.Location(), Parameter.Scale(), Parameter.Shape("k", Interval.All, 0.0, -0.5, 0.5, -1.2)],
        (family, values) => new GnoDistribution(family, values))
    { Derived = member => [new("ξ", 0 - member.Parameters[2])] };

    public static Family Logistic { get; } = new(
        "logistic", "Logistic", [Parameter.Location(), Parameter.Scale()],
        (family, values) => new LogisticDistribution(family, values));

    public static Family Exponential { get; } = new(
        "exponential",
        "Exponential",
        [Parameter.Location(), Parameter.Scale()],
        (family, values) => new ExponentialDistribution(family, values))
    { Uses = FamilyUses.UpperTail };

    public static Family Gamma { get; } = new(
        "gamma",
        "Gamma",
        [Parameter.Scale(), Parameter.Shape("shape", Interval.Positive, 2, 0.5, 1, 30)],
        (family, values) => new GammaDistribution(family, values));

    public static Family Pearson3 { get; } = new(
        "pearson3",
        "Pearson type III",
        [Parameter.Location("mean"), Parameter.Scale("sd"), Skew(0, 1, -0.7, 0.3)],
        (family, values) => new Pearson3Distribution(family, values));

    public static Family LogPearson3 { get; } = new(
        "log-pearson3",
        "Log-Pearson type III",
        [new("mean", ParameterRole.Log10Scale, Interval.All), Parameter.Shape("sd", Interval.Positive, 0.2, 0.5), Skew(0, 0.4, -0.7)],
        (family, values) => new LogPearson3Distribution(family, values));

    public static Family Uniform { get; } = new(
        "uniform",
        "Uniform",
        [Parameter.Location("lower") with { Typical = [0] }, Parameter.Location("upper") with { Typical = [1] }],
        UniformDistribution.Create)
    { Uses = FamilyUses.None };

    private static Parameter Meanlog => new("meanlog", ParameterRole.LogScale, Interval.All);

    private static Parameter Sdlog => Parameter.Shape("sdlog", Interval.Positive, 0.5, 0.2, 1.2);

    private static Parameter Skew(params double[] typical) => Parameter.Shape("skew", Interval.All, typical);
}
