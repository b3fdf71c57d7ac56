namespace Tailfit.Numerics;

/// <summary>The equations for skewness, kurtosis and, with five parameters, the fifth standardized moment.</summary>
internal sealed class MomentEquations(LambdaForm form) : TabulatedEquations(form)
{
    public static readonly string[] StatisticNames = ["mean", "variance", "skewness", "kurtosis", "fifth moment"];

    public override IReadOnlyList<string> Names => StatisticNames;

    // The highest moment has its pole at an exponent of −1/order.
    protected override Interval Exponents => Order > 4 ? new(-0.199, 1000) : new(-0.2499, 10_000);

    protected override double SmallestEffective => 1e-4;

    public override double NextStatistic(LambdaCurve curve)
    {
        Span<double> moments = stackalloc double[Order + 1];
        LambdaMoments.Fill(curve, moments);
        return moments[^1];
    }

    public override string? WhyImpossible(ReadOnlySpan<double> statistics)
    {
        double skewness = statistics[2], kurtosis = statistics[3], least = 1 + (skewness * skewness);
        return kurtosis > least ? null
            : $"kurtosis = {Text.Number(kurtosis)}, and at skewness = {Text.Number(skewness)} every continuous "
                + $"distribution has more than {Text.Number(least)} (the normal's kurtosis is 3)";
    }

    protected override Triple Smooth(ReadOnlySpan<double> statistics) =>
        new(Math.Asinh(statistics[2]), Math.Log(statistics[3]), Order > 4 ? Math.Asinh(statistics[4] / (2 * statistics[3])) : 0);

    protected override void Measure(LambdaCurve curve, Span<double> statistics) => LambdaMoments.Fill(curve, statistics);

    protected override double Stretch(double ratio) => Math.Sqrt(ratio);

    protected override double Exponent(double coordinate, bool isLower) => Special.Expm1(coordinate) / Order;

    protected override double MixedEdge(double negative) => 1;

    protected override double Coordinate(double exponent) => Special.Log1p(Order * exponent);
}
