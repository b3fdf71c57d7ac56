using static Tailfit.ExtremeValue.Tests.Bundle;

namespace Tailfit.ExtremeValue.Tests;

/// <summary>The families' own searches against the general optimizer, which knows nothing of their form.</summary>
public class CensoredAndFixedTests
{
    public static TheoryData<string> Families =>
        ["gev", "gev-min", "gumbel", "gumbel-min", "frechet", "frechet-min", "weibull", "weibull3", "glo", "gpa"];

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_kind_of_censoring_with_every_set_of_fixed_parameters_reaches_the_maximum(string id)
    {
        IDistribution parent = Parent(id);
        int count = parent.Parameters.Length, fitted = 0, tried = 0;
        foreach (Sample sample in Schemes(parent))
        {
            for (int mask = 0; mask < (1 << count) - 1; mask++, tried++)
            {
                int[] free = [.. Enumerable.Range(0, count).Where(i => (mask & (1 << i)) == 0)];
                var options = new FitOptions { Fixed = parent.NamedParameters().Where((_, i) => !free.Contains(i)).ToDictionary() };
                FitOutcome ours = Fit(id, "ml", sample, options);
                double best = ours.Best?.LogLikelihood(sample) ?? double.NegativeInfinity;
                if (LikelihoodSearch.Maximize(parent.Family, sample, options with { Start = parent }).Best is { } general)
                {
                    Assert.True(
                        best >= general.LogLikelihood(sample) - 1e-8, $"{ours.Best}{ours.Reason} against {general}, mask {mask}");
                }

                if (ours.Best is { } member)
                {
                    fitted++;
                    Assert.All(options.Fixed, known => Assert.Equal(known.Value, member.NamedParameters()[known.Key]));
                    Assert.All(free, i => Assert.True(Nudged(member, i, sample) <= best + 1e-11, $"{member}, mask {mask}"));
                }
            }
        }

        Assert.True(fitted > 0.9 * tried, $"{fitted} of {tried}");
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_change_of_units_moves_every_fit_accordingly(string id)
    {
        IDistribution parent = Parent(id);
        double far = id == "weibull" ? 0 : 1e6 * Math.Sqrt(parent.Moments().Variance);
        foreach (Sample sample in Schemes(parent))
        {
            IEnumerable<string> methods = sample.IsComplete
                ? Bundle.Catalog.Methods.Where(method => Fitter(id, method) is not null)
                : ["ml"];
            foreach (string method in methods)
            {
                FitOutcome plain = Fit(id, method, sample);
                foreach ((double shift, double factor) in new (double, double)[] { (0, 1e-9), (0, 1e9), (0, 1e-120), (far, 1), (-far, 1) })
                {
                    FitOutcome moved = Fit(id, method, sample.Map(x => shift + (factor * x)));
                    Assert.Equal((plain.Status, plain.Solutions.Count, plain.Warnings.Count),
                        (moved.Status, moved.Solutions.Count, moved.Warnings.Count));
                    for (int i = 0; plain.Best is not null && i < parent.Parameters.Length; i++)
                    {
                        double back = parent.Family.Parameters[i].Rescale(moved.Best.Parameters[i], -shift / factor, 1 / factor);
                        Near.Absolute(plain.Best.Parameters[i], back,
                            (shift == 0 ? 1e-10 : 1e-7) * (1 + Math.Abs(back)), $"{method}, {plain.Best}");
                    }
                }
            }
        }
    }

    private static IDistribution Parent(string id) =>
        Member(id, [.. Family(id).Parameters.Select(p => p.Name switch { "location" => 5, "scale" => 2, "k" => -0.15, _ => 2.5 })]);

    // Complete, type II, randomly right-censored, left-censored, in classes, and with a historic period.
    private static Sample[] Schemes(IDistribution parent)
    {
        double[] x = parent.Draw(60, 1), stops = parent.Draw(60, 2);
        double low = parent.Quantile(0.25), high = parent.Quantile(0.9), width = (high - low) / 6;
        (double Value, double Stop)[] pairs = [.. x.Zip(stops, (value, stop) => (value, stop + width))];
        return
        [
            Sample.Of(x),
            Sample.SmallestOf(Sample.Of(x).Values[..42], 60),
            Sample.Of([.. pairs.Where(p => p.Value <= p.Stop).Select(p => p.Value)],
                pairs.Where(p => p.Value > p.Stop).Select(p => CensoredGroup.Above(p.Stop))),
            Sample.Of([.. x.Where(value => value > low)], [CensoredGroup.Below(low, x.Count(value => value <= low))]),
            Sample.Of(
                [], x.Select(value => Math.Floor(value / width)).Select(bin => new CensoredGroup(bin * width, (bin + 1) * width))),
            Sample.Of(x).WithHistoricPeriod(new(60, high, [.. stops.Where(peak => peak > high)])),
        ];
    }

    private static double Nudged(IDistribution member, int index, Sample sample) => new[] { -1e-5, 1e-5 }.Max(step =>
    {
        double[] parameters = member.Parameters.ToArray();
        parameters[index] += step;
        return member.Family.Create(parameters).LogLikelihood(sample);
    });
}
