namespace Tailfit.Plugins.Bayes;

/// <summary>The default prior of a shape: normal in its link, and wide around the values that its family calls ordinary.</summary>
/// <param name="Unknown">The shape.</param>
/// <param name="Mean">The mean of its link.</param>
/// <param name="Sd">The standard deviation of its link.</param>
internal sealed record ShapePrior(Unknown Unknown, double Mean, double Sd)
{
    /// <summary>The prior; null for an unknown that is no shape.</summary>
    public static ShapePrior? For(Unknown unknown)
    {
        if (unknown is not { IsSlope: false, Parameter.Role: ParameterRole.Shape })
        {
            return null;
        }

        // Rounded, so that the prior is exactly what is stated.
        Unknown link = unknown with { Origin = 0, Unit = 1 };
        double[] ordinary = [.. unknown.Parameter.Typical.Select(link.CoordinateOf).Where(double.IsFinite)];
        return ordinary.Length < 2 ? new(unknown, Math.Round(ordinary.FirstOrDefault(), 2), 2)
            : new(unknown, Math.Round((ordinary.Min() + ordinary.Max()) / 2, 2) + 0.0, Math.Round(Math.Max(1, 2 * (ordinary.Max() - ordinary.Min())), 1));
    }

    public double LogDensity(double coordinate) =>
        StandardNormal.LogDensity((Unknown.Origin + (Unknown.Unit * coordinate) - Mean) / Sd) + Math.Log(Unknown.Unit / Sd);

    public string Description(string link) => $"{link} ~ normal({Text.Number(Mean)}, {Text.Number(Sd)})";
}
