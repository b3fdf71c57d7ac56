namespace Tailfit.Abstractions;

/// <summary>A fitter that can show its search: the profile likelihood or R² against the threshold.</summary>
public interface ICriterionCurveSource : IFitter
{
    /// <summary>The curve for these data, whether or not it has a maximum; null if it cannot be drawn.</summary>
    Curve? Trace(IFamily family, Sample sample, FitOptions options);
}
