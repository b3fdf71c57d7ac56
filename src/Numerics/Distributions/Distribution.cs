namespace Tailfit.Numerics;

/// <summary>
/// A full distribution from a quantile function. Override <see cref="QuantileCore(Probability)"/>, and then whatever
/// else is known in closed form. Arguments are checked here, so an override meets neither NaN nor a value outside the support.
/// </summary>
public abstract partial class Distribution : IDistribution
{
    private readonly double[] parameters;
    private double lowerEnd = double.NaN, upperEnd = double.NaN;

    /// <summary>Makes a member of a family. The distribution keeps the array, which must not change afterwards.</summary>
    protected Distribution(IFamily family, double[] parameters) => (Family, this.parameters) = (family, parameters);

    /// <inheritdoc/>
    public IFamily Family { get; }

    /// <inheritdoc/>
    public ReadOnlySpan<double> Parameters => parameters;

    /// <inheritdoc/>
    public Interval Support
    {
        get
        {
            // Threads that race here store the same two values.
            var known = new Interval(lowerEnd, upperEnd);
            if (double.IsNaN(known.Lower) || double.IsNaN(known.Upper))
            {
                known = SupportCore();
                (lowerEnd, upperEnd) = known;
            }

            return known;
        }
    }

    /// <inheritdoc/>
    public virtual TailExponents TailExponents => new(QuantileCalculus.TailExponent(this, -1), QuantileCalculus.TailExponent(this, 1));

    /// <inheritdoc/>
    public double Quantile(double p) => Quantile(Probability.FromLower(p));

    /// <inheritdoc/>
    public double UpperQuantile(double q) => Quantile(Probability.FromUpper(q));

    /// <inheritdoc/>
    public double Quantile(Probability p)
    {
        if (p.Lower > 0 && p.Upper > 0)
        {
            return QuantileCore(p);
        }

        return p.Lower >= 0 && p.Upper >= 0
            ? (p.Lower == 0 ? Support.Lower : Support.Upper)
            : throw new ArgumentOutOfRangeException(nameof(p), p.Lower, "A probability must lie between 0 and 1.");
    }

    /// <inheritdoc/>
    public double QuantileDensity(Probability p) => p.Lower > 0 && p.Upper > 0
        ? QuantileDensityCore(p)
        : throw new ArgumentOutOfRangeException(nameof(p), p.Lower, "The probability must lie strictly between 0 and 1.");

    /// <inheritdoc/>
    public Probability Tails(double x) => IsInside(x) ? TailsCore(x) : Probability.FromLower(x <= Support.Lower ? 0 : 1);

    /// <inheritdoc/>
    public double Cdf(double x) => Tails(x).Lower;

    /// <inheritdoc/>
    public double Survival(double x) => Tails(x).Upper;

    /// <inheritdoc/>
    public double LogCdf(double x) => IsInside(x) ? LogCdfCore(x) : Math.Log(Cdf(x));

    /// <inheritdoc/>
    public double LogSurvival(double x) => IsInside(x) ? LogSurvivalCore(x) : Math.Log(Survival(x));

    /// <inheritdoc/>
    public double Density(double x) => Math.Exp(LogDensity(x));

    /// <inheritdoc/>
    public double LogDensity(double x)
    {
        if (!IsInside(x))
        {
            return double.IsFinite(x) && Support.Contains(x) ? LogDensityAtEnd(x == Support.Lower ? -1 : 1) : double.NegativeInfinity;
        }

        // Within rounding of an end point, a formula can meet ∞ − ∞. Elsewhere a NaN is a fault, and must show.
        double logDensity = LogDensityCore(x);
        return !double.IsNaN(logDensity) ? logDensity
            : IsWithinRounding(x, Support.Lower) ? LogDensityAtEnd(-1)
            : IsWithinRounding(x, Support.Upper) ? LogDensityAtEnd(1)
            : double.NaN;
    }

    /// <inheritdoc/>
    public virtual Moments Moments() => QuantileIntegrals.Moments(this);

    /// <inheritdoc/>
    public double[] LMoments(int count, Trim trim = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(trim.Lower, trim.Upper), nameof(trim));
        return TailExponents.HasLMoments(trim) ? LMomentsCore(count, trim) : [.. Enumerable.Repeat(double.NaN, count)];
    }

    /// <summary>The family's id and the parameters: "gumbel(location 0, scale 1)".</summary>
    public override string ToString() =>
        $"{Family.Id}({string.Join(", ", this.NamedParameters().Select(pair => $"{pair.Key} {Text.Number(pair.Value, 10)}"))})";

    /// <summary>The quantile function, for p strictly between 0 and 1. Use <see cref="Probability.Upper"/> for 1 − p.</summary>
    protected abstract double QuantileCore(Probability p);

    /// <summary>The support. By default the quantile function is asked at 0 and 1, and NaN is taken as unbounded.</summary>
    protected virtual Interval SupportCore()
    {
        double lower = QuantileCore(Probability.FromLower(0)), upper = QuantileCore(Probability.FromUpper(0));
        return new(double.IsNaN(lower) ? double.NegativeInfinity : lower, double.IsNaN(upper) ? double.PositiveInfinity : upper);
    }

    /// <summary>dQ/dp. By default it comes from differences, to about 1e-11.</summary>
    protected virtual double QuantileDensityCore(Probability p) => QuantileCalculus.Slope(this, p);

    /// <summary>Both tails, for x strictly inside the support. By default the quantile function is inverted.</summary>
    protected virtual Probability TailsCore(double x) => QuantileCalculus.Invert(this, x);

    /// <summary>ln P(X ≤ x), for x strictly inside the support. Override it to go on where the CDF underflows.</summary>
    protected virtual double LogCdfCore(double x) => TailsCore(x).LogLower;

    /// <summary>ln P(X &gt; x), for x strictly inside the support. Override it to go on where that underflows.</summary>
    protected virtual double LogSurvivalCore(double x) => TailsCore(x).LogUpper;

    /// <summary>The log density, for x strictly inside the support. By default it is −ln Q′(F(x)).</summary>
    protected virtual double LogDensityCore(double x)
    {
        Probability p = TailsCore(x);
        return p.Lower == 0 || p.Upper == 0 ? double.NegativeInfinity
            : double.IsNaN(p.Lower) ? double.NaN
            : -Math.Log(QuantileDensityCore(p));
    }

    /// <summary>[λ1, λ2, τ3, …], where they exist. By default they come from quadrature.</summary>
    protected virtual double[] LMomentsCore(int count, Trim trim) => QuantileIntegrals.LMoments(this, count, trim);

    /// <summary>The limit of dQ/dp at an end whose tail exponent is 1. By default it is extrapolated.</summary>
    protected virtual double QuantileDensityAtEnd(Tail end) => QuantileCalculus.SlopeAtEnd(this, end == Tail.Lower ? -1 : 1);

    private bool IsInside(double x)
    {
        Interval support = Support;
        return (x > support.Lower && x < support.Upper)
            || (double.IsNaN(x) ? throw new ArgumentOutOfRangeException(nameof(x), x, "The value is not a number.") : false);
    }

    private bool IsWithinRounding(double x, double end) =>
        double.IsFinite(end) && Math.Abs(x - end) <= 1e-13 * (Math.Abs(end) + Math.Abs(Quantile(0.5)));

    private double LogDensityAtEnd(int side)
    {
        double exponent = side < 0 ? TailExponents.Lower : TailExponents.Upper;
        return exponent < 1 ? double.NegativeInfinity
            : exponent > 1 ? double.PositiveInfinity
            : -Math.Log(QuantileDensityAtEnd(side < 0 ? Tail.Lower : Tail.Upper));
    }
}
