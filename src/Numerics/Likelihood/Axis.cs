namespace Tailfit.Numerics;

/// <summary>
/// Maps a parameter's domain to a coordinate in which a step of 1 is large everywhere. An open end moves to infinity,
/// and a closed one stays within reach.
/// </summary>
internal readonly struct Axis(Parameter parameter, int index)
{
    private readonly double lower = parameter.Domain.Lower, upper = parameter.Domain.Upper;
    private readonly bool closed = parameter.IncludesEnds;

    public Parameter Parameter => parameter;

    /// <summary>The parameter's position in its family.</summary>
    public int Index => index;

    /// <summary>The coordinates of the closed ends; infinite for open ones.</summary>
    public Interval Limits => closed ? new(ToCoordinate(lower), ToCoordinate(upper)) : Interval.All;

    /// <summary>The coordinate of the most usual value.</summary>
    public double Home =>
        parameter.Typical.Count > 0 && parameter.Allows(parameter.Typical[0]) ? ToCoordinate(parameter.Typical[0]) : 0;

    public double ToCoordinate(double value) => (closed, double.IsFinite(lower), double.IsFinite(upper)) switch
    {
        (true, _, _) or (_, false, false) => Math.Asinh(value),
        (_, true, true) => Math.Log((value - lower) / (upper - value)),
        (_, true, false) => Math.Log(value - lower),
        _ => -Math.Log(upper - value),
    };

    public double ToValue(double coordinate)
    {
        if (closed)
        {
            Interval limits = Limits;
            return coordinate <= limits.Lower ? lower : coordinate >= limits.Upper
                ? upper : Math.Clamp(Math.Sinh(coordinate), lower, upper);
        }

        return (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (false, false) => Math.Sinh(coordinate),
            (true, true) => lower + ((upper - lower) / (1 + Math.Exp(-coordinate))),
            (true, false) => lower + Math.Exp(coordinate),
            _ => upper - Math.Exp(-coordinate),
        };
    }

    /// <summary>The typical values, and then others spread over the domain.</summary>
    public double[] Ordinary(int most)
    {
        Axis self = this;
        Interval limits = Limits;
        double[] spread = double.IsInfinity(lower) && double.IsInfinity(upper)
            ? [0.1, -0.3, 0.6, 1.5, -1, 3] : [0.3, -0.6, 1.2, 2.5, -2, 4];
        IEnumerable<double> others = spread.Select(u => self.ToValue(
            double.IsFinite(limits.Lower) && double.IsFinite(limits.Upper)
                ? limits.Lower + ((limits.Upper - limits.Lower) / (1 + Math.Exp(-u)))
            : double.IsFinite(limits.Lower) ? limits.Lower + Math.Exp(u - 1)
            : double.IsFinite(limits.Upper) ? limits.Upper - Math.Exp(u - 1)
            : u));
        return [.. parameter.Typical.Where(parameter.Allows).Concat(others).Distinct().Take(most)];
    }
}
