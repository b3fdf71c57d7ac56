using Tailfit.Host;

namespace Tailfit.Compare;

/// <summary>Fits with covariates and standard errors, through the analyzer. A peer gets the values and then each other column.</summary>
internal sealed class ModelJobs(Catalog catalog)
{
    private const int InTurn = 200;

    private readonly Analyzer analyzer = new(catalog);

    public Job[] All() => [Trend(), Lives()];

    private static double[] Draw(IDistribution parent, int count, long seed)
    {
        double[] values = new double[count];
        parent.Draw(new RandomSource(seed), values);
        return values;
    }

    private Job Trend()
    {
        double[] t = [.. Enumerable.Range(0, 86).Select(i => (i - 42.5) / 25)];
        double[] x = [.. Draw(catalog.GetFamily("gev").Create(1.5, 0.12, 0.12), t.Length, 1).Zip(t, (value, own) => value + (0.05 * own))];
        var rows = new Observations([.. x.Select(value => new Observation(value, value))]) { Covariates = new Dictionary<string, IReadOnlyList<double>> { ["t"] = t } };
        return new("GEV with a trend, n = 86", 50, 2e-3, Fit("gev", "location ~ t", rows, InTurn), Peers.R("evd", "gev-trend", [.. x, .. t]));
    }

    private Job Lives()
    {
        const int Count = 100_000;
        IDistribution normal = catalog.GetFamily("normal").Create(0, 1);
        (double[] a, double[] b) = (Draw(normal, Count, 1), Draw(normal, Count, 2));
        double[] lives = [.. Draw(catalog.GetFamily("weibull").Create(1000, 2), Count, 3).Select((life, i) => life * Math.Exp((0.5 * a[i]) - (0.3 * b[i])))];
        var rows = new Observations([.. lives.Select(life => life < 1200 ? new Observation(life, life) : new(1200, double.PositiveInfinity))])
        {
            Covariates = new Dictionary<string, IReadOnlyList<double>> { ["a"] = a, ["b"] = b },
        };
        return new("100,000 censored lives with two covariates", 10, 1e-6, Fit("weibull", "scale ~ a + b", rows, 1), Peers.R("survival", "lives", [.. lives, .. a, .. b]));
    }

    // A small fit is timed in a batch, so that starting the analyzer's thread is not counted with it.
    private Contestant Fit(string family, string formula, Observations rows, int batch)
    {
        var options = new AnalysisOptions
        {
            Families = [family],
            Model = new([formula]) { At = [rows.Covariates.Keys.ToDictionary(name => name, _ => 0.0)] },
            Tests = [],
            Interval = IntervalMethod.None,
            Threads = 1,
        };
        return new("Tailfit", () => Timing.Of(
            () => analyzer.AnalyzeAll(Enumerable.Range(0, batch).Select(_ => rows.ToSeries("x")), options).Last().Fits[0],
            fit => [.. fit.Coefficients.Values.Take(2)]).Times(1.0 / batch));
    }
}
