namespace Tailfit.Families.Tests;

/// <summary>Runs the kernels at every width. The width is the whole process's, so no other test runs beside these.</summary>
[CollectionDefinition(nameof(WidthTests), DisableParallelization = true)]
[Collection(nameof(WidthTests))]
public class WidthTests
{
    // More than a block, and not a whole number of registers at any width.
    private const int Size = 75;

    private static readonly int[] Widths = [2, 4, 8];

    [Theory]
    [MemberData(nameof(Bundled.Families), MemberType = typeof(Bundled))]
    public void Every_width_gives_the_same_bits_and_agrees_with_the_scalar_forms(string id)
    {
        double[] p = [0, 1e-9, .. Enumerable.Range(1, Size).Select(i => i / (Size + 1.0)), 1 - 1e-7, 1];
        foreach (IDistribution member in Members(id))
        {
            double[] quantiles = Array.ConvertAll(p, member.Quantile);
            double[] x = [.. quantiles[2..^2], double.NegativeInfinity, member.Quantile(0.3), member.Support.Upper + 1, member.Quantile(0.999)];
            double[][][] results = AtEachWidth(() =>
            {
                // A member may keep what it has computed.
                IDistribution fresh = member.Family.Create(member.Parameters);
                double[][] forms = [new double[p.Length], new double[x.Length], new double[x.Length], new double[x.Length], new double[Size], new double[x.Length]];
                fresh.Quantile(p, forms[0]);
                fresh.Tails(x, forms[1], forms[2]);
                fresh.LogDensity(x, forms[3]);
                fresh.Draw(new RandomSource(1), forms[4]);
                fresh.LogSurvival(x, forms[5]);
                return forms;
            });

            Assert.All(results, forms => Assert.Equal(results[0], forms));
            double spread = member.Quantile(0.75) - member.Quantile(0.25);
            Agree(quantiles, results[0][0], 1e-12, spread, $"quantiles of {member}");
            Near.Relative(Array.ConvertAll(x, member.Cdf), results[0][1], 1e-11, $"CDF of {member}");
            Near.Relative(Array.ConvertAll(x, member.Survival), results[0][2], 1e-11, $"survival of {member}");
            Near.Relative(Array.ConvertAll(x, member.LogSurvival), results[0][5], 1e-11, $"log survival of {member}");
            Agree(Array.ConvertAll(x, member.LogDensity), results[0][3], 1e-11, 1, $"log density of {member}");
            Assert.All(AtEachWidth(() => member.LogLikelihood(x.AsSpan(0, Size))), sum => Near.Absolute(results[0][3][..Size].Sum(), sum, 1e-11));
        }
    }

    // Sums are taken in another order at each width, so a search may stop elsewhere within its tolerance.
    [Theory]
    [MemberData(nameof(Bundled.Families), MemberType = typeof(Bundled))]
    public void Every_width_gives_the_same_fits(string id)
    {
        IDistribution parent = Members(id)[0];
        Sample sample = Sample.Of([.. Enumerable.Range(1, Size).Select(i => parent.Quantile((i + (0.3 * Math.Sin(i))) / (Size + 1)))]);
        foreach (IFitter fitter in Bundled.Catalog.Methods.Select(method => Bundled.Catalog.FindFitter(parent.Family, method)).Where(fitter => fitter?.Family == id))
        {
            FitOutcome[] outcomes = AtEachWidth(() => fitter.Fit(parent.Family, sample, new FitOptions { Catalog = Bundled.Catalog }));
            foreach (FitOutcome outcome in outcomes)
            {
                Assert.Equal((outcomes[0].Status, outcomes[0].Solutions.Count), (outcome.Status, outcome.Solutions.Count));
                Agree(outcomes[0].Best?.Parameters.ToArray() ?? [], outcome.Best?.Parameters.ToArray() ?? [], 1e-7, 1, $"{id} by {fitter.Method}");
            }
        }
    }

    [Fact]
    public void Every_width_gives_the_same_statistics()
    {
        IDistribution member = Members("gev")[0];
        double[] values = new double[Size];
        member.Draw(new RandomSource(1), values);
        var model = new FittedModel(member.Family, Bundled.Catalog.FindFitter(member.Family, Methods.LMoments)!, new FitOptions(), Sample.Of(values), member);
        double[][] results = AtEachWidth<double[]>(() =>
        [
            .. SampleStatistics.LMoments(values, 5), .. SampleStatistics.LMoments(values, 7, new(1, 2)), .. SampleStatistics.Moments(values, 5),
            .. new[] { "ad", "cvm", "ks" }.Select(test => Bundled.Catalog.GetTest(test).Statistic(model)),
        ]);
        Assert.All(results, result => Agree(results[0], result, 1e-13, 1, "statistics"));
    }

    private static IDistribution[] Members(string id)
    {
        IFamily family = Bundled.Catalog.GetFamily(id);
        IDistribution[] members =
        [
            .. Enumerable.Range(0, 4)
                .Select(turn => family.TryCreate([.. family.Parameters.Select(parameter => parameter.Typical.Count == 0 ? 1 : parameter.Typical[turn % parameter.Typical.Count])]))
                .OfType<IDistribution>(),
        ];
        Assert.NotEmpty(members);
        return members;
    }

    private static void Agree(double[] expected, double[] actual, double tolerance, double unit, string what)
    {
        for (int i = 0; i < expected.Length; i++)
        {
            Near.Absolute(expected[i], actual[i], double.IsFinite(expected[i]) ? tolerance * (unit + Math.Abs(expected[i])) : 0, $"{what}[{i}]");
        }
    }

    private static TResult[] AtEachWidth<TResult>(Func<TResult> work)
    {
        int own = VectorMath.Lanes;
        try
        {
            return Array.ConvertAll(Widths, width =>
            {
                VectorMath.Lanes = width;
                return work();
            });
        }
        finally
        {
            VectorMath.Lanes = own;
        }
    }
}
