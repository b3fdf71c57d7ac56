namespace Tailfit.Abstractions;

/// <summary>
/// A continuous distribution: immutable, and safe to use from many threads. A probability outside [0, 1] or a NaN
/// argument throws <see cref="ArgumentOutOfRangeException"/>. In the span forms, output must not overlap input.
/// Derive from <c>Tailfit.Numerics.Distribution</c>, which needs only a quantile function.
/// </summary>
public interface IDistribution
{
    /// <summary>The family that this is a member of.</summary>
    IFamily Family { get; }

    /// <summary>The values of the family's parameters, in the family's order.</summary>
    ReadOnlySpan<double> Parameters { get; }

    /// <summary>The range of possible values.</summary>
    Interval Support { get; }

    /// <summary>How the tails end, which decides what moments exist.</summary>
    TailExponents TailExponents { get; }

    /// <summary>The value that is not exceeded with probability <paramref name="p"/>.</summary>
    double Quantile(double p);

    /// <summary>The quantile, accurate in both tails.</summary>
    double Quantile(Probability p);

    /// <summary>The value that is exceeded with probability <paramref name="q"/>.</summary>
    double UpperQuantile(double q);

    /// <summary>The slope dQ/dp of the quantile function, for p strictly between 0 and 1.</summary>
    double QuantileDensity(Probability p);

    /// <summary>P(X ≤ x) and P(X &gt; x) together.</summary>
    Probability Tails(double x);

    /// <summary>P(X ≤ x).</summary>
    double Cdf(double x);

    /// <summary>P(X &gt; x).</summary>
    double Survival(double x);

    /// <summary>ln P(X ≤ x).</summary>
    double LogCdf(double x);

    /// <summary>ln P(X &gt; x).</summary>
    double LogSurvival(double x);

    /// <summary>The density.</summary>
    double Density(double x);

    /// <summary>The logarithm of the density: −∞ outside the support.</summary>
    double LogDensity(double x);

    /// <summary>The quantile of each probability.</summary>
    void Quantile(ReadOnlySpan<double> p, Span<double> x);

    /// <summary>P(X ≤ x) for each value.</summary>
    void Cdf(ReadOnlySpan<double> x, Span<double> p);

    /// <summary>P(X ≤ x) and P(X &gt; x) for each value.</summary>
    void Tails(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper);

    /// <summary>ln P(X &gt; x) for each value. By default the scalar form is called for each.</summary>
    void LogSurvival(ReadOnlySpan<double> x, Span<double> logSurvival)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(logSurvival.Length, x.Length);
        for (int i = 0; i < x.Length; i++)
        {
            logSurvival[i] = LogSurvival(x[i]);
        }
    }

    /// <summary>The logarithm of the density at each value.</summary>
    void LogDensity(ReadOnlySpan<double> x, Span<double> logDensity);

    /// <summary>The sum of the log densities: −∞ if a value lies outside the support.</summary>
    double LogLikelihood(ReadOnlySpan<double> x);

    /// <summary>The mean, variance, skewness and kurtosis.</summary>
    Moments Moments();

    /// <summary>The first L-moments or TL-moments as [λ1, λ2, τ3, τ4, …]; all NaN where they do not exist.</summary>
    double[] LMoments(int count, Trim trim = default);

    /// <summary>Fills the span with independent random values.</summary>
    void Draw(RandomSource random, Span<double> values);
}
