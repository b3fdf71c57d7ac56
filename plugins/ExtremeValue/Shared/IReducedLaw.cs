namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The law of the reduced variate y in x = location + scale·(1 − e^(−k·y))/k. The Gumbel law gives the GEV, the logistic
/// the GLO, and the exponential the GPA: Hosking and Wallis (1997), Regional Frequency Analysis, appendix.
/// </summary>
internal interface IReducedLaw
{
    /// <summary>The least value of y.</summary>
    double LowerEnd { get; }

    /// <summary>The exponent of the lower tail of x; that of the upper tail is always k.</summary>
    double LowerExponent(double k);

    /// <summary>The L-moments of x at location 0 and scale 1, where they exist.</summary>
    StandardLMoments LMoments(double k);

    /// <summary>The moments of x at location 0 and scale 1; null without a closed form.</summary>
    Moments? Moments(double k);

    double Quantile(Probability p);

    double QuantileDensity(Probability p);

    double LogCdf(double y);

    double LogSurvival(double y);

    Probability Tails(double y);

    double LogDensity(double y);

    T Quantile<T>(T lower, T upper)
        where T : unmanaged, ILanes<T>;

    (T Lower, T Upper) Tails<T>(T y)
        where T : unmanaged, ILanes<T>;

    T LogDensity<T>(T y)
        where T : unmanaged, ILanes<T>;
}

/// <summary>A reduced law with a concave log density, which makes its likelihood concave once the end point is given.</summary>
internal interface ILogConcaveLaw : IReducedLaw
{
    /// <summary>The log density and its first two derivatives.</summary>
    (T Value, T Slope, T Second) Expand<T>(T y)
        where T : unmanaged, ILanes<T>;

    /// <summary>ln F(y) and its first two derivatives.</summary>
    (double Value, double Slope, double Second) ExpandLogCdf(double y);

    /// <summary>ln(1 − F(y)) and its first two derivatives.</summary>
    (double Value, double Slope, double Second) ExpandLogSurvival(double y);
}
