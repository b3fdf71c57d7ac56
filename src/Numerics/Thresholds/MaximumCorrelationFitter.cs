using System.Numerics.Tensors;

namespace Tailfit.Numerics;

/// <summary>
/// The <c>maxcorr</c> fit of a family in which ln(x − threshold) follows a location-scale law: the threshold that makes the
/// probability plot straightest. It is method B of Coronel-Brizio (1994), section 3.1.2. The diagnostics are "r2", which is
/// that of the untransformed data if there is no fit, and "d", the criterion (3.15), which is positive if R² rises as the
/// threshold comes in from minus infinity.
/// </summary>
/// <param name="familyId">The family.</param>
/// <param name="quantile">The standard quantile function of the logarithms.</param>
/// <param name="limit">The id of the family that remains as the threshold goes to minus infinity.</param>
/// <param name="parameters">The family's parameters from the threshold, and the intercept and slope of the plot.</param>
public sealed class MaximumCorrelationFitter(
    string familyId, Func<Probability, double> quantile, string limit, Func<double, double, double, double[]> parameters)
    : Fitter(familyId, "maxcorr"), ICriterionCurveSource
{
    private const int KeptSizes = 32;

    // Exact scores cost more than the fit. Threads that race for a slot store equally good values.
    private readonly double[]?[] exactScores = new double[KeptSizes][];

    /// <inheritdoc/>
    public Curve? Trace(IFamily family, Sample sample, FitOptions options)
    {
        if (Fit(family, sample, options).Status == FitStatus.NotApplicable)
        {
            return null;
        }

        var plot = new Plot(sample, Scores(sample.Values.Length, options));
        return plot.Profile.Trace(c => plot.At(c).R2, "R²", "smallest value", Highest(plot.Search()));
    }

    /// <inheritdoc/>
    protected override FitOutcome FitCore(IFamily family, Sample sample, FitOptions options)
    {
        var plot = new Plot(sample, Scores(sample.Values.Length, options));
        ProfileMaxima search = plot.Search();
        var diagnostics = new Dictionary<string, double> { ["r2"] = search.First.Value, ["d"] = plot.D() };
        if (Highest(search) is not { } curvature || !(plot.Profile.Threshold(curvature) < sample.Values[0]))
        {
            return FitOutcome.NoSolution($"{family.Id} has no fit by maxcorr: {WhyNone(search, sample)}")
                with
            { Diagnostics = diagnostics };
        }

        Line line = plot.At(curvature);
        diagnostics["r2"] = line.R2;
        double intercept = Math.Log(plot.Profile.Unit / curvature) + (curvature * line.Intercept);
        return Solution(family, parameters(plot.Profile.Threshold(curvature), intercept, curvature * line.Slope))
            with
        { Diagnostics = diagnostics };
    }

    private static double? Highest(ProfileMaxima search) =>
        search.Maxima is [var best, ..] && best.Value >= Math.Max(search.First.Value, search.Last.Value) ? best.Argument : null;

    private string WhyNone(ProfileMaxima search, Sample sample) =>
        search.FirstTrend == 0 ? $"R² is the same for every threshold, as it is when there are only two distinct values. Use {limit}."
        : search.First.Value >= search.Last.Value && (search.Maxima.Count == 0 || search.First.Value > search.Maxima[0].Value)
            ? $"R² rises to {Text.Number(search.First.Value, 6)} as the threshold goes to minus infinity, "
                + $"at the {limit} limit. Use {limit}."
        : $"R² rises as the threshold nears the smallest value, {Text.Number(sample.Values[0], 7)}. Use lmom or mps.";

    private double[] Scores(int n, FitOptions options)
    {
        if (options.ApproximateScores)
        {
            return [.. Enumerable.Range(1, n).Select(i => quantile(new(i / (n + 1.0), (n + 1 - i) / (n + 1.0))))];
        }

        return exactScores[n % KeptSizes] is { } kept && kept.Length == n
            ? kept
            : exactScores[n % KeptSizes] = new OrderStatistics(n).Means(quantile);
    }

    private readonly record struct Line(double R2, double R2Slope, double Intercept, double Slope, double Squares);

    /// <summary>The regression of the transformed values on the scores.</summary>
    private sealed class Plot
    {
        private readonly double[] values, centredScores;
        private readonly double meanScore, scoreSquares;

        public Plot(Sample sample, double[] scores)
        {
            Profile = new ThresholdProfile(sample);
            values = sample.Standardize(Profile.Origin, Profile.Unit).Values.ToArray();
            meanScore = TensorPrimitives.Sum<double>(scores) / scores.Length;
            centredScores = Array.ConvertAll(scores, score => score - meanScore);
            scoreSquares = TensorPrimitives.SumOfSquares<double>(centredScores);
        }

        public ThresholdProfile Profile { get; }

        public ProfileMaxima Search() => Profile.Search(c => At(c) is var line ? (line.R2, line.R2Slope) : default);

        // D is the slope of R² at the limit, times positive sums that carry the fifth power of the data's unit.
        public double D()
        {
            Line line = At(0);
            return line.R2Slope * scoreSquares * line.Squares * line.Squares * Math.Pow(Profile.Unit, 5);
        }

        public Line At(double curvature) => VectorMath.Lanes switch
        {
            8 => At<Lanes8>(curvature),
            4 => At<Lanes4>(curvature),
            _ => At<Lanes2>(curvature),
        };

        private Line At<T>(double curvature)
            where T : unmanaged, ILanes<T>
        {
            int n = values.Length;
            double centre = Special.InverseBoxCox(curvature, values[n / 2]);
            T sum = default, squares = default, products = default;
            T rateSum = default, rateByValue = default, rateByScore = default;
            for (int i = 0; i < n; i += T.Count)
            {
                (T u, T rate, _) = ThresholdProfile.Transform(curvature, VectorMath.Load<T>(values, i));
                T score = VectorMath.Load<T>(centredScores, i);
                (u, rate) = (VectorMath.KeepFirst(u - centre, n - i), VectorMath.KeepFirst(rate, n - i));
                (sum, squares, products) = (sum + u, squares + (u * u), products + (u * score));
                (rateSum, rateByValue, rateByScore) = (rateSum + rate, rateByValue + (rate * u), rateByScore + (rate * score));
            }

            double mean = T.Sum(sum) / n;
            double spread = T.Sum(squares) - (n * mean * mean), product = T.Sum(products);
            double slope = product / scoreSquares, r2 = slope * product / spread;
            double growth =
                (T.Sum(rateByScore) / product) - ((T.Sum(rateByValue) - (mean * T.Sum(rateSum))) / spread);
            return new(Math.Min(r2, 1), 2 * r2 * growth, centre + mean - (slope * meanScore), slope, spread);
        }
    }
}
