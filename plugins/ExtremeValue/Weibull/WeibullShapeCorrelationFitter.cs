using System.Numerics.Tensors;

namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// <c>maxcorr-shape</c>: the shape whose expected order statistics correlate best with the data, and then location and scale
/// by least squares. Method A of Coronel-Brizio (1994), section 3.1.1. The search is in k = 1/shape, from the Gumbel limit.
/// </summary>
internal sealed partial class WeibullShapeCorrelationFitter() : Fitter(WeibullFamily.ThreeParameterForm.Id, "maxcorr-shape"), ICriterionCurveSource
{
    // Beyond this the quadrature for the scores does not reach far enough into the upper tail.
    private const double LargestK = 20;
    private const int KeptSizes = 8;

    // Threads that race for a slot store equally good values.
    private readonly Scores?[] exactScores = new Scores[KeptSizes];

    public Curve? Trace(IFamily family, Sample sample, FitOptions options)
    {
        FitOutcome outcome = Fit(family, sample, options);
        if (outcome.Status == FitStatus.NotApplicable)
        {
            return null;
        }

        double? chosen = outcome.Best?.Parameters[2];
        double first = Math.Clamp((chosen ?? 1) / 3, 1 / LargestK, 0.2), last = Math.Max(100, 5 * (chosen ?? 1));
        double[] shapes = [.. Enumerable.Range(0, 81).Select(i => first * Math.Pow(last / first, i / 80.0))];
        (Scores scores, double[] values) = (ScoresFor(sample, options), Centre(sample).Values);
        return new("shape", "R²", shapes, [.. shapes.Select(shape => scores.Regress(values, 1 / shape).R2)])
        {
            LogarithmicX = true,
            ChosenX = chosen,
        };
    }

    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        Scores scores = ScoresFor(sample, options);
        (double[] values, double mean, double unit) = Centre(sample);
        var search = new ProfileMaxima(k => scores.Regress(values, k) is var at ? (at.R2, at.R2Slope) : default, LargestK, LargestK);
        double atEnds = Math.Max(search.First.Value, search.Last.Value);
        if (search.Maxima is not [var (best, r2), ..] || r2 < atEnds || best < HoskingForm.SmallestShape)
        {
            string why = search.First.Value >= search.Last.Value
                ? $"R² rises to {Text.Number(atEnds, 6)} as the shape grows without bound, at the gumbel-min limit. Use gumbel-min."
                : $"R² still rises as the shape falls below {Text.Number(1 / LargestK)}, where the search ends. Use maxcorr.";
            return FitOutcome.NoSolution($"{family.Id} has no fit by {Method}: {why}")
                with
            { Diagnostics = Figures(search.First.Value) };
        }

        // The scores are those of (W − 1)/k, for a standard Weibull variate W.
        Line line = scores.Regress(values, best);
        double scale = unit * line.Slope / best;
        return Solution(family, mean + (unit * line.Intercept) - scale, scale, 1 / best) with { Diagnostics = Figures(r2) };
    }

    private static Dictionary<string, double> Figures(double r2) => new() { ["r2"] = r2 };

    private static (double[] Values, double Mean, double Unit) Centre(Sample sample)
    {
        double least = sample.Values[0], unit = sample.Values[^1] - least;
        double[] values = sample.Standardize(least, unit).Values.ToArray();
        return (values, least + (unit * SubtractMean(values)), unit);
    }

    private static double SubtractMean(double[] values)
    {
        double mean = TensorPrimitives.Sum<double>(values) / values.Length;
        TensorPrimitives.Subtract(values, mean, values.AsSpan());
        return mean;
    }

    private Scores ScoresFor(Sample sample, FitOptions options)
    {
        int n = sample.Values.Length;
        if (options.ApproximateScores)
        {
            IEnumerable<Probability> positions = Enumerable.Range(1, n).Select(i => Probability.FromLower(i / (n + 1.0)));
            return new(null, [.. positions.Select(WeibullCorrelation.LogQuantile)]);
        }

        if (exactScores[n % KeptSizes] is { } kept && kept.Rule?.Count == n)
        {
            return kept;
        }

        var rule = new OrderStatistics(n);
        return exactScores[n % KeptSizes] = new(rule, rule.Tabulate(WeibullCorrelation.LogQuantile));
    }

    private readonly record struct Line(double R2, double R2Slope, double Intercept, double Slope);
}
