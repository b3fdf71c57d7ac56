namespace Tailfit.Host.Tests;

/// <summary>The bundled plugins, loaded from the folder beside the tests as the tool loads them.</summary>
internal static class Bundled
{
    public static PluginHost Host { get; } = new();

    public static Analyzer Analyzer { get; } = new(Host);

    /// <summary>Fits alone.</summary>
    public static AnalysisOptions Bare { get; } = new() { Tests = [], Interval = IntervalMethod.None };

    public static Series Series(string example) => new(example, Examples.Load(example));

    public static FitResult Fit(Sample sample, AnalysisOptions options) => Assert.Single(Analyzer.Analyze(new Series("x", sample), options).Fits);
}
