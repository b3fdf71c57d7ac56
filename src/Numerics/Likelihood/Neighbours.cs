namespace Tailfit.Numerics;

/// <summary>The members on either side of a maximum, along one conjugate axis of its Hessian; null where there is none.</summary>
internal sealed record Neighbours(IDistribution? Behind, IDistribution? Ahead)
{
    /// <summary>How far each lies from the maximum, in standard errors.</summary>
    public const double Distance = 0.01;

    /// <summary>The change of a quantity over one standard error along the axis.</summary>
    public double Slope(Func<IDistribution, double> quantity) =>
        Behind is null || Ahead is null ? double.NaN : (quantity(Ahead) - quantity(Behind)) / (2 * Distance);
}
