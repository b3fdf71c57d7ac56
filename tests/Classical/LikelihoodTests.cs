using CsCheck;
using static Tailfit.Classical.Tests.Fit;

namespace Tailfit.Classical.Tests;

public class LikelihoodTests
{
    // Roots of the likelihood equations, from mpmath at 50 digits.
    [Theory]
    [InlineData("llano", "normal", 1000.6042045454545, 1446.9817395410614)]
    [InlineData("llano", "lognormal", 5.700045599032026, 1.8564787965912588)]
    [InlineData("llano", "gamma", 1916.2477734360684, 0.5221684890734395)]
    [InlineData("llano", "exponential", 4.62, 995.9842045454545)]
    [InlineData("llano", "uniform", 4.62, 9033.0)]
    [InlineData("twins", "normal", 5.366585365853658, 1.0969290683193937)]
    [InlineData("twins", "lognormal", 1.6579378953875337, 0.2153947773378086)]
    [InlineData("twins", "gamma", 0.23710964326401573, 22.633349247116442)]
    [InlineData("twins", "exponential", 2.81, 2.5565853658536586)]
    [InlineData("twins", "uniform", 2.81, 8.14)]
    [InlineData("llano", "gno", 280.381776610305, 551.7527544788381, -1.9907448312636455)]
    [InlineData("llano", "lognormal3", 3.2228229293314796, 5.624591181607638, 1.9907448312636455)]
    [InlineData("trees", "gno", 6.41267333262672, 2.511053595054637, -0.2591564904721859)]
    [InlineData("trees", "lognormal3", -3.276659897960986, 2.271025613482286, 0.2591564904721859)]
    [InlineData("trees", "pearson3", 6.740449438202247, 2.660973728378648, 0.8541200930026303)]
    [InlineData("twins", "gno", 5.369179699193283, 1.096913246738349, 0.004730221691739574)]
    [InlineData("twins", "pearson3", 5.366585365853658, 1.0969324653049721, -0.014726579118845728)]
    [InlineData("waves", "gno", 13.424584332821839, 6.535194057994024, -0.3266798805401148)]
    [InlineData("waves", "lognormal3", -6.5803025527405286, 2.995976587984908, 0.3266798805401148)]
    [InlineData("waves", "pearson3", 14.5166, 7.04971349149614, 0.9388591787023673)]
    [InlineData("glass-63", "gno", 1.540225173123119, 0.30478640091047504, 0.21564711565142117)]
    [InlineData("glass-63", "pearson3", 1.5066666666666666, 0.31451861112181295, -0.5556501552583111)]
    [InlineData("wind", "gno", 30.189069371306278, 7.463068487642063, -0.8563483187552893)]
    [InlineData("wind", "lognormal3", 21.474077674364892, 2.1650447262396186, 0.8563483187552893)]
    public void Fits_solve_the_likelihood_equations(string data, string family, params double[] expected) =>
        Near.Relative(expected, Best(family, "ml", Examples.Load(data)).Parameters, 1e-11);

    [Fact]
    public void Data_that_vary_very_little_keep_their_spread()
    {
        // With a coefficient of variation c = √(2/3)·2⁻³⁰, sdlog is c and the gamma shape is 1/c², to within c².
        Sample tight = Sample.Of(1073741823, 1073741824, 1073741825);
        double cv = Math.Sqrt(2.0 / 3) / 1073741824;
        Near.Relative(cv, Best("lognormal", "ml", tight).Parameters[1], 1e-14);
        Near.Relative(1 / (cv * cv), Best("gamma", "ml", tight).Parameters[1], 1e-14);
    }

    [Fact]
    public void The_logistic_fit_survives_outliers_and_ties()
    {
        Seeded.Check(Gen.Select(Gen.Int[2, 3000], Gen.Int[0, 12], Gen.Int[1, 1000]), Seeded.Cases(100, 3000), (c) =>
        {
            double[] values = [.. Draw(Member("gno", 0, 1, -c.Item2 / 2.0), c.Item1, c.Item3).Select(x => Math.Round(x)),
                -Math.Pow(10, c.Item2) - 9];
            IDistribution fit = Best("logistic", "ml", Sample.Of(values));
            double[] z = [.. values.Select(x => (x - fit.Parameters[0]) / fit.Parameters[1])];
            Near.Absolute([0, 1], [z.Average(y => Math.Tanh(y / 2)), z.Average(y => y * Math.Tanh(y / 2))], 1e-11);
        });
    }

    [Fact]
    public void The_exponential_takes_the_total_time_on_test()
    {
        // Epstein and Sobel (1954): the 4 smallest of 10.
        Sample sample = Sample.SmallestOf([2, 3, 7, 12], 10);
        Near.Relative([2, (16 + 60) / 4.0], Best("exponential", "ml", sample).Parameters, 1e-14);
        Near.Relative([0, (24 + 72) / 4.0], Best("exponential", "ml", sample, ("location", 0)).Parameters, 1e-14);
        Near.Relative([3.61, 0, 0, 361 * 3 / 16.0], CovarianceOf("exponential", sample), 1e-14);
        Near.Relative([0, 0, 0, 144], CovarianceOf("exponential", sample, ("location", 0)), 1e-14);
        Refused(Outcome("exponential", "ml", sample, ("location", 2.5)), FitStatus.NoSolution, "reach down to 2");
        Refused(Outcome("exponential", "ml", Sample.Of([], [CensoredGroup.Above(5, 9)])), FitStatus.NoSolution, "right-censored");
    }

    [Fact]
    public void The_uniform_extends_its_end_by_the_censored_share()
    {
        // The 4 smallest of 10 take up 4/10 of the width.
        Near.Relative([2, 27], Best("uniform", "ml", Sample.SmallestOf([2, 3, 7, 12], 10)).Parameters, 1e-14);
        Refused(Outcome("uniform", "ml", Sample.Of(1, 2, 3), ("upper", 2.5)), FitStatus.NoSolution, "beyond the fixed end 2.5");
        Refused(Outcome("uniform", "ml", Sample.Of([], [CensoredGroup.Below(1, 3), CensoredGroup.Above(2, 3)])),
            FitStatus.NoSolution, "no maximum");
    }

    [Theory]
    [InlineData("exponential")]
    [InlineData("uniform")]
    public void Exact_covariances_agree_with_simulation(string family)
    {
        const int Replicates = 40_000;
        IDistribution truth = Member(family, 0, 1);
        double[][] fits = [.. Enumerable.Range(0, Replicates).Select(i =>
            Best(family, "ml", Sample.Of(Draw(truth, 6, i))).Parameters.ToArray())];
        double Simulated(int i, int j) =>
            fits.Average(fit => fit[i] * fit[j]) - (fits.Average(fit => fit[i]) * fits.Average(fit => fit[j]));
        IFitter fitter = Fitter(family, "ml");
        var model = new FittedModel(truth.Family, fitter, FitOptions.Default, Sample.Of(Draw(truth, 6, 0)), truth);
        IReadOnlyList<IReadOnlyList<double>> exact = ((ICovarianceSource)fitter).Covariance(model).Matrix;

        // About four standard errors of the simulation.
        Near.Relative([exact[0][0], exact[1][1]], [Simulated(0, 0), Simulated(1, 1)], 0.06);
        Near.Absolute(exact[0][1], Simulated(0, 1), 0.02 * Math.Sqrt(exact[0][0] * exact[1][1]));
    }

    [Theory]
    [InlineData("exponential")]
    [InlineData("uniform")]
    public void No_neighbour_beats_a_fit_to_mixed_censoring(string family)
    {
        Seeded.Check(Gen.Int[0, 1_000_000], Seeded.Cases(150, 5000), seed =>
        {
            double[] values = Draw(Member(family, 1, 3), 14, seed), gaps = Draw(Member("uniform", 0, 1), 14, seed + 1);
            int exact = 2 + (seed % 5);
            Sample sample =
                Sample.Of(values.AsSpan(0, exact), values.Zip(gaps).Skip(exact).Select((unit, i) => ((i + seed) % 3) switch
            {
                0 => CensoredGroup.Above(unit.First - unit.Second),
                1 => CensoredGroup.Below(unit.First + unit.Second, 2),
                _ => new CensoredGroup(unit.First - unit.Second, unit.First + 0.3),
            }));
            IDistribution fit = Best(family, "ml", sample);
            double best = fit.LogLikelihood(sample);
            Assert.True(double.IsFinite(best));
            for (int i = 0; i < 48; i++)
            {
                double radius = Math.Pow(0.02, 1 + (i % 3)) * 10;
                IDistribution other = fit.Family.TryCreate(
                    [fit.Parameters[0] + (radius * Math.Cos(i)), fit.Parameters[1] + (radius * Math.Sin(i))]);
                Assert.True(other is null || other.LogLikelihood(sample) <= best + 1e-12, $"{other} beats {fit}");
            }
        });
    }

    private static double[] CovarianceOf(string family, Sample sample, params (string, double)[] known)
    {
        IDistribution fit = Best(family, "ml", sample, known);
        var fitter = (ICovarianceSource)Fitter(family, "ml");
        return [.. fitter.Covariance(new(fit.Family, fitter, Holding(known), sample, fit)).Matrix.SelectMany(row => row)];
    }
}
