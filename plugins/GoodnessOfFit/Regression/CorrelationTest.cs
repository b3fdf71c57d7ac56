using System.Numerics.Tensors;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// n(1 − R²) for the ordered data against the expected order statistics of the fit: Coronel-Brizio (1994), sections 3.1.8
/// and 3.2.1. After <c>maxcorr</c> both are logarithms of the distance from the threshold, as they were in the fit.
/// </summary>
internal sealed class CorrelationTest : IGofTest
{
    // In a heavier tail the mean of the extreme value is infinite, or out of the quadrature's reach.
    private const double HeaviestTail = -2.0 / 3;

    private readonly Scores scores = new();
    private readonly ShapeCache<double[]> known = new(capacity: 8);

    public string Id => "corr";

    public string Title => "Probability-plot correlation";

    public string? WhyNotApplicable(FittedModel model) => model.WhyNotComplete(Id, fewest: model.EstimatedShape() is null ? 3 : 4);

    public double Statistic(FittedModel model) => model.Sample.Count * (1 - SquaredCorrelation(model));

    public IEnumerable<KeyValuePair<string, double>> Details(FittedModel model) => [new("r2", SquaredCorrelation(model))];

    public IEnumerable<string> Warnings(FittedModel model) => Ties.Warnings(model.Sample);

    private double SquaredCorrelation(FittedModel model)
    {
        double[] values = model.Sample.Values.ToArray();
        double threshold = model.Distribution.Support.Lower;
        bool takesLogs = model.Fitter.Method == "maxcorr" && double.IsFinite(threshold);
        bool isApproximate = model.Options.ApproximateScores;
        if (takesLogs)
        {
            TensorPrimitives.Subtract(values, threshold, values.AsSpan());
            TensorPrimitives.Log<double>(values, values);
        }

        double[] Compute(IDistribution member) => Scores.Normalize(Expected(member, values.Length, takesLogs, isApproximate));
        double[] expected = model.EstimatedShape() is null
            ? known.Get(model.Distribution, [values.Length, takesLogs ? 1 : 0, isApproximate ? 1 : 0], Compute)
            : Compute(model.Distribution.StandardMember());
        return Math.Min(1, Math.Pow(TensorPrimitives.Dot<double>(Scores.Normalize(values), expected), 2));
    }

    private double[] Expected(IDistribution member, int n, bool takesLogs, bool isApproximate)
    {
        Func<Probability, double> quantile = takesLogs
            ? p => Math.Log(Math.Max(member.Quantile(p) - member.Support.Lower, double.Epsilon))
            : member.Quantile;
        TailExponents tails = takesLogs ? default : member.TailExponents;
        return isApproximate || Math.Min(tails.Lower, tails.Upper) < HeaviestTail
            ? [.. Enumerable.Range(1, n).Select(i => quantile(new Probability(i / (n + 1.0), (n + 1 - i) / (n + 1.0))))]
            : scores.Means(n, quantile);
    }
}
