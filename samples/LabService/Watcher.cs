using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Tailfit.Abstractions;
using Tailfit.Data;
using Tailfit.Host;
using Tailfit.Reports;

namespace LabService;

/// <summary>Writes a report for each new or changed file of strengths. It polls, since that works on network shares too.</summary>
internal sealed partial class Watcher(LabFolders folders, PluginHost plugins, ILogger<Watcher> logger, ILoggerFactory loggers)
    : BackgroundService
{
    private readonly Dictionary<string, Stamp> handled = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Watching(folders.Results);
        Dictionary<string, Stamp> before = [];
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            plugins.Rescan();
            Dictionary<string, Stamp> now = new DirectoryInfo(folders.Results).EnumerateFiles()
                .Where(file => !file.Name.StartsWith('.') && file.Exists)
                .ToDictionary(file => file.FullName, file => new Stamp(file.Length, file.LastWriteTimeUtc));

            // A file that changed since the last look may still be being written.
            foreach ((string path, Stamp stamp) in now.Intersect(before).Except(handled).ToArray())
            {
                Handle(path, stamp, stoppingToken);
            }

            before = now;
        }
    }

    private void Handle(string path, Stamp stamp, CancellationToken cancellation)
    {
        string report = Path.Combine(folders.Reports, Path.GetFileName(path) + ".html");
        try
        {
            if (File.GetLastWriteTimeUtc(report) <= stamp.Written || handled.ContainsKey(path))
            {
                // An old report must not stand for new data that turn out to be unusable.
                File.Delete(report);
                WriteReport(path, report + ".part", cancellation);
                File.Move(report + ".part", report);
                Wrote(report);
            }

            handled[path] = stamp;
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            // Bad data wait for a change. A locked file or a full disk is tried again at the next look.
            Refused(path, exception.Message);
            if (exception is InputException)
            {
                handled[path] = stamp;
            }
        }
    }

    private void WriteReport(string path, string report, CancellationToken cancellation)
    {
        // One catalogue serves the fits and their plots, whatever is loaded or unloaded meanwhile.
        Catalog catalog = plugins.Catalog;
        var analyzer = new Analyzer(catalog, loggers.CreateLogger<Analyzer>());
        var options = new AnalysisOptions { Tail = Tail.Lower, Probabilities = [0.01, 0.1], Figures = true };
        IEnumerable<Series> series = SeriesReader.Read(path, readers: catalog.Readers);
        var result = new AnalysisResult([.. analyzer.AnalyzeAll(series, options, progress: null, cancellation)])
        {
            Run = analyzer.DescribeRun(options.Seed),
        };
        using StreamWriter html = File.CreateText(report);
        HtmlReport.Write(html, result, catalog, cancellation);
    }

    [LoggerMessage(LogLevel.Information, "Watching {Folder}.")]
    private partial void Watching(string folder);

    [LoggerMessage(LogLevel.Information, "Wrote {Report}.")]
    private partial void Wrote(string report);

    [LoggerMessage(LogLevel.Warning, "{File} has no report: {Cause}")]
    private partial void Refused(string file, string cause);

    private readonly record struct Stamp(long Length, DateTime Written);
}
