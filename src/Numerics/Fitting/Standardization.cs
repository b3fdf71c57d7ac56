namespace Tailfit.Numerics;

/// <summary>
/// A change of units that brings a sample to the order of 1. A search that works in these units, and carries its
/// result back, does not depend on the user's.
/// </summary>
/// <param name="Origin">What is subtracted from the data.</param>
/// <param name="Unit">What they are then divided by.</param>
public readonly record struct Standardization(double Origin, double Unit)
{
    /// <summary>The median and a robust spread of the sample, as far as the family's parameters can take them up.</summary>
    public static Standardization For(IFamily family, Sample sample)
    {
        bool canShift = family.Parameters.Any(parameter => parameter.Role == ParameterRole.Location);
        bool canScale = family.Parameters.Any(parameter => parameter.Role is not (ParameterRole.Shape or ParameterRole.Location))
            || family.Parameters.Count(parameter => parameter.Role == ParameterRole.Location) > 1;
        ReadOnlySpan<double> points = sample.IsComplete ? sample.Values : Landmarks(sample);
        if (points.IsEmpty)
        {
            return new(0, 1);
        }

        double median = points[points.Length / 2];
        double spread = canShift ? points[^(1 + (points.Length / 4))] - points[points.Length / 4] : Math.Abs(median);
        double fallback = canShift ? points[^1] - points[0] : Math.Max(points[^1], -points[0]);
        double unit = spread > 1e-6 * fallback ? spread : fallback;
        return new(canShift ? median : 0, canScale && unit > 0 ? unit : 1);
    }

    /// <summary>The units in which the distribution's location is 0 and its scale 1, as far as it has them.</summary>
    public static Standardization For(IDistribution distribution)
    {
        double origin = double.NaN, unit = 0;
        for (int i = 0; i < distribution.Parameters.Length; i++)
        {
            double value = distribution.Parameters[i];
            ParameterRole role = distribution.Family.Parameters[i].Role;
            origin = role == ParameterRole.Location && double.IsNaN(origin) ? value : origin;
            unit = Math.Max(unit, role switch
            {
                ParameterRole.Location => Math.Abs(value - origin),
                ParameterRole.Scale => Math.Abs(value),
                ParameterRole.InverseScale => 1 / Math.Abs(value),
                ParameterRole.LogScale => Math.Exp(value),
                ParameterRole.Log10Scale => Math.Pow(10, value),
                _ => 0,
            });
        }

        return new(double.IsNaN(origin) ? 0 : origin, double.IsNormal(unit) ? unit : 1);
    }

    /// <summary>
    /// A sample in standard units, rounded to about ten decimals so that it is the same to the last bit in whatever units it
    /// was given. A search with several shapes needs that, since a last bit can send it to another maximum. A sample with
    /// finer detail comes back as it is.
    /// </summary>
    public static Sample Rounded(Sample standard)
    {
        const double Marks = 1L << 32, FinestGap = 1e-7, Largest = 1e5;
        ReadOnlySpan<double> points = standard.IsComplete ? standard.Values : Landmarks(standard);
        for (int i = 0; i < points.Length; i++)
        {
            if (Math.Abs(points[i]) is (> 0 and < FinestGap) or > Largest || (i > 0 && points[i] - points[i - 1] is > 0 and < FinestGap))
            {
                return standard;
            }
        }

        return standard.Map(static value => Math.Round(value * Marks) / Marks);
    }

    /// <summary>The sample in standard units.</summary>
    public Sample Apply(Sample sample) => sample.Standardize(Origin, Unit);

    /// <summary>A parameter's value in standard units.</summary>
    public double Apply(Parameter parameter, double value) =>
        parameter.Role == ParameterRole.Location ? (value - Origin) / Unit : parameter.Rescale(value, 0, 1 / Unit);

    /// <summary>A parameter's value back in the data's units.</summary>
    public double Undo(Parameter parameter, double value) => parameter.Rescale(value, Origin, Unit);

    /// <summary>The distribution in standard units; null if rounding makes it invalid.</summary>
    public IDistribution? Apply(IDistribution distribution) => Convert(distribution, Apply);

    /// <summary>The distribution back in the data's units; null if rounding makes it invalid.</summary>
    public IDistribution? Undo(IDistribution distribution) => Convert(distribution, Undo);

    private static IDistribution? Convert(IDistribution distribution, Func<Parameter, double, double> convert) =>
        distribution.Family.TryCreate([.. distribution.Family.Parameters.Zip(distribution.Parameters.ToArray(), convert)]);

    private static double[] Landmarks(Sample sample)
    {
        IEnumerable<double> limits = sample.Censored.ToArray().SelectMany(group => new[] { group.Lower, group.Upper });
        return [.. sample.Values.ToArray().Concat(limits.Where(double.IsFinite)).Order()];
    }
}
