namespace Tailfit.Host;

/// <summary>Profile intervals with the small-sample correction of <see cref="ModifiedRoot"/>.</summary>
internal sealed class ModifiedProfileIntervals(FittedModel model, double level) : IntervalSource(IntervalMethod.Profile, level)
{
    public override ConfidenceDistribution Quantile(Probability p) =>
        ConfidenceDistribution.Through(model.Distribution.Quantile(p), ProfileLikelihood.QuantileInterval(model, p, Level, isModified: true), Level);

    public override Interval Parameter(int index) => ProfileLikelihood.ParameterInterval(model, index, Level, isModified: true);
}
