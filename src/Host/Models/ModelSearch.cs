using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>Finds a strict maximum of a model's likelihood.</summary>
internal static class ModelSearch
{
    private const int MostNewtonSteps = 25;

    // From this many rows a pass is dear, and one is saved by taking the standard errors to three digits and not five.
    private const int ManyRows = 10_000;

    /// <summary>The maximum that the start leads to; null if it leads to none.</summary>
    public static ModelFit? Find(RowLikelihood likelihood, double[] start, CancellationToken cancellation) =>
        ByNewton(likelihood, start, cancellation)
        ?? IfStrict(likelihood, LocalMaximum.Find(likelihood.At, start, likelihood.Rows.Units, cancellation))?.Charted()
        ?? OnChart(likelihood, start, cancellation);

    /// <summary>Newton's method with <see cref="RowDerivatives"/>. It is quick, and gives up at any sign of a wall, a saddle or noise.</summary>
    public static ModelFit? ByNewton(RowLikelihood likelihood, double[] start, CancellationToken cancellation)
    {
        int size = start.Length;
        double units = likelihood.Rows.Units, length = 1, last = double.NegativeInfinity;
        bool isLarge = likelihood.Rows.Values.Length >= ManyRows;
        var derivatives = new RowDerivatives(likelihood, roughOnlySteers: !isLarge);
        var cholesky = new Cholesky(stackalloc double[size * size], size);
        double[] point = [.. start], step = new double[size];
        for (int round = 0; round < MostNewtonSteps; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool roughly = isLarge || length > 1e-3;
            double value = derivatives.Measure(point, roughly);
            if (!(value > last - (1e-12 * units)) && round > 0)
            {
                TensorPrimitives.Multiply(step, 0.5, step);
                TensorPrimitives.Subtract(point, step, point);
                continue;
            }

            if (double.IsNaN(value) || !cholesky.TryFactor(derivatives.Information))
            {
                return null;
            }

            // The length is in standard deviations of one unit's estimate, on which scale the information changes.
            derivatives.Gradient.CopyTo(step, 0);
            cholesky.SolveLower(step);
            double gain = TensorPrimitives.SumOfSquares<double>(step) / 2;
            (length, last) = (Math.Sqrt(2 * gain / units), value);
            cholesky.SolveUpper(step);
            TensorPrimitives.Multiply(step, Math.Min(1, 0.7 / length), step);
            TensorPrimitives.Add(point, step, point);
            if (derivatives.IsSharp && (isLarge ? length < 5e-4 : length < 2e-6 && !roughly))
            {
                var maximum = new LocalMaximum(likelihood.At, units, point, value + gain, cholesky);
                if (IsWellConditioned(maximum, derivatives.Information))
                {
                    return maximum.IsDetermined ? new(likelihood, maximum) : null;
                }

                return OnChart(likelihood, point, cancellation) ?? (maximum.Settle() ? new(likelihood, maximum) : null);
            }
        }

        return null;
    }

    private static ModelFit? OnChart(RowLikelihood likelihood, double[] start, CancellationToken cancellation) =>
        QuantileChart.Around(likelihood.Model.Unknowns, point => likelihood.Model.Member(point), start) is { } chart
            ? IfStrict(likelihood, LocalMaximum.Find(likelihood.At, chart, likelihood.Rows.Units, cancellation))
            : null;

    private static ModelFit? IfStrict(RowLikelihood likelihood, LocalMaximum maximum) => maximum.IsStrict ? new(likelihood, maximum) : null;

    // Where coordinates are closely correlated, the rounding in differences along them is magnified in the standard errors.
    private static bool IsWellConditioned(LocalMaximum fit, double[] information) =>
        Enumerable.Range(0, fit.Point.Count).All(i => fit.Variance(i) * information[i * (fit.Point.Count + 1)] < 20);
}
