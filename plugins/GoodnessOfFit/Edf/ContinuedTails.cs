namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// The fitted distribution function as A² sees it. A fitted end point can lie on or inside the data even when the model is
/// true, which would make A² infinite. Where the data reach a finite end, the last 2/(n + 10) of that tail is therefore
/// replaced by an exponential tail. The change must be this mild: under a heavier penalty the null distribution hangs on
/// the fitted shape, and a bootstrap at 5% rejects fewer than 1% of true models.
/// </summary>
internal readonly struct ContinuedTails
{
    // The data reach an end when they leave less probability than this beyond them.
    private const double Reached = 1e-9;
    private const double Underflow = 1e-300, DecaysPerInterquartileRange = 2;

    private readonly IDistribution distribution;
    private readonly double lowerShare, upperShare, lowerStart, upperStart, decayLength;

    /// <summary>The distribution function as it is.</summary>
    public ContinuedTails(IDistribution distribution) => this.distribution = distribution;

    /// <summary>
    /// The distribution function for n units, of which one is at most <paramref name="lowest"/> and one at least
    /// <paramref name="highest"/>.
    /// </summary>
    public ContinuedTails(IDistribution distribution, long n, (double X, double Tail) lowest, (double X, double Tail) highest)
    {
        // The change fades in, so that A² is continuous. An end at 0 is not fitted, and values inside it need no help.
        double Share(double end, double tail, bool isInside) =>
            !(tail < Reached) || double.IsInfinity(end) || (end == 0 && isInside)
                ? 0
                : double.Lerp(2.0 / (n + 10), Reached, tail / Reached);

        this.distribution = distribution;
        lowerShare = Share(distribution.Support.Lower, lowest.Tail, lowest.X > 0);
        upperShare = Share(distribution.Support.Upper, highest.Tail, highest.X < 0);
        if (IsContinued)
        {
            lowerStart = lowerShare > 0 ? distribution.Quantile(lowerShare) : 0;
            upperStart = upperShare > 0 ? distribution.UpperQuantile(upperShare) : 0;
            decayLength = (distribution.Quantile(0.75) - distribution.Quantile(0.25)) / DecaysPerInterquartileRange;
        }
    }

    /// <summary>Whether either tail has been replaced.</summary>
    public bool IsContinued => lowerShare > 0 || upperShare > 0;

    /// <summary>Whether the plain logarithms of these tail probabilities will do.</summary>
    public bool IsOrdinary(double lower, double upper) =>
        !(lower < Math.Max(lowerShare, Underflow) || upper < Math.Max(upperShare, Underflow));

    /// <summary>The tail probabilities at x and their logarithms, given the fitted ones.</summary>
    public (Probability Z, double LogLower, double LogUpper) At(double x, Probability fitted)
    {
        bool isLow = fitted.Lower < lowerShare;
        if (!isLow && !(fitted.Upper < upperShare))
        {
            return IsOrdinary(fitted.Lower, fitted.Upper)
                ? (fitted, Math.Log(fitted.Lower), Math.Log(fitted.Upper))
                : (fitted, distribution.LogCdf(x), distribution.LogSurvival(x));
        }

        double distance = isLow ? lowerStart - x : x - upperStart;
        double logTail = Math.Log(isLow ? lowerShare : upperShare) - (distance > 0 ? distance / decayLength : 0);
        Probability tails = Probability.FromLower(Math.Exp(logTail));
        return isLow ? (tails, logTail, tails.LogUpper) : (tails.Complement, tails.LogUpper, logTail);
    }
}
