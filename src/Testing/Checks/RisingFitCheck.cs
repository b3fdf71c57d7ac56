using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>
/// No fitter answers with a quantile function that falls. An unconstrained fit of a flexible one does so on short or skewed
/// samples, though it recovers every member from a long one.
/// </summary>
internal static class RisingFitCheck
{
    // Where the family refuses every member that falls, a fitter can hardly return one, and a few samples are enough.
    private const int FewRandomSamples = 3, ManyRandomSamples = 200;

    public static IEnumerable<CheckResult> Run(Battery battery)
    {
        bool? admitsFalls = null;
        return battery.Fitters.Select(fitter => battery.Once($"rising fits by {fitter.Method}", trial =>
        {
            admitsFalls ??= ParameterSets.Remote(battery.Family).Any(values =>
                TrueModels.Quietly(() => battery.Family.TryCreate(values)) is { } member
                    && MonotoneScan.FindFall(member, finely: false) is not null);
            int randomOnes = admitsFalls.Value ? ManyRandomSamples : FewRandomSamples;
            foreach ((string name, Sample sample) in AwkwardSamples.Short(battery.Members, randomOnes))
            {
                string values = string.Join(", ", sample.Values.ToArray().Select(value => Text.Number(value, 6)));
                trial.Subject = $"{battery.Id} by {fitter.Method} on {name} ({values})";
                battery.SignOfLife(trial);
                foreach (IDistribution solution in fitter.Fit(battery.Family, sample, battery.Options with { WantsAdvice = false }).Solutions)
                {
                    string? place = MonotoneScan.FindFall(solution, finely: false);
                    Require(place is null,
                        $"the quantile function of the fit {solution} falls {place}. Constrain the fit, or return no solution");
                }
            }
        }));
    }
}
