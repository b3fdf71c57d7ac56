namespace Tailfit.Plugins.ExtremeValue;

/// <summary>λ1, λ2, τ3 and τ4 at location 0 and scale 1.</summary>
internal readonly record struct StandardLMoments(double L1, double L2, double T3, double T4)
{
    /// <summary>The first <paramref name="count"/> of them for location + scale·x. The scale may be negative.</summary>
    public double[] Rescale(double location, double scale, int count) =>
        new[] { location + (scale * L1), Math.Abs(scale) * L2, Math.Sign(scale) * T3, T4 }[..count];
}
