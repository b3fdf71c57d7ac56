using System.Runtime.Intrinsics;
using Tailfit.Data;
using Tailfit.Host;
using Tailfit.Numerics;

namespace Tailfit.Compare;

/// <summary>The jobs. Each fit starts from unsorted values, and goes through the public contracts.</summary>
internal sealed class Jobs(Catalog catalog)
{
    public const string Llano = "examples/llano.csv";

    public static readonly string Tool = Environment.GetEnvironmentVariable("TAILFIT_TOOL") ?? "tailfit";

    public IEnumerable<Job> All() =>
    [
        .. Fits(), .. new ModelJobs(catalog).All(), .. new ProcedureJobs(catalog).All(),
        new PosteriorJobs(catalog).EffectiveDraws(), .. ProcessJobs.All(), .. GridJobs.All(), .. Threads(),
    ];

    public static double ByWidth(double narrower, double withAvx512) => Vector512.IsHardwareAccelerated ? withAvx512 : narrower;

    private static double[] Parameters(IDistribution fit) => fit.Parameters.ToArray();

    private static double[] Draw(IDistribution parent, int count, long seed = RandomSource.DefaultSeed)
    {
        double[] values = new double[count];
        parent.Draw(new RandomSource(seed), values);
        return values;
    }

    private static Contestant Ours<T>(Func<T> work, Func<T, double[]> answer) => new("Tailfit", () => Timing.Of(work, answer));

    private static Job Scaling(string name, Func<int, double[]> onThreads) =>
        new($"{name}, two threads", 1.8, 0, Ours(() => onThreads(2), answer => answer), Ours(() => onThreads(1), answer => answer) with { Name = "one thread" })
        {
            IsTimedAtLength = true,
        };

    private IEnumerable<Job> Fits()
    {
        IDistribution gev = catalog.GetFamily("gev").Create(100, 30, -0.1), fkml = catalog.GetFamily("gld-fkml").Create(0, 1, 0.2, -0.05);
        double[] fifty = Draw(gev, 50), million = Draw(gev, 1_000_000), thousand = Draw(fkml, 1000), points = Draw(fkml, 100_000);

        // A processor learns the branches of a sort that it is given again and again, which no real use would allow.
        double[][] fifties = [fifty, .. Enumerable.Range(2, 999).Select(seed => Draw(gev, 50, seed))];
        double[] probabilities = new double[points.Length];
        using FileStream file = File.OpenRead(Llano);
        double[] llano = SeriesReader.ReadColumns(file, Llano, new ReadOptions { Columns = ["peak_m3s"] }, [])[0];
        double[] Cdf()
        {
            fkml.Cdf(points, probabilities);
            return probabilities;
        }

        // The tolerances are the peers': lmom uses rational approximations, and the others stop their searches early.
        // R's gld has another form of the GLD, so there the fits' L-moments are compared with the data's.
        return
        [
            new("GEV by L-moments, n = 50", ByWidth(4, 6), 1e-3, Fit("gev", "lmom", fifties, Parameters),
                Peers.RmcFit("GeneralizedExtremeValue", "MethodOfLinearMoments", fifties), Peers.R("lmom", "gev-lmom", fifty)),
            new("Kappa by L-moments, llano", ByWidth(2.5, 3.5), 1e-4, Fit("kappa", "lmom", [llano], Parameters),
                Peers.RmcFit("KappaFour", "MethodOfLinearMoments", [llano]), Peers.R("lmom", "kappa-lmom", llano)),
            new("GEV by ML, n = 50", ByWidth(65, 90), 2e-3, Fit("gev", "ml", fifties, Parameters),
                Peers.RmcFit("GeneralizedExtremeValue", "MaximumLikelihood", fifties), Peers.R("evd", "gev-ml", fifty), Peers.Python("SciPy", "gev-ml", fifty)),
            new("GLD by L-moments, llano; all roots against one", ByWidth(850, 1000), 1e-3, Fit("gld", "lmom", [llano], fit => fit.LMoments(4)),
                Peers.R("gld", "fkml-lmom", llano)) { Truth = SampleStatistics.LMoments(llano, 4) },
            new("FKML by ML, n = 1000", ByWidth(80, 150), 2e-3, Fit("gld-fkml", "ml", [thousand], Parameters), Peers.R("gld", "fkml-ml", thousand)),
            new("FKML CDF, 100,000 values", ByWidth(20, 40), 1e-10, Ours(Cdf, p => [.. p[..5], p.Average()]), Peers.R("gld", "fkml-cdf", points)),
            new("Five L-moments of a million values", 15, 1e-8, Ours(() => SampleStatistics.LMoments(million, 5), l => l[..4]),
                Peers.R("lmom", "lmoments", million), Peers.RmcLMoments(million)),
        ];
    }

    private IEnumerable<Job> Threads()
    {
        IDistribution gev = catalog.GetFamily("gev").Create(100, 30, -0.1);
        Series[] batch = [.. Enumerable.Range(0, 100).Select(i => new Series($"site {i}", Sample.Of(Draw(gev, 50, i))))];
        var analyzer = new Analyzer(catalog);
        var options = new AnalysisOptions { PValueMethod = PValueMethod.Bootstrap };
        Func<int, double[]> Analysis(Series[] series, string family, string method, int? replicates) => threads =>
        {
            AnalysisOptions chosen = options with { Families = [family], Methods = [method], Threads = threads, Replicates = replicates };
            FitResult fit = analyzer.AnalyzeAll(series, chosen).Last().Fits[0];
            return [fit.Tests[0].PValue!.Value, fit.Quantiles[^1].Upper!.Value];
        };

        // What the machine gives a second thread that shares nothing and allocates nothing.
        double[] Control(int threads)
        {
            double[] means = new double[100];
            Replicates.For(means.Length, threads, i =>
            {
                Span<double> values = stackalloc double[50], lmoments = stackalloc double[3];
                var random = new RandomSource(i);
                for (int draw = 0; draw < 2000; draw++)
                {
                    gev.Draw(random, values);
                    SampleStatistics.LMoments(values, lmoments);
                }

                means[i] = lmoments[0];
            });
            return means;
        }

        return Environment.ProcessorCount < 2 ? [] :
        [
            Scaling("Control: arithmetic without allocation", Control) with { Target = null },
            Scaling("Bootstrap of a GEV by L-moments, 50,000 replicates", Analysis(batch[..1], "gev", Methods.LMoments, 50_000)),
            Scaling("Bootstrap of a GEV by ML, 10,000 replicates", Analysis(batch[..1], "gev", Methods.MaximumLikelihood, 10_000)),
            Scaling("Bootstrap of an FKML by L-moments, 999 replicates", Analysis(batch[..1], "gld-fkml", Methods.LMoments, 999)),
            Scaling("Batch of 100 GEV fits by L-moments with bootstraps", Analysis(batch, "gev", Methods.LMoments, null)),
        ];
    }

    private Contestant Fit(string id, string method, double[][] samples, Func<IDistribution, double[]> answer)
    {
        IFamily family = catalog.GetFamily(id);
        IFitter fitter = catalog.FindFitter(family, method)!;
        var options = new FitOptions { Catalog = catalog };
        return new("Tailfit", () => Timing.InTurn(samples, values => fitter.Fit(family, Sample.Of(values), options), outcome => answer(outcome.Best!)));
    }
}
