namespace Tailfit.Numerics;

/// <summary>
/// A distribution whose CDF has no closed form, but whose quantile function has two known derivatives. Override
/// <see cref="Expand{T}"/> beside the scalar quantile, and the CDF and density come from inverting many values at once.
/// </summary>
/// <param name="family">The family.</param>
/// <param name="parameters">The parameters. The distribution keeps the array.</param>
/// <param name="origin">The constant that <see cref="Expand{T}"/> leaves out of Q, so that a far location costs no digits.</param>
public abstract partial class InvertedDistribution(IFamily family, double[] parameters, double origin) : Distribution(family, parameters)
{
    /// <summary>The constant that <see cref="Expand{T}"/> leaves out of Q.</summary>
    protected double Origin => origin;

    /// <summary>The logit of the CDF at values inside the support. A value's result does not depend on the others.</summary>
    public void LogitOfCdf(ReadOnlySpan<double> x, Span<double> logit)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(logit.Length, x.Length);
        for (int i = 0; i < x.Length; i += Block)
        {
            int count = Math.Min(Block, x.Length - i);
            Invert(x.Slice(i, count), logit.Slice(i, count), [], []);
        }
    }

    /// <summary>Q − origin, dQ/dz and d²Q/dz², where z = logit p, so that dp/dz = p·(1 − p).</summary>
    protected abstract (T Value, T Slope, T Second) Expand<T>(in ProbabilityLanes<T> p)
        where T : unmanaged, ILanes<T>;

    /// <inheritdoc/>
    protected override T QuantileCore<T>(T lower, T upper) =>
        origin + Expand<T>(new(lower, upper, VectorMath.LogProbability(lower, upper), VectorMath.LogProbability(upper, lower))).Value;

    /// <inheritdoc/>
    protected override double QuantileDensityCore(Probability p) => VectorMath.Lanes switch
    {
        8 => QuantileDensity<Lanes8>(p),
        4 => QuantileDensity<Lanes4>(p),
        _ => QuantileDensity<Lanes2>(p),
    };

    /// <inheritdoc/>
    protected sealed override Probability TailsCore(double x)
    {
        double lower = 0, upper = 0;
        Invert([x], [], new(ref lower), new(ref upper));
        return new(lower, upper);
    }

    /// <inheritdoc/>
    protected sealed override void TailsCore(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper) => Invert(x, [], lower, upper);

    /// <inheritdoc/>
    protected sealed override double LogCdfCore(double x) => LogOfLogistic(LogitOfCdf(x));

    /// <inheritdoc/>
    protected sealed override double LogSurvivalCore(double x) => LogOfLogistic(-LogitOfCdf(x));

    /// <inheritdoc/>
    protected sealed override double LogDensityCore(double x)
    {
        double logDensity = 0;
        LogDensityCore([x], new(ref logDensity));
        return logDensity;
    }

    /// <inheritdoc/>
    protected override void LogDensityCore(ReadOnlySpan<double> x, Span<double> logDensity)
    {
        LogitOfCdf(x, logDensity);
        switch (VectorMath.Lanes)
        {
            case 8: LogitsToLogDensities<Lanes8>(logDensity); break;
            case 4: LogitsToLogDensities<Lanes4>(logDensity); break;
            default: LogitsToLogDensities<Lanes2>(logDensity); break;
        }
    }

    private static double LogOfLogistic(double z) => Math.Min(z, 0) - Special.Log1p(Math.Exp(-Math.Abs(z)));

    private double LogitOfCdf(double x)
    {
        double logit = 0;
        Invert([x], new(ref logit), [], []);
        return logit;
    }

    private double QuantileDensity<T>(Probability p)
        where T : unmanaged, ILanes<T> => Expand<T>(new(p.Lower, p.Upper, p.LogLower, p.LogUpper)).Slope[0] / (p.Lower * p.Upper);

    private void LogitsToLogDensities<T>(Span<double> values)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < values.Length; i += T.Count)
        {
            var p = ProbabilityLanes<T>.FromLogit(VectorMath.Load<T>(values, i));
            VectorMath.Store(p.LogLower + p.LogUpper - VectorMath.Log(T.Max(Expand(p).Slope, 0)), values, i);
        }
    }
}
