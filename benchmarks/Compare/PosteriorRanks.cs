using Tailfit.Host;
using Tailfit.Numerics;

namespace Tailfit.Compare;

/// <summary>
/// Simulation-based calibration: parameters are drawn from the prior, and data from them. If the posterior is right, the share of its
/// draws that lie below a true value is uniform.
/// </summary>
internal sealed class PosteriorRanks(Catalog catalog)
{
    private const int Bins = 10;

    private readonly Analyzer analyzer = new(catalog);

    public void Run(int samples, string[] families)
    {
        Console.WriteLine("| Case | Converged | p-values of uniform ranks | Truth below the 90% interval, % | Truth above it, % |\n|---|---|---|---|---|");
        Case[] cases =
        [
            new("`gev`, 30 values", "gev", 30, double.PositiveInfinity, [new(80, 120), new(10, 40), new(-0.4, 0.3)]),
            new("`weibull`, 15 units, stopped at 700", "weibull", 15, 700, [new(500, 2000), new(0.8, 4)]),
            new("`burr12` from samples/, 25 values", "burr12", 25, double.PositiveInfinity, [new(5, 20), new(1.5, 6), new(0.5, 4)]),
        ];
        foreach (Case trial in cases.Where(own => families.Length == 0 || families.Contains(own.Family)))
        {
            double[][] ranks = [.. Replicates.Run(samples, new(), random => Ranks(trial, random)).OfType<double[]>()];
            IEnumerable<string> names = catalog.GetFamily(trial.Family).Parameters.Select(parameter => parameter.Name).Append("1 in 100");
            string Share(Func<double, bool> test) => Text.Number(100.0 * ranks.Count(own => test(own[^1])) / ranks.Length, 2);
            Console.WriteLine($"| {trial.Name} | {ranks.Length} of {samples} "
                + $"| {string.Join(", ", names.Select((name, j) => $"{name} {Text.Number(PValue([.. ranks.Select(own => own[j])]), 2)}"))} "
                + $"| {Share(rank => rank < 0.05)} | {Share(rank => rank > 0.95)} |");
        }
    }

    private static double PValue(double[] ranks)
    {
        double expected = (double)ranks.Length / Bins;
        double statistic = Enumerable.Range(0, Bins).Sum(bin => Math.Pow(ranks.Count(rank => Math.Min(Bins - 1, (int)(rank * Bins)) == bin) - expected, 2) / expected);
        return MathNet.Numerics.SpecialFunctions.GammaUpperRegularized((Bins - 1) / 2.0, statistic / 2);
    }

    private double[]? Ranks(Case trial, RandomSource random)
    {
        IFamily family = catalog.GetFamily(trial.Family);
        double[] parameters = Array.ConvertAll(trial.Priors, range => double.Lerp(range.Lower, range.Upper, random.NextUniform())), values = new double[trial.Size];
        IDistribution truth = family.Create(parameters);
        truth.Draw(random, values);
        var options = new AnalysisOptions
        {
            Families = [family.Id],
            Methods = ["bayes"],
            Settings = [.. family.Parameters.Zip(trial.Priors, (parameter, range) =>
                KeyValuePair.Create("prior", FormattableString.Invariant($"{parameter.Name}=uniform({range.Lower},{range.Upper})")))],
            ReturnPeriods = [100],
            Tests = [],
            KeepsDraws = true,
            Threads = 1,
        };
        int survivors = values.Count(value => value > trial.End);
        var sample = Sample.Of(Array.FindAll(values, value => value <= trial.End), survivors == 0 ? [] : [CensoredGroup.Above(trial.End, survivors)]);
        return analyzer.Analyze(new Series("x", sample), options).Fits[0] is not { Status: FitStatus.Ok } fit ? null
            : [.. fit.Draws.Zip([.. parameters, truth.Quantile(0.99)], (draws, value) => draws.Chains.SelectMany(chain => chain).Average(draw => draw < value ? 1.0 : 0))];
    }

    private sealed record Case(string Name, string Family, int Size, double End, Interval[] Priors);
}
