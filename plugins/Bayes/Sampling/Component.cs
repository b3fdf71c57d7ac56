using MathNet.Numerics.LinearAlgebra;

namespace Tailfit.Plugins.Bayes;

/// <summary>A multivariate t distribution with an even number of degrees of freedom, and its weight in a mixture. Immutable.</summary>
internal sealed class Component
{
    private readonly double[] scatter, factor;
    private readonly int size, degrees;
    private readonly double height;

    private Component(double weight, double[] mean, double[] scatter, int degrees)
    {
        (Weight, Mean, this.scatter, this.degrees, size) = (weight, mean, scatter, degrees, mean.Length);
        factor = Matrix<double>.Build.Dense(size, size, [.. scatter]).Cholesky().Factor.ToRowMajorArray();
        height = weight * Math.Exp(LogGamma.Of((degrees + size) / 2.0) - LogGamma.Of(degrees / 2.0) - (size / 2.0 * Math.Log(degrees * Math.PI)));
        for (int j = 0; j < size; j++)
        {
            height /= factor[j * (size + 1)];
        }
    }

    public double Weight { get; }

    public double[] Mean { get; }

    /// <summary>With the weighted mean and covariance of the points. A part is drawn a little towards the whole, so that it cannot collapse.</summary>
    public static Component Fit(double[][] points, double[] shares, double weight, int degrees, Component? whole)
    {
        int size = points[0].Length;
        double total = shares.Sum(), borrowed = whole is null ? 0 : 2;
        double[] mean = new double[size], scatter = new double[size * size];
        for (int i = 0; i < points.Length; i++)
        {
            for (int j = 0; j < size; j++)
            {
                mean[j] += shares[i] * points[i][j] / total;
            }
        }

        for (int i = 0; i < points.Length; i++)
        {
            for (int j = 0; j < size; j++)
            {
                for (int k = 0; k <= j; k++)
                {
                    scatter[(j * size) + k] += shares[i] * (points[i][j] - mean[j]) * (points[i][k] - mean[k]);
                }
            }
        }

        for (int j = 0; j < size; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                double entry = (scatter[(j * size) + k] + (borrowed * whole?.scatter[(j * size) + k] ?? 0)) / (total + borrowed);
                scatter[(j * size) + k] = scatter[(k * size) + j] = j == k ? (entry * (1 + 1e-9)) + 1e-20 : entry;
            }
        }

        return new(weight, mean, scatter, degrees);
    }

    public Component With(double weight, int otherDegrees, double stretch) => new(weight, Mean, Array.ConvertAll(scatter, entry => entry * stretch * stretch), otherDegrees);

    public double Spread(int coordinate) => Math.Sqrt(scatter[coordinate * (size + 1)]);

    public double WeightedDensity(double[] point)
    {
        Span<double> white = stackalloc double[size];
        double square = 0;
        for (int j = 0; j < size; j++)
        {
            double rest = point[j] - Mean[j];
            for (int k = 0; k < j; k++)
            {
                rest -= factor[(j * size) + k] * white[k];
            }

            white[j] = rest / factor[j * (size + 1)];
            square += white[j] * white[j];
        }

        // The power is a whole number or a half, and products are quicker than a logarithm.
        double shrink = degrees / (degrees + square), density = size % 2 == 0 ? height : height * Math.Sqrt(shrink);
        for (int power = (degrees + size) / 2; power > 0; power >>= 1, shrink *= shrink)
        {
            density *= (power & 1) == 1 ? shrink : 1;
        }

        return density;
    }

    public void Draw(RandomSource random, double[] point)
    {
        // Minus twice the logarithm of a product of m uniforms is chi-square with 2m degrees.
        double product = 1;
        for (int i = 0; i < degrees / 2; i++)
        {
            product *= random.NextUniform();
        }

        double stretch = Math.Sqrt(degrees / (-2 * Math.Log(product)));
        Mean.CopyTo(point, 0);
        for (int k = 0; k < size; k++)
        {
            double deviate = stretch * StandardNormal.Quantile(Probability.FromLower(random.NextUniform()));
            for (int j = k; j < size; j++)
            {
                point[j] += factor[(j * size) + k] * deviate;
            }
        }
    }
}
