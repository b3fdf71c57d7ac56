using System.Numerics.Tensors;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// Paired columns turned into orthonormal axes. A unit direction then gives a projection of mean 0 and length 1, and under
/// normality the axes have the same distribution whatever the means and covariances are.
/// </summary>
internal sealed class Whitened
{
    // Column j, centred and of length 1, is Σ loadings[j][k] · axis k over k ≤ j.
    private readonly double[][] axes, loadings;
    private readonly double[] spreads;

    /// <exception cref="InputException">A column is constant, or a linear function of the others.</exception>
    public Whitened(IReadOnlyList<double[]> columns)
    {
        (axes, loadings, spreads) = (new double[columns.Count][], new double[columns.Count][], new double[columns.Count]);
        for (int j = 0; j < axes.Length; j++)
        {
            double[] axis = axes[j] = Scores.Normalize([.. columns[j]]), loading = loadings[j] = new double[axes.Length];
            int high = TensorPrimitives.IndexOfMax<double>(columns[j]), low = TensorPrimitives.IndexOfMin<double>(columns[j]);
            spreads[j] = (columns[j][high] - columns[j][low]) / (axis[high] - axis[low]);
            for (int k = 0; k < j; k++)
            {
                loading[k] = TensorPrimitives.Dot<double>(axis, axes[k]);
                TensorPrimitives.MultiplyAdd(axes[k], -loading[k], axis, axis.AsSpan());
            }

            loading[j] = TensorPrimitives.Norm<double>(axis);
            if (!(loading[j] > 1e-7))
            {
                throw new InputException($"Column {j + 1} of the {axes.Length} given to mvn is "
                    + $"{(double.IsNaN(loading[j]) ? "constant" : "a linear function of those before it")}. Leave it out.");
            }

            TensorPrimitives.Divide(axis, loading[j], axis.AsSpan());
        }
    }

    public int Dimensions => axes.Length;

    public int Rows => axes[0].Length;

    public static double[] Unit(double[] vector)
    {
        TensorPrimitives.Divide(vector, TensorPrimitives.Norm<double>(vector), vector.AsSpan());
        return vector;
    }

    public double[] Row(int index) => Array.ConvertAll(axes, axis => axis[index]);

    public void Project(double[] direction, Span<double> projection)
    {
        projection.Clear();
        for (int k = 0; k < axes.Length; k++)
        {
            TensorPrimitives.MultiplyAdd(axes[k], direction[k], projection, projection);
        }
    }

    /// <summary>The sum of the rows, each with its weight.</summary>
    public double[] Combine(double[] weights) => Array.ConvertAll(axes, axis => TensorPrimitives.Dot<double>(axis, weights));

    /// <summary>The unit direction that has these coefficients on the standardized columns.</summary>
    public double[] FromStandardized(double[] coefficients) =>
        Unit([.. axes.Select((_, k) => coefficients.Select((coefficient, j) => coefficient * loadings[j][k]).Sum())]);

    /// <summary>A direction's coefficients on the standardized columns.</summary>
    public double[] ToStandardized(double[] direction)
    {
        double[] coefficients = [.. direction];
        for (int j = axes.Length - 1; j >= 0; j--)
        {
            coefficients[j] /= loadings[j][j];
            for (int k = 0; k < j; k++)
            {
                coefficients[k] -= coefficients[j] * loadings[j][k];
            }
        }

        return coefficients;
    }

    /// <summary>A direction's coefficients on the columns as they were given, of length 1 and with the largest positive.</summary>
    public double[] ToOriginal(double[] direction)
    {
        double[] coefficients = [.. ToStandardized(direction).Select((coefficient, j) => coefficient / spreads[j])];
        double largest = TensorPrimitives.MaxMagnitude<double>(coefficients);
        return Unit(Array.ConvertAll(coefficients, coefficient => coefficient / largest));
    }
}
