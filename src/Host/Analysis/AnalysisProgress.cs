namespace Tailfit.Host;

/// <summary>How far long work has come.</summary>
/// <param name="Done">The pieces that are finished.</param>
/// <param name="Total">The pieces known so far. It grows while a batch is still being read.</param>
public readonly record struct AnalysisProgress(long Done, long Total);
