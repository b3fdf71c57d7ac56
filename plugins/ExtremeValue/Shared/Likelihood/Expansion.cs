namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// A log-likelihood and its derivatives for the move y → (1 + stretch)·y + shift, in which it is concave, and for a change
/// of the curvature.
/// </summary>
internal record struct Expansion(
    double Value, double ByStretch, double ByShift, double ByCurvature, double StretchStretch, double StretchShift, double ShiftShift,
    double StretchCurvature, double ShiftCurvature)
{
    /// <summary>A function of one y, from its derivatives there and from dy/d(curvature).</summary>
    public static Expansion Of((double Value, double Slope, double Second) f, double y, double rate) =>
        new(f.Value, f.Slope * y, f.Slope, f.Slope * rate, f.Second * y * y, f.Second * y, f.Second, ((f.Second * y) + f.Slope) * rate, f.Second * rate);

    /// <summary>ln(e^outer − e^inner), for inner &lt; outer.</summary>
    public static Expansion LogDifference(Expansion outer, Expansion inner)
    {
        Expansion gap = inner.Plus(outer, -1);
        double odds = 1 / Special.Expm1(-gap.Value), secondDerivative = odds * (1 + odds);
        Expansion result = outer.Plus(gap, -odds);
        result.Value = outer.Value + Special.LogOneMinusExp(gap.Value);
        result.StretchStretch -= secondDerivative * gap.ByStretch * gap.ByStretch;
        result.StretchShift -= secondDerivative * gap.ByStretch * gap.ByShift;
        result.ShiftShift -= secondDerivative * gap.ByShift * gap.ByShift;
        result.StretchCurvature -= secondDerivative * gap.ByStretch * gap.ByCurvature;
        result.ShiftCurvature -= secondDerivative * gap.ByShift * gap.ByCurvature;
        return result;
    }

    public readonly Expansion Plus(in Expansion other, double weight) => new(
        Value + (weight * other.Value),
        ByStretch + (weight * other.ByStretch),
        ByShift + (weight * other.ByShift),
        ByCurvature + (weight * other.ByCurvature),
        StretchStretch + (weight * other.StretchStretch),
        StretchShift + (weight * other.StretchShift),
        ShiftShift + (weight * other.ShiftShift),
        StretchCurvature + (weight * other.StretchCurvature),
        ShiftCurvature + (weight * other.ShiftCurvature));

    /// <summary>The value and the slope in the curvature after a Newton step, to second and to first order in its size.</summary>
    public readonly Expansion After(double stretch, double shift) => this with
    {
        Value = Value + (((stretch * ByStretch) + (shift * ByShift)) / 2),
        ByStretch = 0,
        ByShift = 0,
        ByCurvature = ByCurvature + (stretch * StretchCurvature) + (shift * ShiftCurvature),
    };
}
