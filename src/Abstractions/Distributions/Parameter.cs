namespace Tailfit.Abstractions;

/// <summary>One parameter of a family.</summary>
/// <param name="Name">The name used on the command line and in results.</param>
/// <param name="Role">How it follows a change of units.</param>
/// <param name="Domain">The values that it may take.</param>
public sealed record Parameter(string Name, ParameterRole Role, Interval Domain)
{
    /// <summary>Whether the finite ends of <see cref="Domain"/> are allowed too.</summary>
    public bool IncludesEnds { get; init; }

    /// <summary>A few ordinary values, the most usual first. Searches start from them and checks use them. Optional.</summary>
    public IReadOnlyList<double> Typical { get; init; } = [];

    /// <summary>A location, with any value.</summary>
    public static Parameter Location(string name = "location") => new(name, ParameterRole.Location, Interval.All);

    /// <summary>A positive scale.</summary>
    public static Parameter Scale(string name = "scale") => new(name, ParameterRole.Scale, Interval.Positive);

    /// <summary>A shape, with its domain and a few ordinary values.</summary>
    public static Parameter Shape(string name, Interval domain, params double[] typical) =>
        new(name, ParameterRole.Shape, domain) { Typical = [.. typical] };

    /// <summary>Whether the value is finite and in the domain.</summary>
    public bool Allows(double value) =>
        IncludesEnds ? double.IsFinite(value) && Domain.Contains(value) : value > Domain.Lower && value < Domain.Upper;

    /// <summary>The parameter's value after the data x become <paramref name="shift"/> + <paramref name="factor"/>·x.</summary>
    public double Rescale(double value, double shift, double factor) => Role switch
    {
        ParameterRole.Location => shift + (factor * value),
        ParameterRole.Scale => factor * value,
        ParameterRole.InverseScale => value / factor,
        ParameterRole.LogScale => value + Math.Log(factor),
        ParameterRole.Log10Scale => value + Math.Log10(factor),
        _ => value,
    };
}
