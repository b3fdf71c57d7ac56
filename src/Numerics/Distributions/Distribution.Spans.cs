namespace Tailfit.Numerics;

// The span forms. Runs of ordinary values go to the family's vector formulas, a block at a time. Any other value goes
// through the scalar forms, which know the edge cases.
public abstract partial class Distribution
{
    /// <summary>The most values that a span form of a core method is given at once.</summary>
    private protected const int Block = 64;

    /// <inheritdoc/>
    public void Quantile(ReadOnlySpan<double> p, Span<double> x)
    {
        RequireSameLength(p, x);
        for (int i = 0, run; i < p.Length; i += Math.Max(run, 1))
        {
            run = RunInside(p[i..], new(0, 1));
            if (run == 0)
            {
                x[i] = Quantile(p[i]);
            }
            else
            {
                QuantileCore(p.Slice(i, run), x.Slice(i, run));
            }
        }
    }

    /// <inheritdoc/>
    public void Cdf(ReadOnlySpan<double> x, Span<double> p)
    {
        RequireSameLength(x, p);
        Span<double> upper = stackalloc double[Block];
        for (int i = 0; i < x.Length; i += Block)
        {
            int count = Math.Min(Block, x.Length - i);
            Tails(x.Slice(i, count), p.Slice(i, count), upper[..count]);
        }
    }

    /// <inheritdoc/>
    public void Tails(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper)
    {
        RequireSameLength(x, lower);
        RequireSameLength(x, upper);
        for (int i = 0, run; i < x.Length; i += Math.Max(run, 1))
        {
            run = RunInside(x[i..], Support);
            if (run == 0)
            {
                (lower[i], upper[i]) = Tails(x[i]);
            }
            else
            {
                TailsCore(x.Slice(i, run), lower.Slice(i, run), upper.Slice(i, run));
            }
        }
    }

    /// <inheritdoc/>
    public void LogSurvival(ReadOnlySpan<double> x, Span<double> logSurvival)
    {
        RequireSameLength(x, logSurvival);
        for (int i = 0, run; i < x.Length; i += Math.Max(run, 1))
        {
            run = RunInside(x[i..], Support);
            if (run == 0)
            {
                logSurvival[i] = LogSurvival(x[i]);
            }
            else
            {
                LogSurvivalCore(x.Slice(i, run), logSurvival.Slice(i, run));
            }
        }
    }

    /// <inheritdoc/>
    public void LogDensity(ReadOnlySpan<double> x, Span<double> logDensity)
    {
        RequireSameLength(x, logDensity);
        if (x.Overlaps(logDensity))
        {
            ReplaceByLogDensities(x, logDensity);
            return;
        }

        for (int i = 0; i < x.Length;)
        {
            i += FirstLogDensities(x[i..], logDensity[i..]);
        }
    }

    /// <inheritdoc/>
    public double LogLikelihood(ReadOnlySpan<double> x)
    {
        Span<double> block = stackalloc double[Block];
        double sum = 0;
        for (int i = 0, count; i < x.Length; i += count)
        {
            count = FirstLogDensities(x[i..], block);
            sum += SpanKernels.Sum(block[..count]);
            if (!double.IsFinite(sum) && block[..count].Contains(double.NegativeInfinity))
            {
                return double.NegativeInfinity;
            }
        }

        return sum;
    }

    /// <inheritdoc/>
    public virtual void Draw(RandomSource random, Span<double> values)
    {
        random.Fill(values);
        for (int i = 0; i < values.Length; i += Block)
        {
            Span<double> block = values.Slice(i, Math.Min(Block, values.Length - i));
            QuantileCore(block, block);
        }
    }

    private static int RunInside(ReadOnlySpan<double> values, Interval range) =>
        SpanKernels.CountInside(values[..Math.Min(Block, values.Length)], range.Lower, range.Upper);

    private static void RequireSameLength(ReadOnlySpan<double> input, Span<double> output) =>
        ArgumentOutOfRangeException.ThrowIfNotEqual(output.Length, input.Length);

    // A NaN among the results still needs its value, so they go through a block of their own.
    private void ReplaceByLogDensities(ReadOnlySpan<double> x, Span<double> logDensity)
    {
        Span<double> block = stackalloc double[Block];
        for (int i = 0, count; i < x.Length; i += count)
        {
            count = FirstLogDensities(x[i..], block);
            block[..count].CopyTo(logDensity[i..]);
        }
    }

    // Fills the start of the block, and says with how many.
    private int FirstLogDensities(ReadOnlySpan<double> x, Span<double> block)
    {
        int run = RunInside(x, Support);
        if (run == 0)
        {
            block[0] = LogDensity(x[0]);
            return 1;
        }

        LogDensityCore(x[..run], block[..run]);
        for (int i = SpanKernels.CountInside(block[..run], double.NegativeInfinity, double.PositiveInfinity); i < run; i++)
        {
            block[i] = double.IsNaN(block[i]) ? LogDensity(x[i]) : block[i];
        }

        return run;
    }
}
