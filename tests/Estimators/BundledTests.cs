using Tailfit.Plugins.Classical;
using Tailfit.Plugins.ExtremeValue;
using Tailfit.Plugins.Fpld;
using Tailfit.Plugins.Gld;
using static Tailfit.Estimators.Tests.Plain;

namespace Tailfit.Estimators.Tests;

/// <summary>The generic fitters on the bundled families, against those families' own fitters where they have them.</summary>
public class BundledTests
{
    private static readonly FitOptions Loaded = new()
    {
        Catalog = Plain.Catalog.With(new ClassicalPlugin()).With(new ExtremeValuePlugin())
            .With(new GldPlugin()).With(new FpldPlugin()),
    };

    public static TheoryData<string> WithOwnLikelihood =>
        [.. Loaded.Catalog.Families.Where(family => Loaded.Catalog.FindFitter(family, "ml").Family is not null
            && family.Parameters.Count < 4).Select(family => family.Id)];

    [Theory]
    [MemberData(nameof(WithOwnLikelihood))]
    public void Likelihood_agrees_with_the_family_s_own(string id)
    {
        IFamily family = Loaded.Catalog.GetFamily(id);
        IDistribution parent = family.Create([.. family.Parameters.Select((parameter, i) =>
            parameter.Typical.Count > 0 ? parameter.Typical[0] : i + 1)]);
        for (int seed = 0; seed < Seeded.Cases(2, 50); seed++)
        {
            double[] values = [.. Draw(parent, 60, seed).Order()];
            double step = (values[45] - values[15]) / 4;
            Sample[] samples =
            [
                Sample.Of(values),
                Sample.Of([.. values.Select(x => Math.Ceiling(x / step) * step)]),
                Sample.SmallestOf(values.AsSpan(0, 45), 60),
                Sample.Of([],
                    values.Select(x => new CensoredGroup(Math.Floor(x / step) * step, (Math.Floor(x / step) + 1) * step))),
            ];
            foreach (Sample sample in samples)
            {
                IFitter own =
                    Loaded.Catalog.FindFitter(family, "ml", sample.IsComplete ? FitterAbilities.None : FitterAbilities.Censoring);
                FitOutcome expected = own.Fit(family, sample, Loaded), found = Fit("ml", family, sample);
                Assert.NotEqual(FitStatus.Failed, found.Status);
                Assert.Equal(expected.Status, found.Status);
                Near.Absolute(expected.Best?.LogLikelihood(sample) ?? 0, found.Best?.LogLikelihood(sample) ?? 0,
                    1e-6, $"seed {seed}");
            }
        }
    }

    // The best that R's gld 2.6.7 finds. For wind, the lower end point lies on the smallest value, at a cusp of the density.
    [Theory]
    [InlineData("trees", -206.0746675)]
    [InlineData("twins", -185.5680293)]
    [InlineData("wind", -170.0561687)]
    [InlineData("waves", -164.6293624)]
    public void Fkml_reaches_the_likelihood_of_r(string data, double floor)
    {
        foreach (double shift in new[] { 0, -22.3, 1e5 })
        {
            Sample sample = Examples.Load(data).Map(x => x + shift);
            Assert.InRange(Best("ml", Loaded.Catalog.GetFamily("gld-fkml"), sample, Loaded).LogLikelihood(sample),
                floor, floor + 0.1);
        }
    }

    [Theory]
    [InlineData("kappa", 0, 1, -0.1, 0.2)]
    [InlineData("wakeby", 0, 3, 4, 1, 0.1)]
    [InlineData("gld", 0, -0.2, -0.1, -0.15)]
    [InlineData("fpld", 0, 1, 0.3, 0.15, -0.1)]
    public void Families_with_several_shapes_recover_a_parent(string id, params object[] parameters)
    {
        IFamily family = Loaded.Catalog.GetFamily(id);
        IDistribution parent = family.Create([.. parameters.Select(value => Convert.ToDouble(value, null))]);
        Sample sample = Sample.Of([.. Enumerable.Range(1, 200).Select(i => parent.Quantile(i / 201.0))]);
        Assert.True(Best("ml", family, sample, Loaded).LogLikelihood(sample) > parent.LogLikelihood(sample));

        // The parent makes these spacings all equal and these residuals all 0, which no other distribution can better.
        foreach (string method in new[] { "mps", "ls", "lad" })
        {
            Near.Absolute(parent.Parameters, Best(method, family, sample, Loaded with { ApproximateScores = true }).Parameters,
                1e-5, method);
        }
    }

    // The estimate is within a few thousandths of the parent at this size.
    [Theory]
    [InlineData("ml")]
    [InlineData("mps")]
    [InlineData("ls-median")]
    public void Fits_a_large_sample(string method)
    {
        IFamily gev = Loaded.Catalog.GetFamily("gev");
        Near.Absolute([0, 1, 0.2],
            Best(method, gev, Sample.Of(Draw(gev.Create(0, 1, 0.2), Seeded.Cases(100_000, 1_000_000)))).Parameters, 0.012);
    }

    [Theory]
    [InlineData("ls")]
    [InlineData("tlmom")]
    [InlineData("mps")]
    public void Zeros_rule_out_a_family_of_logarithms(string method)
    {
        FitOutcome outcome = Fit(method, Loaded.Catalog.GetFamily("lognormal"), Sample.Of(0, 0, 1, 2, 4, 7, 9), Loaded);
        Assert.Equal(FitStatus.NotApplicable, outcome.Status);
        Assert.Contains("2 zeros", outcome.Reason);
    }
}
