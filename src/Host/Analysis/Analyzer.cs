using System.Reflection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Tailfit.Host;

/// <summary>Fits, tests and ranks distributions, and gives design values with intervals. Safe to use from many threads.</summary>
public sealed class Analyzer
{
    private readonly Func<Catalog> currentCatalog;
    private readonly ILogger logger;

    /// <summary>Works with whatever plugins the host has when each analysis begins.</summary>
    public Analyzer(PluginHost host, ILogger<Analyzer>? logger = null) =>
        (currentCatalog, this.logger) = (() => host.Catalog, logger ?? NullLogger<Analyzer>.Instance);

    /// <summary>Works with a fixed set of plugins.</summary>
    public Analyzer(Catalog catalog, ILogger<Analyzer>? logger = null) =>
        (currentCatalog, this.logger) = (() => catalog, logger ?? NullLogger<Analyzer>.Instance);

    /// <summary>The plugins that an analysis begun now would use.</summary>
    public Catalog Catalog => currentCatalog();

    /// <summary>The summary statistics of a series, with TL-moments of the given trimming, or of (1, 1).</summary>
    public static SeriesDescription Describe(Series series, Trim? trim = null) => Description.Of(series, trim ?? FitOptions.Default.Trim);

    /// <summary>A given distribution's quantiles at the options' probabilities and return periods.</summary>
    /// <exception cref="InputException">A probability or return period is out of range.</exception>
    public static IReadOnlyList<QuantileResult> Quantiles(IDistribution distribution, AnalysisOptions options) =>
        [.. DesignPoint.For(options).Select(point => point.Under(distribution))];

    /// <summary>Analyses plain values, as a series named "values".</summary>
    /// <exception cref="InputException">The values or the options cannot be used.</exception>
    public SeriesResult Analyze(ReadOnlySpan<double> values, AnalysisOptions? options = null, CancellationToken cancellation = default) =>
        Analyze(new Series("values", Sample.Of(values)), options, null, cancellation);

    /// <summary>Analyses one series. A family that fails costs only its own result.</summary>
    /// <exception cref="InputException">The series or the options cannot be used.</exception>
    public SeriesResult Analyze(
        Series series, AnalysisOptions? options = null, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        SeriesResult result = AnalyzeAll([series], options, progress, cancellation).Single();
        return result.Error is null ? result : throw new InputException(result.Error);
    }

    /// <summary>
    /// Analyses many series in parallel, and yields their results in input order as they are ready. One that cannot be
    /// used has its <see cref="SeriesResult.Error"/> set, and the rest go on.
    /// </summary>
    /// <exception cref="InputException">The options cannot be used.</exception>
    public IEnumerable<SeriesResult> AnalyzeAll(
        IEnumerable<Series> series,
        AnalysisOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default) =>
        new BatchRun(new AnalysisPlan(Catalog, options ?? new()), logger, progress, cancellation).Run(series);

    /// <summary>
    /// Runs a prescribed procedure, and yields its results in input order. One that cannot be had has its
    /// <see cref="ProcedureResult.Error"/> set, and the rest go on.
    /// </summary>
    /// <exception cref="InputException">There is no such procedure, or the options or the input as a whole cannot be used.</exception>
    public IEnumerable<ProcedureResult> Run(
        string procedure,
        IReadOnlyList<ProcedureInput> inputs,
        ProcedureOptions? options = null,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default) =>
        new ProcedureRun(Catalog, procedure, inputs, options ?? new()).Results(progress, cancellation);

    /// <summary>Fits the options' families and methods to given statistics, in the order that <see cref="Methods"/> lists.</summary>
    /// <exception cref="InputException">The targets or the options cannot be used.</exception>
    public SeriesResult Match(IReadOnlyList<double> targets, AnalysisOptions options, CancellationToken cancellation = default) =>
        Matching.Run(targets, new AnalysisPlan(Catalog, options), cancellation);

    /// <summary>The versions and the seed that was used (<see cref="AnalysisOptions.Seed"/>), to be saved with results.</summary>
    public RunInfo DescribeRun(long seed) =>
        new(typeof(Analyzer).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion, seed)
        {
            Plugins = Catalog.Plugins.ToDictionary(plugin => plugin.Name, plugin => plugin.Version),
        };
}
