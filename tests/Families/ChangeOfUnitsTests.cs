namespace Tailfit.Families.Tests;

/// <summary>A change of units moves every fit accordingly, and changes neither its status, its solutions nor their shapes.</summary>
public class ChangeOfUnitsTests
{
    // The precision that is promised for the parameters of a search.
    private const double Tolerance = 1e-5;

    public static TheoryData<string, string> Fits => Pairs(FitterAbilities.None);

    public static TheoryData<string, string> CensoredFits => Pairs(FitterAbilities.Censoring);

    public static TheoryData<string, string> FixedFits => Pairs(FitterAbilities.FixedParameters);

    [Theory]
    [MemberData(nameof(Fits))]
    public void Fits_of_complete_data_follow(string family, string method) => Check(family, method, FitterAbilities.None);

    [Theory]
    [MemberData(nameof(CensoredFits))]
    public void Fits_of_censored_data_follow(string family, string method) => Check(family, method, FitterAbilities.Censoring);

    [Theory]
    [MemberData(nameof(FixedFits))]
    public void Fits_with_a_fixed_parameter_follow(string family, string method) =>
        Check(family, method, FitterAbilities.FixedParameters);

    // Few values leave a search in several shapes with ridges and rival maxima, where the last bit of the data can decide.
    [Theory]
    [InlineData("fpld", "ml")]
    [InlineData("fpld", "mps")]
    [InlineData("gld-fkml", "ml")]
    [InlineData("wakeby", "ml")]
    [InlineData("wakeby", "mps")]
    [InlineData("wakeby", "ls-median")]
    public void Searches_in_several_shapes_follow_with_twelve_values(string id, string method)
    {
        IFamily family = Bundled.Catalog.GetFamily(id);
        IFitter fitter = Bundled.Catalog.FindFitter(family, method, FitterAbilities.None);
        var options = new FitOptions { Catalog = Bundled.Catalog };
        Assert.All(Enumerable.Range(0, Seeded.Cases(4, 200)), index =>
        {
            double[] values = new double[12];
            Bundled.Catalog.GetFamily("gev").Create([10, 3, -0.1]).Draw(new RandomSource(index), values);
            Sample sample = Sample.Of(values);
            Compare(fitter.Fit(family, sample, options), fitter.Fit(family, sample.Map(x => 32 + (1.8 * x)), options), 32, 1.8, $"case {index}");
        });
    }

    private static TheoryData<string, string> Pairs(FitterAbilities needs)
    {
        var pairs = new TheoryData<string, string>();
        foreach (IFamily family in Bundled.Catalog.Families)
        {
            foreach (string method in Bundled.Catalog.Methods.Where(method =>
                Bundled.Catalog.FindFitter(family, method, needs) is not null))
            {
                pairs.Add(family.Id, method);
            }
        }

        return pairs;
    }

    private static void Check(string id, string method, FitterAbilities needs)
    {
        IFamily family = Bundled.Catalog.GetFamily(id);
        IFitter fitter = Bundled.Catalog.FindFitter(family, method, needs);
        var battery = new Battery(family, Bundled.Catalog, CancellationToken.None);
        Assert.Empty(battery.FindMembers().Failures);

        // Generic searches are slow and share their code, so the quick run gives each one sample and one combined change.
        int cases = fitter.Family is null ? Seeded.Cases(1, 3) : Seeded.Cases(2, 24);
        Assert.All(Enumerable.Range(0, cases), index =>
        {
            IDistribution truth = battery.Members[(index + 1) % battery.Members.Count];
            double[] values = new double[(index % 3) switch { 0 => 30, 1 => 12, _ => 90 }];
            truth.Draw(new RandomSource(index).Derive(id), values);
            double far =
                ParameterSets.Possible(family, 1e6 * Math.Sqrt(SampleStatistics.Moments([.. values.Order()]).Variance), 1).Shift;

            // Rounded beforehand, the shifted data are the same data.
            values = [.. values.Select(x => x + far - far).Order()];
            Sample sample = needs == FitterAbilities.Censoring ? Censor(values, index) : Sample.Of(values);
            int held = needs == FitterAbilities.FixedParameters ? index % family.Parameters.Count : -1;
            FitOutcome Fit(double shift, double factor) => fitter.Fit(family, sample.Map(x => shift + (factor * x)), new FitOptions
            {
                Catalog = Bundled.Catalog,
                Fixed = family.Parameters.Where((_, i) => i == held)
                    .ToDictionary(parameter => parameter.Name, parameter => parameter.Rescale(truth.Parameters[held], shift, factor)),
            });

            FitOutcome original = Fit(0, 1);
            string data = $"{values.Length} values of {truth}, case {index}";
            Assert.True(original.Status != FitStatus.Failed, $"{data}: {original.Reason}");
            double combined = (id.Length + method.Length) % 2 == 0 ? 1e-9 : 1e9;
            (double, double)[] changes = cases == 1 ? [(far * combined, combined)] : [(0, 1e-9), (0, 1e9), (far, 1)];
            foreach ((double shift, double factor) in changes.Where(change => change != (0, 1)))
            {
                Compare(original, Fit(shift, factor), shift, factor, $"{data}, as {Text.Number(shift)} + {Text.Number(factor)} x");
            }
        });
    }

    private static Sample Censor(double[] sorted, int index) => index % 2 == 0
        ? Sample.SmallestOf(sorted.AsSpan(0, sorted.Length * 3 / 4), sorted.Length)
        : Sample.Of(sorted.AsSpan(2..^4),
            [CensoredGroup.Below(sorted[2], 2), new(sorted[^5], sorted[^2], 2), CensoredGroup.Above(sorted[^3], 2)]);

    private static void Compare(FitOutcome original, FitOutcome moved, double shift, double factor, string what)
    {
        Assert.True(
            (original.Status, original.Solutions.Count) == (moved.Status, moved.Solutions.Count),
            $"{what}: {Describe(original)} became {Describe(moved)}");
        foreach ((IDistribution before, IDistribution after) in original.Solutions.Zip(moved.Solutions))
        {
            string change = $"{what}: {before} became {after}";
            Assert.True(before.Family.Id == after.Family.Id, change);
            double spread = before.Quantile(0.95) - before.Quantile(0.05);
            foreach (double p in new[] { 0.05, 0.5, 0.95 })
            {
                Near.Absolute(before.Quantile(p), (after.Quantile(p) - shift) / factor, Tolerance * spread, change);
            }

            for (int i = 0; i < before.Parameters.Length; i++)
            {
                if (before.Family.Parameters[i].Role == ParameterRole.Shape)
                {
                    Near.Absolute(
                        before.Parameters[i], after.Parameters[i], Tolerance * (1 + Math.Pow(before.Parameters[i], 2)), change);
                }
            }
        }
    }

    private static string Describe(FitOutcome outcome) =>
        $"{outcome.Status} ({outcome.Reason ?? string.Join("; ", outcome.Solutions)})";
}
