using System.Globalization;
using Tailfit.Host;
using Tailfit.Numerics;

namespace Tailfit.Compare;

/// <summary>How often, with peaks and models, the default test rejects a true model and the default interval misses the true value.</summary>
internal sealed class Calibration(Catalog catalog)
{
    private readonly Analyzer analyzer = new(catalog);

    public void Run(int samples)
    {
        Console.WriteLine("| Case | Fits | Rejected at 5% | Truth below the interval | Truth above it |\n|---|---|---|---|---|");
        foreach (Case trial in (Case[])[Peaks(), Trend(), LifeTest(), LateEntry()])
        {
            AnalysisOptions options = trial.Options with { Threads = 1, Replicates = 99 };
            FitResult[] fits = [.. Replicates.Run(samples, new(), random => analyzer.AnalyzeAll([trial.Draw(random)], options).Single().Fits)
                .SelectMany(own => own).Where(fit => fit.Status == FitStatus.Ok)];
            string Share(Func<FitResult, bool> test) => (100.0 * fits.Count(test) / fits.Length).ToString("0.0", CultureInfo.InvariantCulture);
            Console.WriteLine($"| {trial.Name} | {fits.Length} | {Share(fit => fit.Tests is [{ PValue: <= 0.05 }])} "
                + $"| {Share(fit => trial.Truth < fit.Quantiles[0].Lower)} | {Share(fit => trial.Truth > fit.Quantiles[0].Upper)} |");
        }
    }

    private static Series Rows(IEnumerable<Observation> rows, string covariate, IEnumerable<double> values) =>
        new Observations([.. rows]) { Covariates = new Dictionary<string, IReadOnlyList<double>> { [covariate] = [.. values] } }.ToSeries("x");

    private static ModelOptions Model(string formula, string covariate, double at) => new([formula]) { At = [new Dictionary<string, double> { [covariate] = at }] };

    private static Observation Until(double life, double end) => life <= end ? new(life, life) : new(end, double.PositiveInfinity);

    private Case Peaks()
    {
        const double Rate = 3, Years = 30;
        IDistribution peak = catalog.GetFamily("gpa").Create(30, 8, -0.15);
        Series Draw(RandomSource random)
        {
            List<double> values = [];
            for (double time = 0; (time -= Math.Log(random.NextUniform()) / Rate) < Years;)
            {
                values.Add(peak.Quantile(random.NextUniform()));
            }

            return new("x", Sample.Of([.. values]));
        }

        var options = new AnalysisOptions { Families = ["gpa"], ReturnPeriods = [100], Peaks = new() { Thresholds = [30], Years = Years } };
        return new("Peaks: `gpa`, k = −0.15, 3 a year for 30 years; the 100-year level", options, peak.UpperQuantile(1 / (100 * Rate)), Draw);
    }

    private Case Trend()
    {
        double[] years = [.. Enumerable.Range(1961, 60).Select(year => (double)year)];
        IDistribution At(double year) => catalog.GetFamily("gev").Create(100 + (0.5 * (year - 1961)), 20, -0.1);
        var options = new AnalysisOptions { Families = ["gev"], ReturnPeriods = [100], Model = Model("location ~ year", "year", 2020) };
        return new("Trend: `gev`, k = −0.1, 60 years; the last year's 1-in-100 value", options, At(2020).Quantile(0.99), random =>
            Rows(years.Select(year => Until(At(year).Quantile(random.NextUniform()), double.PositiveInfinity)), "year", years));
    }

    private Case LifeTest()
    {
        (double Celsius, double End)[] levels = [(150, 8064), (170, 5448), (190, 1680), (220, 528)];
        (double Celsius, double End)[] units = [.. levels.SelectMany(level => Enumerable.Repeat(level, 10))];
        IDistribution At(double celsius) => catalog.GetFamily("weibull").Create(Math.Exp(-13.35 + (9724 / (celsius + 273.15))), 3);
        var options = new AnalysisOptions { Families = ["weibull"], Tail = Tail.Lower, Probabilities = [0.1], Model = Model("scale ~ arrhenius(c)", "c", 130) };
        return new("Life test: `weibull`, 40 units at 4 temperatures, about half censored; B10 below them all", options, At(130).Quantile(0.1), random =>
            Rows(units.Select(unit => Until(At(unit.Celsius).Quantile(random.NextUniform()), unit.End)), "c", units.Select(unit => unit.Celsius)));
    }

    private Case LateEntry()
    {
        IDistribution life = catalog.GetFamily("weibull").Create(6, 1.5);
        Observation Unit(double age, double share) => Until(life.UpperQuantile(life.Survival(age) * share), age + 3) with { Entry = age };
        var options = new AnalysisOptions { Families = ["weibull"], Probabilities = [0.5] };
        return new("Late entry: `weibull`, 60 units, about half censored; the median", options, life.Quantile(0.5), random =>
            new Observations([.. Enumerable.Range(0, 60).Select(_ => Unit(5 * random.NextUniform(), random.NextUniform()))]).ToSeries("x"));
    }

    private sealed record Case(string Name, AnalysisOptions Options, double Truth, Func<RandomSource, Series> Draw);
}
