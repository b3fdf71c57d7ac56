namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// A member of a Hosking family as the searches see it. With z = (x − origin)/unit, its reduced variate is
/// y = steepness·(ln(1 + curvature·z)/curvature − centre).
/// </summary>
internal readonly record struct Estimate(double Origin, double Unit, double Curvature, double Steepness, double Centre)
{
    public double K => 0 - (Curvature / Steepness);

    public double Location => Origin + (Unit * Special.BoxCox(Curvature, Centre));

    public double Scale => Unit * Math.Exp(Curvature * Centre) / Steepness;

    public double EndPoint => Origin - (Unit / Curvature);

    /// <summary>The distance between the end point and the location: the scale of a Weibull or Fréchet law.</summary>
    public double PowerScale => Unit * Math.Exp(Curvature * Centre) / Math.Abs(Curvature);
}
