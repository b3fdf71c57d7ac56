using System.Numerics.Tensors;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// Whether a probability plot bends: the quadratic and cubic terms in the regression of the ordered data on the expected
/// order statistics, for a location-scale family. Coronel-Brizio (1994), equation 1.10 and section 2.5.2.
/// </summary>
internal sealed class RegressionTest : IGofTest
{
    private readonly bool generalized;
    private readonly int[] degrees;
    private readonly Scores scores;
    private readonly ShapeCache<double[][]> contrasts;

    private RegressionTest(bool generalized, int[] degrees, Scores scores, ShapeCache<double[][]> contrasts)
    {
        (this.generalized, this.degrees, this.scores, this.contrasts) = (generalized, degrees, scores, contrasts);
        Id = (generalized ? "gls" : "ols") + string.Concat(degrees);
        Title = $"{(degrees.Length > 1 ? "Quadratic and cubic terms" : degrees[0] == 2 ? "Quadratic term" : "Cubic term")} by "
            + $"{(generalized ? "generalized" : "ordinary")} least squares";
    }

    public string Id { get; }

    public string Title { get; }

    /// <summary>The tests of the quadratic term, the cubic term and both, which share their work.</summary>
    public static IGofTest[] Trio(bool generalized)
    {
        (Scores scores, ShapeCache<double[][]> contrasts) = (new(), new(capacity: 8));
        return Array.ConvertAll<int[], IGofTest>(
            [[2], [3], [2, 3]], degrees => new RegressionTest(generalized, degrees, scores, contrasts));
    }

    /// <summary>
    /// For each degree 0 to 3, Aψ / √(ψ′Aψ), where the polynomials ψ in the means are orthogonal under the matrix A.
    /// </summary>
    public static double[][] Contrasts(double[] means, Func<double[], double[]> metric)
    {
        double[] centred = Scores.Normalize([.. means]);
        double[][] polynomials = new double[4][], images = new double[4][];
        for (int degree = 0; degree < images.Length; degree++)
        {
            double[] next = Array.ConvertAll(centred, mean => Math.Pow(mean, degree));
            for (int earlier = 0; earlier < degree; earlier++)
            {
                TensorPrimitives.MultiplyAdd(
                    polynomials[earlier], -TensorPrimitives.Dot<double>(next, images[earlier]), next, next.AsSpan());
            }

            double[] image = metric(next);
            double length = Math.Sqrt(TensorPrimitives.Dot<double>(next, image));
            polynomials[degree] = Array.ConvertAll(next, value => value / length);
            images[degree] = Array.ConvertAll(image, value => value / length);
        }

        return images;
    }

    public string? WhyNotApplicable(FittedModel model) => model.WhyNotComplete(Id, fewest: 5)
        ?? (model.EstimatedShape() is { } shape
            ? $"{Id} is for location-scale families, and {model.Family.Id} has also estimated {shape.Name}. Fix that with --fix, or use corr."
            : model.Distribution.TailExponents.HasMoment(2)
                ? null
                : $"{Id} needs a finite variance, which this {model.Family.Id} lacks. Use ad.");

    public double Statistic(FittedModel model)
    {
        int n = model.Sample.Values.Length;
        double[][] found = contrasts.Get(model.Distribution, [n], member =>
        {
            double[] means = scores.Means(n, member.Quantile);
            double deviation = Math.Sqrt(member.Moments().Variance);
            double[][] all = Contrasts(means, generalized ? OrderCovariance.Inverse(member, means) : vector => vector);

            // The OLS form is defined at scale 1, which the standard member has.
            return Array.ConvertAll(all[2..], contrast => Array.ConvertAll(contrast, value => value * deviation));
        });

        // Values of length 1 have the variance 1/(n − 1).
        double[] values = Scores.Normalize(model.Sample.Values.ToArray());
        return (n - 1) * degrees.Sum(degree => Math.Pow(TensorPrimitives.Dot<double>(found[degree - 2], values), 2));
    }

    // The OLS forms come nowhere near their limit at any usual size. The GLS forms do, but the statistic is free of the
    // parameters, so simulation is exact and costs little.
    public INullDistribution? NullDistribution(FittedModel model) =>
        generalized ? new ChiSquareLimit(degrees.Length, IsCalibrated: false) : null;

    public IEnumerable<string> Warnings(FittedModel model) => Ties.Warnings(model.Sample);
}
