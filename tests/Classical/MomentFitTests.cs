using CsCheck;
using static Tailfit.Classical.Tests.Fit;

namespace Tailfit.Classical.Tests;

public class MomentFitTests
{
    // From R's lmom 3.2, whose rational approximations are good to about five digits.
    [Theory]
    [InlineData("llano", "normal", 1000.604205, 1175.335936)]
    [InlineData("llano", "exponential", -325.6203801, 1326.224585)]
    [InlineData("llano", "gamma", 2289.931978, 0.4369580468)]
    [InlineData("llano", "gno", 479.5735614, 734.4843454, -1.058359824)]
    [InlineData("llano", "pearson3", 1000.604205, 1504.492393, 2.981690971)]
    [InlineData("llano", "lognormal3", -214.4100243, 6.542448308, 1.058359824)]
    [InlineData("trees", "normal", 6.740449438, 2.619710328)]
    [InlineData("trees", "exponential", 3.78442288, 2.956026558)]
    [InlineData("trees", "gamma", 1.058899822, 6.365521362)]
    [InlineData("trees", "gno", 6.50588706, 2.584557406, -0.1800436973)]
    [InlineData("trees", "pearson3", 6.740449438, 2.643442016, 0.5372534103)]
    [InlineData("trees", "lognormal3", -7.849280297, 2.664109972, 0.1800436973)]
    [InlineData("twins", "normal", 5.366585366, 1.108039969)]
    [InlineData("twins", "exponential", 4.116296148, 1.250289218)]
    [InlineData("twins", "gamma", 0.2312541203, 23.20644216)]
    [InlineData("twins", "gno", 5.385567004, 1.107497934, 0.03426835402)]
    [InlineData("twins", "pearson3", 5.366585366, 1.108405874, -0.1027844787)]
    [InlineData("wind", "normal", 34.0208, 10.22799921)]
    [InlineData("wind", "exponential", 22.47973878, 11.54106122)]
    [InlineData("wind", "gamma", 3.146834384, 10.81111868)]
    [InlineData("wind", "gno", 30.05175788, 7.402385851, -0.8786692442)]
    [InlineData("wind", "pearson3", 34.0208, 12.24086818, 2.482119198)]
    [InlineData("wind", "lognormal3", 21.627216, 2.131149099, 0.8786692442)]
    [InlineData("waves", "normal", 14.5166, 6.951730397)]
    [InlineData("waves", "exponential", 6.672412245, 7.844187755)]
    [InlineData("waves", "gamma", 3.537647694, 4.103461185)]
    [InlineData("waves", "gno", 13.37838345, 6.636581015, -0.3335602743)]
    [InlineData("waves", "pearson3", 14.5166, 7.164758719, 0.98397347)]
    [InlineData("waves", "lognormal3", -6.517813807, 2.990528621, 0.3335602743)]
    [InlineData("wire", "normal", 98681.62857, 45259.01926)]
    [InlineData("wire", "exponential", 47612.29412, 51069.33445)]
    [InlineData("wire", "gamma", 21941.41087, 4.49750607)]
    [InlineData("wire", "gno", 87628.3588, 40606.30265, -0.5098042538)]
    [InlineData("wire", "pearson3", 98681.62857, 48422.25076, 1.47886533)]
    [InlineData("wire", "lognormal3", 7977.586291, 11.28540701, 0.5098042538)]
    public void L_moment_fits_agree_with_lmom(string data, string family, params double[] expected) =>
        Near.Relative(expected, Best(family, "lmom", Examples.Load(data)).Parameters, 5e-5);

    // τ3 and λ2 from mpmath at 50 digits: the incomplete beta function, and the integral of Hosking and Wallis (1997), A.8.
    [Theory]
    [InlineData("pearson3", 0.001, 0.5641895659168321, 0.00016286750604118432)]
    [InlineData("pearson3", 0.1, 0.5640133018942471, 0.01628882127877986)]
    [InlineData("pearson3", -0.75, 0.554366827048016, -0.12295998667159065)]
    [InlineData("pearson3", 0.76, 0.5541059541445126, 0.1246195866647829)]
    [InlineData("pearson3", 2.0, 0.5, 0.3333333333333333)]
    [InlineData("pearson3", -5.0, 0.33158660710491966, -0.7056334614352265)]
    [InlineData("pearson3", 30.0, 0.06625931458810184, 0.9878476662789585)]
    [InlineData("gno", 1e-10, 0.5641895835477563, -4.886025119029199e-11)]
    [InlineData("gno", -1e-05, 0.5641895835712641, 4.886025119002055e-06)]
    [InlineData("gno", 0.2, 0.5736740881258537, -0.09750367130537872)]
    [InlineData("gno", -1.0, 0.8581592199471876, 0.46246435684236237)]
    [InlineData("gno", 3.0, 28.988671273459303, -0.9465402722274096)]
    [InlineData("gno", -5.0, 53645.617224153815, 0.9992226444400445)]
    public void L_moment_equations_are_solved_to_full_precision(string family, double shape, double l2, double t3)
    {
        double[] lmoments = Member(family, 0, 1, shape).LMoments(3);
        Near.Relative([l2, t3], lmoments.AsSpan(1), 1e-13);
        Near.Relative([1, shape], Match(family, "lmom", 0, l2, t3).Best.Parameters[1..], 1e-12);
    }

    [Fact]
    public void Every_possible_L_moment_ratio_is_matched()
    {
        Seeded.Check(Gen.Int[-25_000, 25_000], Seeded.Cases(1000, 100_000), index =>
        {
            double ratio = Probability.FromLogit(index / 1000.0).Lower;
            foreach (string family in new[] { "pearson3", "gno" })
            {
                Near.Relative([2, -ratio], Match(family, "lmom", 0, 2, -ratio).Best.LMoments(3).AsSpan(1), 1e-12, family);
            }

            foreach (string family in new[] { "gamma", "lognormal" })
            {
                Near.Relative([3, 3 * ratio], Match(family, "lmom", 3, 3 * ratio).Best.LMoments(2), 1e-12, family);
            }
        });
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("lognormal")]
    [InlineData("lognormal3")]
    [InlineData("gno")]
    [InlineData("logistic")]
    [InlineData("exponential")]
    [InlineData("gamma")]
    [InlineData("pearson3")]
    [InlineData("uniform")]
    public void Moment_fits_have_the_adjusted_moments_of_the_sample(string family)
    {
        // The ice set CDAT4 of Bartholomew (1995): mean, sd and adjusted skewness in 60-digit arithmetic.
        double[] targets = [108.313636364, 21.2737373949 * 21.2737373949, 0.491675869581];
        IDistribution fit = Best(family, "moments", Examples.Load("ice", "CDAT4"));
        Moments moments = fit.Moments();
        int count = fit.Parameters.Length;
        Near.Relative(targets.AsSpan(0, count), new[] { moments.Mean, moments.Variance, moments.Skewness }.AsSpan(0, count), 1e-10);
        Near.Relative(fit.Parameters, Match(family, "moments", targets).Best.Parameters, 1e-9);
    }

    [Theory]
    [InlineData("lmom")]
    [InlineData("moments")]
    [InlineData("ml")]
    public void Log_pearson3_is_pearson3_of_the_common_logarithms(string method)
    {
        Sample floods = Examples.Load("llano");
        Near.Relative(
            Best("pearson3", method, floods.Map(Math.Log10)).Parameters, Best("log-pearson3", method, floods).Parameters, 1e-12);
    }

    // The ice data of Bartholomew (1995), in 60-digit arithmetic: location and scale by lmom, moments and ml.
    [Theory]
    [InlineData("CDAT2", 117.286167321, 18.3390063425, 118.059090909, 17.6524758906, 117.249410024, 18.3537414251)]
    [InlineData("CDAT4", 106.912096043, 12.0695560254, 108.313636364, 11.7288261394, 106.945444366, 12.1362180257)]
    [InlineData("CDAT8", 2.46181284544, 0.501427609428, 2.54327272727, 0.523461502556, 2.46535221622, 0.48721930357)]
    [InlineData("CDAT9", 0.553542857143, 0.0714571428571, 0.5622, 0.0720335443233, 0.554012903842, 0.0699198449319)]
    [InlineData("CDAT12", 0.907403508772, 0.0827894736842, 0.919, 0.0835346828831, 0.909332711399, 0.0786787549812)]
    [InlineData("CDAT13", 0.694014447884, 0.104912280702, 0.704210526316, 0.101065532453, 0.695448791546, 0.101868649386)]
    [InlineData("CDAT14", 0.847259803922, 0.100562091503, 0.842888888889, 0.0961975553343, 0.846981078072, 0.0970714716654)]
    [InlineData("CDAT19", 109.723472317, 20.4736842105, 112.12987013, 20.8731061624, 109.814672806, 20.1435150165)]
    [InlineData("CDAT23", 118.767818253, 20.3180883243, 123.575862069, 20.9704221978, 119.163329645, 20.0676163501)]
    public void Logistic_fits_of_the_ice_data_are_reproduced(string set, params double[] expected)
    {
        Sample sample = Examples.Load("ice", set);
        double[] found =
            [.. new[] { "lmom", "moments", "ml" }.SelectMany(method => Best("logistic", method, sample).Parameters.ToArray())];
        Near.Relative(expected, found, 1e-10);
    }

    [Fact]
    public void The_logistic_takes_two_or_three_targets()
    {
        Near.Relative([5, 2], Match("logistic", "lmom", 5, 2).Best.Parameters, 0);
        Near.Relative([4.5, 2], Match("logistic", "lmom", 5, 2, 0.25).Best.Parameters, 0);
    }

    [Theory]
    [InlineData("exponential", "location", 20)]
    [InlineData("exponential", "scale", 20)]
    [InlineData("lognormal3", "location", 20)]
    [InlineData("uniform", "lower", 20)]
    [InlineData("uniform", "upper", 90)]
    [InlineData("pearson3", "skew", -0.3)]
    [InlineData("gno", "k", -0.3)]
    public void With_a_fixed_parameter_the_lower_moments_are_matched(string family, string name, double value)
    {
        Sample wind = Examples.Load("wind");
        IDistribution byLMoments = Best(family, "lmom", wind, (name, value)),
            byMoments = Best(family, "moments", wind, (name, value));
        int free = byMoments.Parameters.Length - 1;
        Near.Relative([value, value], [byLMoments.NamedParameters()[name], byMoments.NamedParameters()[name]], 0);
        Near.Relative(SampleStatistics.LMoments(wind.Values, free), byLMoments.LMoments(free), 1e-13);
        Moments sample = SampleStatistics.Moments(wind.Values), fitted = byMoments.Moments();
        Near.Relative(new[] { sample.Mean, sample.Variance * 50 / 49 }.AsSpan(0, free),
            new[] { fitted.Mean, fitted.Variance }.AsSpan(0, free), 1e-13);
    }

    [Fact]
    public void Data_that_a_family_cannot_take_get_a_reason()
    {
        Sample zeros = Sample.Of(0, 0, 1, 2, 5, 9), tied = Sample.Of(0, 0, 0, 0, 7);
        foreach (string method in new[] { "lmom", "moments", "ml" })
        {
            Refused(Outcome("lognormal", method, zeros), FitStatus.NotApplicable, "2 zeros");
            Refused(Outcome("log-pearson3", method, zeros), FitStatus.NotApplicable, "2 zeros rule out");
            Refused(Outcome("lognormal", method, Sample.Of(-1, 0, 2, 3)), FitStatus.NotApplicable, "2 zero or negative values");
            Refused(Outcome("gamma", method, Sample.Of(-1, 0, 2, 3)), FitStatus.NotApplicable, "the data have 1");
            Refused(Outcome("lognormal3", method, Examples.Load("glass-63")), FitStatus.NoSolution, "gno");
            Refused(Outcome("lognormal3", method, Sample.Of(0.1, 0.2, 0.3, 0.4, 0.5)), FitStatus.NoSolution, "gno");
        }

        Assert.Equal(FitStatus.Ok, Outcome("gamma", "lmom", zeros).Status);
        Refused(Outcome("gamma", "ml", zeros), FitStatus.NotApplicable, "Zeros rule out");
        Refused(Outcome("gamma", "lmom", tied), FitStatus.NoSolution, "must be less than");
        Refused(Outcome("pearson3", "lmom", tied), FitStatus.NoSolution, "all values but one");
        Refused(Outcome("gno", "lmom", tied), FitStatus.NoSolution, "all values but one");
        Refused(Outcome("exponential", "lmom", zeros, ("location", 4)), FitStatus.NoSolution, "above the lower bound 4");
        Refused(Outcome("pearson3", "moments", zeros, ("sd", 4)), FitStatus.NotApplicable, "can hold skew fixed");
        Refused(Match("normal", "moments", 1, -2), FitStatus.NoSolution, "variance is -2");
        Refused(Match("gno", "moments", 1, 2), FitStatus.NotApplicable, "needs 3");
    }
}
