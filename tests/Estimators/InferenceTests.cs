using static Tailfit.Estimators.Tests.Plain;

namespace Tailfit.Estimators.Tests;

public class InferenceTests
{
    // Half the 90% point of χ² with one degree of freedom.
    private const double Fall = 1.352771727047702;

    private static readonly Sample Wind = Examples.Load("wind");

    [Theory]
    [InlineData(1)]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void Covariance_of_the_normal_has_its_closed_form(double unit)
    {
        FittedModel model = Model(Normal, Wind.Map(x => x * unit));
        double variance = Math.Pow(model.Distribution.Parameters[1], 2) / 50;
        Near.Absolute([variance, 0, 0, variance / 2], Cells(model), 1e-5 * variance);
    }

    // fgev of R's evd, whose shape is −k.
    [Fact]
    public void Covariance_of_the_gev_agrees_with_evd() => Near.Absolute(
        [0.704068, 0.457758, 0.041021, 0.457758, 0.581171, 0.001968, 0.041021, 0.001968, 0.022459],
            Cells(Model(QuantileOnly.Gev, Wind)), 2e-5);

    [Fact]
    public void Censored_exponential_has_its_closed_forms()
    {
        // With r failures and the total time T, ℓ = −r ln s − T/s.
        FittedModel model = Model(Exponential, Sample.SmallestOf([2, 5, 9, 14], 10), Fix(("location", 0)));
        const double Scale = 114 / 4.0;
        Near.Absolute([0, 0, 0, Scale * Scale / 4], Cells(model), 2e-3);
        Interval scale = ProfileLikelihood.ParameterInterval(model, 1, 0.9);
        Assert.InRange(Scale, scale.Lower, scale.Upper);
        Assert.All([scale.Lower, scale.Upper], end => Near.Absolute(Fall, 4 * (Math.Log(end / Scale) + (Scale / end) - 1), 1e-5));
        Interval median = ProfileLikelihood.QuantileInterval(model, Probability.FromLower(0.5), 0.9);
        Near.Relative([scale.Lower * Math.Log(2), scale.Upper * Math.Log(2)], [median.Lower, median.Upper], 1e-5);
        Assert.Equal(new Interval(0, 0), ProfileLikelihood.ParameterInterval(model, 0, 0.9));
    }

    [Fact]
    public void Covariance_is_withheld_where_theory_fails()
    {
        Assert.Contains("lower end point", ObservedInformation.Covariance(Model(Weibull3, Examples.Load("wire"))).Reason);
        Assert.Contains("lower end point", ObservedInformation.Covariance(Model(Exponential, Wind)).Reason);
        Assert.Contains("skew lies on its bound",
            ObservedInformation.Covariance(Model(SkewLogistic, Examples.Load("aircon"))).Reason);
        Assert.Contains("does not fall away",
            ObservedInformation.Covariance(Model(Normal, Wind) with { Distribution = Normal.Create(60, 5) }).Reason);
        Assert.NotNull(ObservedInformation.Covariance(Model(Weibull, Examples.Load("aircon"))).Matrix);
    }

    [Fact]
    public void Profile_of_the_normal_mean_has_its_closed_form()
    {
        FittedModel model = Model(Normal, Wind);
        double mean = model.Distribution.Parameters[0], half =
            model.Distribution.Parameters[1] * Math.Sqrt(Math.Exp(2 * Fall / 50) - 1);
        Interval interval = ProfileLikelihood.ParameterInterval(model, 0, 0.9);
        Near.Absolute([mean - half, mean + half], [interval.Lower, interval.Upper], 1e-5);
    }

    // R: uniroot on profiles that optim found from evd's dgev and qgev.
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e7, 1)]
    [InlineData(0, 1e-9)]
    public void Profiles_of_the_gev_agree_with_evd(double shift, double unit)
    {
        FittedModel model = Model(QuantileOnly.Gev, Wind.Map(x => shift + (unit * x)));
        Interval flood = ProfileLikelihood.QuantileInterval(model, Probability.FromUpper(0.01), 0.9), k =
            ProfileLikelihood.ParameterInterval(model, 2, 0.9);
        Near.Relative([66.4790319808, 214.8568558762], [(flood.Lower - shift) / unit, (flood.Upper - shift) / unit], 1e-5);
        Near.Relative([-0.697452724351, -0.202182229189], [k.Lower, k.Upper], 1e-5);
    }

    [Fact]
    public void A_profile_that_levels_off_gives_an_infinite_end()
    {
        // The Gumbel limit lies only 0.03 below the maximum for these data.
        FittedModel model = Model(Weibull3, Examples.Load("glass-46"));
        Interval shape = ProfileLikelihood.ParameterInterval(model, 2, 0.9);
        Assert.Equal(double.PositiveInfinity, shape.Upper);
        Assert.Equal(double.NegativeInfinity, ProfileLikelihood.ParameterInterval(model, 0, 0.9).Lower);
        double atEnd = Best("ml", Weibull3, model.Sample, Fix(("shape", shape.Lower))).LogLikelihood(model.Sample);
        Near.Absolute(Fall, model.Distribution.LogLikelihood(model.Sample) - atEnd, 1e-5);
    }

    [Fact]
    public void A_profile_stops_at_the_extreme_value()
    {
        // ℓ = −n ln(mean − location) − n, up to the smallest value.
        double least = Wind.Values[0], mean = Wind.Values.ToArray().Average();
        Interval location = ProfileLikelihood.ParameterInterval(Model(Exponential, Wind), 0, 0.9);
        Near.Relative([mean - ((mean - least) * Math.Exp(Fall / 50)), least], [location.Lower, location.Upper], 1e-6);
    }

    private static double[] Cells(FittedModel model) => [.. ObservedInformation.Covariance(model).Matrix.SelectMany(row => row)];
}
