namespace Tailfit.Abstractions;

/// <summary>
/// How each tail ends: the λ for which the quantile function behaves like ±t^λ as the tail probability t goes to 0.
/// A negative λ is a power tail, with moments of order below −1/λ only. Zero is a tail like the exponential's,
/// the normal's or the lognormal's. A positive λ is a finite end point, where the density goes like distance^(1/λ − 1).
/// </summary>
/// <param name="Lower">The exponent of the lower tail.</param>
/// <param name="Upper">The exponent of the upper tail.</param>
public readonly record struct TailExponents(double Lower, double Upper)
{
    /// <summary>Whether the moment of this order is finite.</summary>
    public bool HasMoment(int order) => order * Math.Min(Lower, Upper) > -1;

    /// <summary>Whether the L-moments with this trimming are finite.</summary>
    public bool HasLMoments(Trim trim = default) => Lower > -1 - trim.Lower && Upper > -1 - trim.Upper;
}
