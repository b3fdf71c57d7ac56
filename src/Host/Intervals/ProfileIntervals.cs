namespace Tailfit.Host;

/// <summary>The values at which the profile likelihood has fallen by half a χ² point.</summary>
internal sealed class ProfileIntervals(FittedModel model, double level) : IntervalSource(IntervalMethod.Profile, level)
{
    public override Interval Quantile(Probability p) => ProfileLikelihood.QuantileInterval(model, p, Level);

    public override Interval Parameter(int index) => ProfileLikelihood.ParameterInterval(model, index, Level);
}
