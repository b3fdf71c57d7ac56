namespace Tailfit.Plugins.ExtremeValue;

/// <summary>A first k and h for given L-moment ratios.</summary>
internal static class KappaStart
{
    public static (double K, double H) For(double t3, double t4) => (GpaFormulas.ShapeFromT3(t3), 1);
}
