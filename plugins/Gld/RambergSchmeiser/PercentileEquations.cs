namespace Tailfit.Plugins.Gld;

/// <summary>
/// The equations for the four percentile statistics of Karian and Dudewicz (2003), eq. 18 to 25: the median, the range
/// between the deciles, the ratio of its left part to its right, and the share of it that lies between the quartiles.
/// </summary>
internal sealed class PercentileEquations(LambdaForm form) : TabulatedEquations(form)
{
    public static readonly string[] StatisticNames = ["rho1", "rho2", "rho3", "rho4"];

    private const double Linear = 0.25;

    public override IReadOnlyList<string> Names => StatisticNames;

    public override Interval Exponents => new(-100, 1000);

    public static double[] Of(ReadOnlySpan<double> sorted)
    {
        double median = SampleStatistics.Percentile(sorted, 0.5);
        double low = SampleStatistics.Percentile(sorted, 0.1), high = SampleStatistics.Percentile(sorted, 0.9);
        double middle = SampleStatistics.Percentile(sorted, 0.75) - SampleStatistics.Percentile(sorted, 0.25);
        return [median, high - low, (median - low) / (high - median), middle / (high - low)];
    }

    public override string? WhyImpossible(ReadOnlySpan<double> statistics) => statistics[2] > 0 && statistics[3] is > 0 and < 1
        ? null
        : $"rho3 = {Text.Number(statistics[2])} and rho4 = {Text.Number(statistics[3])}, but a continuous distribution, whose "
            + "percentiles all differ, has rho3 above 0 and rho4 strictly between 0 and 1";

    protected override Triple Smooth(ReadOnlySpan<double> statistics) => new(Math.Log(statistics[2]), Math.Log(statistics[3]));

    protected override void Measure(LambdaCurve curve, Span<double> statistics)
    {
        double Rise(double from, double to) => (curve.LowerWeight * TermRise(curve.LowerExponent, from, to))
            + (curve.UpperWeight * TermRise(curve.UpperExponent, 1 - to, 1 - from));
        double left = Rise(0.1, 0.5), right = Rise(0.5, 0.9);
        statistics[0] = curve.Location - (curve.LowerWeight * TermRise(curve.LowerExponent, 0.5, 1))
            + (curve.UpperWeight * TermRise(curve.UpperExponent, 0.5, 1));
        statistics[1] = left + right;
        statistics[2] = left / right;
        statistics[3] = Rise(0.25, 0.75) / (left + right);
    }

    protected override double Exponent(double coordinate, bool isLower) => Linear * Math.Sinh(coordinate);

    protected override IEnumerable<ShapeRegion> Regions() => ValidRegions.For(this, smallestEffective: 1e-16, MixedEdge);

    // Soon beyond the edge the percentiles fall out of order, and their ratios have no logarithm.
    private static double MixedEdge(double negative) => negative <= -1 ? 1
        : Roots.Find(b => LambdaCurve.Lead(negative, b, -negative / b), 1, 400) is var edge && double.IsNaN(edge) ? 400 : edge;

    public override double Coordinate(double exponent) => Math.Asinh(exponent / Linear);

    // (to^a − from^a)/a, with no subtraction.
    private static double TermRise(double exponent, double from, double to) =>
        -Math.Pow(to, exponent) * Special.BoxCox(exponent, Math.Log(from / to));
}
