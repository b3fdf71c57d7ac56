using Tailfit.Plugins.Estimators;

namespace Tailfit.Families.Tests;

/// <summary>The general likelihood search, on families of other plugins.</summary>
public class GenericLikelihoodTests
{
    private static readonly IFitter Generic =
        new EstimatorsPlugin().Fitters.First(fitter => fitter.Method == Methods.MaximumLikelihood);

    // The lambda families' own fitter maximizes over a smaller set: it keeps a tail probability of 1e-6 beyond each
    // extreme value, and bounds the exponents. Its likelihood can therefore be lower by design.
    public static TheoryData<string> FamiliesWithOwnFitter =>
    [
        .. Bundled.Catalog.Families.Select(family => Bundled.Catalog.FindFitter(family, "ml").Family).OfType<string>()
            .Except(["gld", "gld-fkml", "egld", "fpld"]),
    ];

    // Roots of the likelihood equations from mpmath at 30 digits, with the position of the fixed parameter or −1.
    [Theory]
    [InlineData("normal", -1, 14.02557997, 6.411736384)]
    [InlineData("lognormal", -1, 2.565989918, 0.4967274546)]
    [InlineData("logistic", -1, 13.79099231, 3.831676873)]
    [InlineData("gamma", -1, 3.186971314, 4.516369103)]
    [InlineData("gno", -1, 13.42853692, 6.376776856, -0.2884600828)]
    [InlineData("lognormal3", -1, -8.677734403, 3.095861339, 0.2884600828)]
    [InlineData("pearson3", -1, 14.33752435, 6.655575832, 0.8095056585)]
    [InlineData("log-pearson3", -1, 1.106230997, 0.2160369376, -0.6510225876)]
    [InlineData("pearson3", 2, 14.21156705, 6.434384759, 0.5)]
    [InlineData("log-pearson3", 2, 1.111831695, 0.2135441394, -0.2)]
    [InlineData("lognormal3", 0, -1.0, 2.645564834, 0.4569790062)]
    [InlineData("gamma", 1, 3.610649829, 4.0)]
    public void Censored_fits_solve_the_likelihood_equations(string id, int held, params double[] expected)
    {
        double[] waves = Examples.Values("waves");
        Sample sample = Sample.Of(
            [.. waves.Where(x => x is (> 6 and <= 12) or (> 14 and <= 22))],
            [
                CensoredGroup.Below(6, waves.Count(x => x <= 6)),
                new(12, 14, waves.Count(x => x is > 12 and <= 14)),
                CensoredGroup.Above(22, waves.Count(x => x > 22)),
            ]);
        IFamily family = Bundled.Catalog.GetFamily(id);
        var options = new FitOptions
        {
            Catalog = Bundled.Catalog,
            Fixed = family.Parameters.Where((_, i) => i == held).ToDictionary(parameter => parameter.Name, _ => expected[held]),
        };
        FitOutcome outcome = Bundled.Catalog.FindFitter(family, "ml", FitterAbilities.Censoring | FitterAbilities.FixedParameters)
            .Fit(family, sample, options);
        Assert.True(outcome.Status == FitStatus.Ok, outcome.Reason);
        Near.Relative(expected, outcome.Best.Parameters, 1e-5);
    }

    [Theory]
    [MemberData(nameof(FamiliesWithOwnFitter))]
    public void It_never_beats_a_familys_own_fitter(string id)
    {
        IFamily family = Bundled.Catalog.GetFamily(id);
        var options = new FitOptions { Catalog = Bundled.Catalog };
        string[] sets = ["waves", "glass-46", "wind", "wire", "trees", "twins", "glass-63", "module", "llano", "springs", "aircon"];
        Assert.All(sets.Take(Seeded.Cases(2, sets.Length)), data =>
        {
            Sample sample = Examples.Load(data);
            FitOutcome own = Bundled.Catalog.FindFitter(family, "ml").Fit(family, sample, options);
            if (Generic.Fit(family, sample, options).Best is { } found)
            {
                Assert.True(own.Best?.LogLikelihood(sample) >= found.LogLikelihood(sample) - 1e-7,
                    $"{found} beats {own.Best?.ToString() ?? own.Reason}");
            }
        });
    }

    [Fact]
    public void Zeros_rule_out_a_family_of_logarithms_by_every_method()
    {
        Sample sample = Sample.Of([0, 0, 0, .. Examples.Values("waves")]);
        foreach (IFamily family in new[] { "lognormal", "log-pearson3" }.Select(Bundled.Catalog.GetFamily))
        {
            IEnumerable<IFitter> fitters = Bundled.Catalog.Methods.Select(method => Bundled.Catalog.FindFitter(family, method));
            Assert.All(fitters.OfType<IFitter>().Append(Generic), fitter =>
            {
                FitOutcome outcome = fitter.Fit(family, sample, new FitOptions { Catalog = Bundled.Catalog });
                Assert.True(
                    outcome.Status == FitStatus.NotApplicable && outcome.Reason.Contains("3 zeros", StringComparison.Ordinal),
                    $"{family.Id} by {fitter.Method}: {outcome.Status}, {outcome.Reason}");
            });
        }
    }
}
