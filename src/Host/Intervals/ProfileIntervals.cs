namespace Tailfit.Host;

/// <summary>The values at which the profile likelihood has fallen by half a χ² point.</summary>
internal sealed class ProfileIntervals : IntervalSource
{
    private readonly FittedModel model;

    public ProfileIntervals(FittedModel model, double level)
        : base(IntervalMethod.Profile, level)
    {
        this.model = model;
        Warning = ObservedInformation.HasAbruptEnd(model)
            ? "The fit has an abrupt, estimated end point, so its profile intervals are too short near that end. --interval bootstrap is safer."
            : null;
    }

    public override ConfidenceDistribution Quantile(Probability p) =>
        ConfidenceDistribution.Through(model.Distribution.Quantile(p), ProfileLikelihood.QuantileInterval(model, p, Level), Level);

    public override Interval Parameter(int index) => ProfileLikelihood.ParameterInterval(model, index, Level);
}
