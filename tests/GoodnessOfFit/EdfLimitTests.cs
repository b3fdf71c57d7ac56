using System.Globalization;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using static Tailfit.GoodnessOfFit.Tests.Bundled;

namespace Tailfit.GoodnessOfFit.Tests;

public class EdfLimitTests
{
    // The file holds the entries of Coronel-Brizio (1994), tables 4.6-4.17 and 5.1-5.3, recomputed apart from this code with
    // exact scores and 400 nodes.
    [Fact]
    public void All_1512_published_points_are_computed()
    {
        string[][] lines = [.. File.ReadLines(Path.Combine(Examples.Root, "tests", "GoodnessOfFit", "edf-points.csv"))
            .Select(line => line.Split(','))];
        static double Parse(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        int compared = 0;
        foreach (string[] cells in lines.Skip(1))
        {
            Dictionary<string, double> truth = new() { ["location"] = 10, ["scale"] = 3 };
            if (cells[3] != "")
            {
                truth["shape"] = Parse(cells[3]);
            }

            double[] points = new PercentagePointsRequest(cells[1])
            {
                Family = cells[0],
                Method = "ml",
                Parameters = truth,
                Options = new FitOptions { Fixed = truth.Where(pair => !cells[2].Split(' ').Contains(pair.Key)).ToDictionary() },
                CensoredFraction = Parse(cells[4]),
                Levels = [.. lines[0][5..].Select(Parse)],
            }.Table().Values();
            foreach ((double expected, double actual) in cells[5..].Select(Parse).Zip(points))
            {
                Near.Absolute(expected, actual, Math.Max(1e-3 * expected, 1e-5), string.Join(' ', cells[..5]));
                compared++;
            }
        }

        Assert.Equal(1512, compared);
    }

    // The 10%, 5% and 1% points for the GEV with k = −0.1, from an independent computation with spline integration.
    [Theory]
    [InlineData("cvm", 0.0746, 0.0899, 0.1263)]
    [InlineData("ad", 0.4830, 0.5708, 0.7784)]
    [InlineData("watson", 0.0741, 0.0893, 0.1253)]
    public void L_moment_fits_have_their_own_limit(string test, params double[] expected) => Near.Absolute(
        expected,
        new PercentagePointsRequest(
            test)
        { Family = "gev", Method = "lmom", Parameters = Named("k", -0.1), Levels = [0.1, 0.05, 0.01] }.Table().Values(),
        1e-4);

    // The classical 5% points with no parameter estimated. Watson's solves 2 Σ (−1)^(j−1) exp(−2 j² π² u) = 0.05.
    [Theory]
    [InlineData("cvm", 0.46136)]
    [InlineData("ad", 2.49237)]
    [InlineData("watson", 0.18688)]
    public void A_known_distribution_has_the_classical_limit(string test, double expected)
    {
        FittedModel model = Strangers.Known(QuantileOnly.Logistic.Create(3, 2), Sample.Of(1, 2, 3));
        Near.Relative(expected, Loaded.GetTest(test).NullDistribution(model).CriticalValue(0.05), 1e-4);
    }

    // The 5% point of A² for the GEV by maximum likelihood, computed with exact scores.
    [Theory]
    [InlineData(0, 0.6166)]
    [InlineData(-0.1, 0.6068)]
    public void A_quantile_function_is_enough(double k, double expected)
    {
        FittedModel model = Exact("gev", "ml", 20, 1e6, 30, k);
        model = model with { Family = QuantileOnly.Gev, Distribution = QuantileOnly.Gev.Create(1e6, 30, k) };
        Near.Absolute(expected, Loaded.GetTest("ad").NullDistribution(model).CriticalValue(0.05), 1e-4);
    }

    // The 30 smallest of 41 log lifetimes, computed apart from this code; the simulated values are from 200,000 samples.
    [Theory]
    [InlineData("cvm", 0.66865, 0.682)]
    [InlineData("ad", 0.7904, 0.803)]
    [InlineData("watson", 0.61185, 0.625)]
    public void The_censored_example_has_its_p_values(string test, double asymptotic, double simulated)
    {
        FittedModel model = Fit("gumbel-min", "ml", Sample.SmallestOf(Examples.Load("module").Map(Math.Log).Values[..30], 41));
        Near.Absolute(asymptotic, model.Run(test, PValueMethod.Asymptotic).PValue.Value, 1e-4);
        TestResult bootstrap = model.Run(test, PValueMethod.Bootstrap, Seeded.Cases(400, 20_000));
        Near.Absolute(simulated, bootstrap.PValue.Value, 3.5 * bootstrap.PStandardError.Value);
    }

    // The logarithm of a Weibull variable is a Gumbel one, and that of a lognormal variable a normal one.
    [Theory]
    [InlineData("weibull", "gumbel-min", 0.4)]
    [InlineData("lognormal", "normal", 2.5)]
    public void An_end_point_that_is_not_estimated_does_no_harm(string family, string ofLogarithms, double shape) => Near.Relative(
        Loaded.GetTest("ad").NullDistribution(Exact(ofLogarithms, "ml", 20, 0, 1)).CriticalValue(0.05),
        Loaded.GetTest("ad").NullDistribution(Exact(family, "ml", 20, 7, shape)).CriticalValue(0.05),
        1e-6);

    [Fact]
    public void There_is_no_limit_where_the_theory_fails()
    {
        IGofTest test = Loaded.GetTest("ad");
        Assert.Null(test.NullDistribution(Exact("weibull3", "ml", 20, 0, 1, 1.8)));
        Assert.Null(test.NullDistribution(Exact("exponential", "lmom", 20, 0, 1)));
        Assert.Null(test.NullDistribution(Exact("gev", "moments", 20, 0, 1, 0.1)));
        Assert.Equal("bootstrap", Exact("gev", "lmom", 500, 0, 1, -0.6).Run("ad", PValueMethod.Asymptotic).PMethod);
    }

    [Fact]
    public void Eigenvalues_agree_with_MathNet()
    {
        var random = new RandomSource();
        Matrix<double> half = Matrix<double>.Build.Dense(25, 25, (_, _) => random.NextUniform()), matrix = half + half.Transpose();
        double[] expected = [.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).Order()];
        Near.Absolute(expected, [.. SymmetricEigenvalues.Of(matrix.ToRowArrays()).Order()], 1e-12);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(20)]
    [InlineData(45)]
    public void Equal_weights_give_the_chi_square_distribution(double x) => Near.Absolute(
        MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(10, x / 2),
        new WeightedChiSquare(1, [.. Enumerable.Repeat(0.5, 20)]).UpperTail(1 + (x / 2)),
        1e-7);

    [Fact]
    public void The_cache_serves_a_shape_in_any_units_is_bounded_and_lets_a_family_go()
    {
        var cache = new ShapeCache<object>(capacity: 2);
        object Get(params double[] parameters) => cache.Get(QuantileOnly.Gev.Create(parameters), [], _ => new object());
        object first = Get(0, 1, 0.1);
        Assert.Same(first, Get(1e6, 49, 0.1));
        Assert.NotSame(Get(0, 1, 0.2), Get(0, 1, 0.3));
        Assert.NotSame(first, Get(0, 1, 0.1));

        WeakReference family = Remember(cache);
        GC.Collect();
        Assert.False(family.IsAlive);
        GC.KeepAlive(cache);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Remember(ShapeCache<object> cache)
    {
        IFamily family = Family.FromQuantile("brief", "Brief", [Parameter.Scale()], (p, v) => v[0] * p.Lower);
        cache.Get(family.Create(2), [], member => member);
        return new WeakReference(family);
    }
}
