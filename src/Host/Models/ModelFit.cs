namespace Tailfit.Host;

/// <summary>A strict maximum of a model's likelihood. For one thread.</summary>
internal sealed record ModelFit(RowLikelihood Likelihood, LocalMaximum Maximum)
{
    public LinearModel Model => Likelihood.Model;

    public double[] Point { get; } = Maximum.PointAt(Maximum.Coordinates);

    public double LogLikelihood => Maximum.Value;

    /// <inheritdoc cref="LocalMaximum.Charted"/>
    public ModelFit Charted() => new(Likelihood, Maximum.Charted(Model.Unknowns, point => Model.Member(point)));
}
