namespace Tailfit.Host;

/// <summary>
/// The steps of Broyden's secant method, starting from an identity Jacobian. A small sample's L-moment ratios answer only weakly
/// to its parent's, so steps of the shortfall alone would converge slowly.
/// </summary>
internal ref struct BroydenSteps
{
    // A weaker answer to a step than this share of the expected one would make the next step wild.
    private const double WeakestAnswer = 0.15;

    private readonly Span<double> lastPoint, lastShortfall, inverseJacobian;
    private bool hasStepped;

    /// <param name="size">The number of unknowns.</param>
    /// <param name="space">Zeros, as many as <see cref="SpaceFor"/> says.</param>
    public BroydenSteps(int size, Span<double> space)
    {
        lastPoint = space[..size];
        lastShortfall = space.Slice(size, size);
        inverseJacobian = space[(2 * size)..];
        for (int i = 0; i < size; i++)
        {
            Row(i)[i] = 1;
        }
    }

    public static int SpaceFor(int size) => size * (size + 2);

    /// <summary>Fills <paramref name="change"/> with the step from this point that should remove as many of the first shortfalls.</summary>
    public void Next(scoped ReadOnlySpan<double> point, scoped ReadOnlySpan<double> shortfall, scoped Span<double> change)
    {
        if (hasStepped)
        {
            ShortVector.Subtract(point, lastPoint, lastPoint);
            ShortVector.Subtract(lastShortfall, shortfall, lastShortfall);
            Update(step: lastPoint, answer: lastShortfall);
        }

        hasStepped = true;
        point.CopyTo(lastPoint);
        shortfall.CopyTo(lastShortfall);
        for (int i = 0; i < change.Length; i++)
        {
            change[i] = ShortVector.Dot(Row(i)[..change.Length], shortfall[..change.Length]);
        }
    }

    private readonly Span<double> Row(int i) => inverseJacobian.Slice(i * lastPoint.Length, lastPoint.Length);

    // H += (s − Hy)·sᵀH / sᵀHy, for the step s and its answer y.
    private readonly void Update(ReadOnlySpan<double> step, ReadOnlySpan<double> answer)
    {
        Span<double> weights = stackalloc double[step.Length];
        for (int i = 0; i < step.Length; i++)
        {
            ShortVector.MultiplyAdd(Row(i), step[i], weights, weights);
        }

        double divisor = ShortVector.Dot(weights, answer);
        if (divisor > WeakestAnswer * ShortVector.SumOfSquares(step))
        {
            for (int i = 0; i < step.Length; i++)
            {
                Span<double> row = Row(i);
                ShortVector.MultiplyAdd(weights, (step[i] - ShortVector.Dot(row, answer)) / divisor, row, row);
            }
        }
    }
}
