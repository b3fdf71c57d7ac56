namespace Tailfit.Lambda;

/// <summary>The equations for skewness, kurtosis and, with five parameters, the fifth standardized moment.</summary>
/// <param name="form">The family.</param>
public abstract class MomentEquations(LambdaForm form) : TabulatedEquations(form)
{
    internal static readonly string[] StatisticNames = ["mean", "variance", "skewness", "kurtosis", "fifth moment"];

    /// <inheritdoc/>
    public override IReadOnlyList<string> Names => StatisticNames;

    /// <inheritdoc/>
    // The highest moment has its pole at an exponent of −1/order.
    public override Interval Exponents => Order > 4 ? new(-0.199, 1000) : new(-0.2499, 10_000);

    /// <inheritdoc/>
    public override double NextStatistic(LambdaCurve curve)
    {
        Span<double> moments = stackalloc double[Order + 1];
        LambdaMoments.Fill(curve, moments);
        return moments[^1];
    }

    /// <inheritdoc/>
    public override string? WhyImpossible(ReadOnlySpan<double> statistics)
    {
        double skewness = statistics[2], kurtosis = statistics[3], least = 1 + (skewness * skewness);
        return kurtosis > least ? null
            : $"kurtosis = {Text.Number(kurtosis)}, and at skewness = {Text.Number(skewness)} every continuous "
                + $"distribution has more than {Text.Number(least)} (the normal's kurtosis is 3)";
    }

    /// <inheritdoc/>
    protected override Triple Smooth(ReadOnlySpan<double> statistics) =>
        new(Math.Asinh(statistics[2]), Math.Log(statistics[3]), Order > 4 ? Math.Asinh(statistics[4] / (2 * statistics[3])) : 0);

    /// <inheritdoc/>
    protected override void Measure(LambdaCurve curve, Span<double> statistics) => LambdaMoments.Fill(curve, statistics);

    /// <inheritdoc/>
    protected override double Stretch(double ratio) => Math.Sqrt(ratio);

    /// <inheritdoc/>
    protected override double Exponent(double coordinate, bool isLower) => Special.Expm1(coordinate) / Order;

    /// <inheritdoc/>
    public override double Coordinate(double exponent) => Special.Log1p(Order * exponent);
}
