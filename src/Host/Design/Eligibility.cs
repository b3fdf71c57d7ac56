namespace Tailfit.Host;

/// <summary>What keeps a fit that passes from speaking for the tail in question. The phrases stand beside its verdict.</summary>
internal static class Eligibility
{
    public const string ReachesBelowZero = "reaches below zero";
    public const string TooFlexible = "too flexible";

    // From this tail exponent the density meets its end point steeply, and the end hugs the most extreme observation.
    private const double AbruptEnd = 0.5;

    private const double NegligibleShareBelowZero = 1e-4;

    /// <summary>The objection to this fit, whatever the other fits are; null if there is none.</summary>
    public static string? Objection(FittedModel model, Tail tail, bool isPositive)
    {
        IDistribution fit = model.Distribution;
        bool isUpper = tail == Tail.Upper;
        if (!model.Family.Uses.HasFlag(isUpper ? FamilyUses.UpperTail : FamilyUses.LowerTail))
        {
            return $"not for the {(isUpper ? "upper" : "lower")} tail";
        }

        (double end, double exponent) = isUpper ? (fit.Support.Upper, fit.TailExponents.Upper) : (fit.Support.Lower, fit.TailExponents.Lower);
        if (double.IsFinite(end) && exponent >= AbruptEnd && !IsKnownEnd(model, end))
        {
            return isUpper ? "has a hard ceiling" : "has a hard floor";
        }

        if (!fit.TailExponents.HasMoment(1))
        {
            return "has no mean";
        }

        return !isUpper && isPositive && fit.Cdf(0) > NegligibleShareBelowZero ? ReachesBelowZero : null;
    }

    // An end at zero is the family's own, and one at a fixed parameter is the user's. Neither was taken from the data.
    private static bool IsKnownEnd(FittedModel model, double end) => end == 0 || model.Options.Fixed.Values.Contains(end);
}
