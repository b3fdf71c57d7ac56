using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Tailfit.Host;

/// <summary>The small-sample correction r* to a model's profile likelihood, with the same approximation to u as a plain fit has. For one thread.</summary>
internal sealed class ModelCorrection(ModelFit fit)
{
    // The expansion behind r* cannot be trusted where it asks for more than this.
    private const double LargestShift = 0.8;

    private Matrix<double> ScoresAtTop => field ??= Scores(fit.Maximum.Coordinates);

    private Vector<double> TermsAtTop => field ??= Terms(fit.Maximum.Coordinates);

    private Matrix<double> WeightedScores => field ??= ScoresAtTop.Transpose().MapIndexed((_, row, score) => score * fit.Likelihood.Rows.Weight(row));

    /// <summary>r* − r for a target, at a point on the contour of a root r.</summary>
    public double Shift(Func<double[], double> target, double[] point, double root)
    {
        (double[] pull, double[] information) = fit.Maximum.Expand(fit.Maximum.Function, point);
        (double[] slopes, double[] curvatures) = fit.Maximum.Expand(target, point);
        double multiplier = TensorPrimitives.Dot<double>(pull, slopes) / TensorPrimitives.SumOfSquares<double>(slopes);
        double[] normal = ContourProfile.Scaled(slopes, 1);
        double nuisance = 1;
        if (point.Length > 1)
        {
            Matrix<double> tangents = Matrix<double>.Build.DenseOfColumnArrays(ContourProfile.Tangents(normal));
            Matrix<double> held = Matrix<double>.Build.Dense(point.Length, point.Length, [.. information.Zip(curvatures, (l, g) => l - (multiplier * g))]);
            nuisance = tangents.TransposeThisAndMultiply(held * tangents).Determinant();
        }

        Matrix<double> mixed = WeightedScores * Scores(point);
        double volume = mixed.Determinant() / (WeightedScores * ScoresAtTop).Determinant() / Math.Sqrt(nuisance);
        double u = volume * Vector<double>.Build.Dense(normal).DotProduct(mixed.Solve(WeightedScores * (TermsAtTop - Terms(point))));
        double shift = Math.Log(Math.Abs(u) / root) / root;
        return double.IsFinite(shift) ? Math.Clamp(shift, -LargestShift, LargestShift) : 0;
    }

    // One row for each row of data, and one column for each axis.
    private Matrix<double> Scores(double[] point) => Matrix<double>.Build.DenseOfColumnVectors(point.Select((_, k) =>
        (Terms(fit.Maximum.Beside(point, k, fit.Maximum.Difference)) - Terms(fit.Maximum.Beside(point, k, -fit.Maximum.Difference))) / (2 * fit.Maximum.Difference)));

    private Vector<double> Terms(double[] point) => Vector<double>.Build.Dense(fit.Likelihood.Terms(fit.Maximum.PointAt(point)));
}
