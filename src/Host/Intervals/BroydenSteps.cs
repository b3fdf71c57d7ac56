namespace Tailfit.Host;

/// <summary>
/// The steps of Broyden's secant method, starting from an identity Jacobian. A small sample's L-moment ratios answer only weakly
/// to its parent's, so steps of the shortfall alone would converge slowly.
/// </summary>
internal sealed class BroydenSteps
{
    // A weaker answer to a step than this share of the expected one would make the next step wild.
    private const double WeakestAnswer = 0.15;

    private readonly double[][] inverseJacobian;
    private double[]? lastPoint, lastShortfall;

    public BroydenSteps(int size)
    {
        inverseJacobian = new double[size][];
        for (int i = 0; i < size; i++)
        {
            inverseJacobian[i] = new double[size];
            inverseJacobian[i][i] = 1;
        }
    }

    /// <summary>The step from this point that should remove the first <paramref name="count"/> shortfalls.</summary>
    public double[] Next(ReadOnlySpan<double> point, double[] shortfall, int count)
    {
        if (lastPoint is not null && lastShortfall is not null)
        {
            Span<double> step = stackalloc double[point.Length], answer = stackalloc double[point.Length];
            ShortVector.Subtract(point, lastPoint, step);
            ShortVector.Subtract(lastShortfall, shortfall, answer);
            Update(step, answer);
        }

        (lastPoint, lastShortfall) = (point.ToArray(), shortfall);
        return Array.ConvertAll(inverseJacobian, row => ShortVector.Dot(row.AsSpan(0, count), shortfall.AsSpan(0, count)));
    }

    // H += (s − Hy)·sᵀH / sᵀHy, for the step s and its answer y.
    private void Update(ReadOnlySpan<double> step, ReadOnlySpan<double> answer)
    {
        Span<double> weights = stackalloc double[step.Length];
        for (int i = 0; i < step.Length; i++)
        {
            ShortVector.MultiplyAdd(inverseJacobian[i], step[i], weights, weights);
        }

        double divisor = ShortVector.Dot(weights, answer);
        if (divisor > WeakestAnswer * ShortVector.SumOfSquares(step))
        {
            for (int i = 0; i < step.Length; i++)
            {
                double[] row = inverseJacobian[i];
                ShortVector.MultiplyAdd(weights, (step[i] - ShortVector.Dot(row, answer)) / divisor, row, row);
            }
        }
    }
}
