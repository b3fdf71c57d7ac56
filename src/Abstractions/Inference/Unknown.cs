namespace Tailfit.Abstractions;

/// <summary>
/// One estimate of an <see cref="EstimationProblem"/>. Its link takes its domain onto the whole line, and is the identity, a logarithm or a
/// logit. The link of its value is Origin + Unit·coordinate.
/// </summary>
/// <param name="Name">A parameter's name, or "parameter:term" for a slope. A parameter with terms is taken at their mean.</param>
/// <param name="Parameter">The parameter that it is, or that it is a slope of.</param>
/// <param name="Origin">The link at coordinate 0.</param>
/// <param name="Unit">The link's step for a step of 1 in the coordinate. It is positive.</param>
/// <param name="IsSlope">Whether it is a slope, in the data's units.</param>
public sealed record Unknown(string Name, Parameter Parameter, double Origin, double Unit, bool IsSlope = false)
{
    /// <summary>The values that it may take.</summary>
    public Interval Domain => IsSlope ? Interval.All : Parameter.Domain;

    /// <summary>Its value at a coordinate.</summary>
    public double ValueAt(double coordinate) => new Link(Domain).Undo(Origin + (Unit * coordinate));

    /// <summary>The coordinate of a value.</summary>
    public double CoordinateOf(double value) => (new Link(Domain).Apply(value) - Origin) / Unit;

    /// <summary>The size of the value's derivative by the coordinate, at a value. It turns a density of values into one of coordinates.</summary>
    public double DerivativeAt(double value) => Unit * new Link(Domain).Slope(value);

    /// <summary>A family's parameter, with coordinate 0 at its value in this member.</summary>
    internal static Unknown Around(IDistribution member, int index)
    {
        Parameter parameter = member.Family.Parameters[index];
        var link = new Link(parameter.Domain);
        double value = member.Parameters[index];
        double unit = !link.IsIdentity ? 1 : parameter.Role switch
        {
            ParameterRole.Location or ParameterRole.Scale => member.Quantile(0.75) - member.Quantile(0.25),
            ParameterRole.InverseScale => Math.Abs(value),
            _ => 1,
        };
        return new(parameter.Name, parameter, link.Apply(value), unit);
    }
}
