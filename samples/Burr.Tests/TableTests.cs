using Tailfit.Plugins.GoodnessOfFit;
using Xunit.Abstractions;

namespace Burr.Tests;

/// <summary>The simulation behind the table. With TAILFIT_LONG_TESTS=1 it runs in full, and prints the table's rows.</summary>
public class TableTests(ITestOutputHelper output)
{
    private static readonly bool IsFull = Environment.GetEnvironmentVariable("TAILFIT_LONG_TESTS") == "1";
    private static readonly Catalog Plugins = Catalog.Of(new BurrPlugin(), new GoodnessOfFitPlugin());
    private static readonly IGofTest Test = Plugins.GetTest("ad");
    private static readonly INullTable Table = Plugins.FindNullTable("burr12", "ad")!;
    private static readonly double[] Levels = [0.99, 0.9, 0.75, 0.5, 0.25, 0.1, 0.05, 0.025, 0.01];

    [Fact]
    public void The_rows_are_those_of_the_simulation()
    {
        const int Samples = 40_000;
        int[] sizes = IsFull ? [30, 100, 400] : [30];
        double[] shapes = IsFull ? [0.5, 1, 2, 4, 8] : [1];
        double largestGap = 0;
        foreach ((int n, double k) in sizes.SelectMany(n => shapes.Select(k => (n, k))))
        {
            double[] statistics = [.. Fits(n, k).Take(Samples).Select(Test.Statistic).Order()];
            double[] row = Array.ConvertAll(Levels, level => statistics[(int)Math.Round((1 - level) * Samples)]);
            output.WriteLine($"[{string.Join(", ", row.Select(point => FormattableString.Invariant($"{point:F3}")))}],");

            FittedModel model = Fits(n, k).First();
            INullDistribution law = Table.Find(model with { Distribution = model.Family.Create(1, 1, k) })!;
            largestGap = Math.Max(largestGap, Levels.Zip(row, (level, point) => Math.Abs(law.CriticalValue(level) - point)).Max());
        }

        // The table is rounded to three places.
        Assert.InRange(largestGap, 0, 0.000501);
    }

    // Between the rows, with k estimated, as a user meets it.
    [Theory]
    [InlineData(35, 0.7)]
    [InlineData(50, 3)]
    [InlineData(45, 0.55)]
    [InlineData(70, 6)]
    [InlineData(200, 1.4)]
    public void A_true_model_is_rejected_at_the_five_percent_level_in_four_to_six_percent_of_samples(int n, double k)
    {
        double[] p = [.. Fits(n, k).Select(model => Table.Find(model)?.UpperTail(Test.Statistic(model))).OfType<double>().Take(10_000)];
        double rate = p.Count(value => value <= 0.05) / (double)p.Length;
        output.WriteLine($"n = {n}, k = {Text.Number(k)}: {Text.Number(rate)}");
        Assert.InRange(rate, 0.04, 0.06);
    }

    // Samples without a fit are passed over, as they are in the host's bootstrap.
    private static IEnumerable<FittedModel> Fits(int n, double k)
    {
        IFamily family = Plugins.GetFamily("burr12");
        IFitter fitter = Plugins.FindFitter(family, family.DefaultMethod)!;
        IDistribution truth = family.Create(1, 1, k);
        RandomSource random = new RandomSource().Derive(n).Derive(Text.Number(k));
        double[] values = new double[n];
        while (true)
        {
            truth.Draw(random, values);
            var sample = Sample.Of(values);
            if (fitter.Fit(family, sample, FitOptions.Default).Best is { } fit)
            {
                yield return new FittedModel(family, fitter, FitOptions.Default, sample, fit);
            }
        }
    }
}
