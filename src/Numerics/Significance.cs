namespace Tailfit.Numerics;

/// <summary>The level at which fits are judged, and by which verdicts are explained.</summary>
internal static class Significance
{
    /// <summary>A p-value at or below this rejects a fit.</summary>
    public const double Level = 0.05;
}
