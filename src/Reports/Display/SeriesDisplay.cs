namespace Tailfit.Reports;

/// <summary>What every output shows of one series: which fits are compared, on what, and which values lead.</summary>
internal sealed class SeriesDisplay(SeriesResult series)
{
    public SeriesResult Series => series;

    /// <summary>The fits that have a solution, in order of rank.</summary>
    public List<FitResult> Solved { get; } = [.. series.Fits.Where(fit => fit.Status == FitStatus.Ok)];

    /// <summary>The fits on which the design values rest.</summary>
    public List<FitResult> Pool => field ??= Solved.FindAll(fit => fit.Pooled);

    /// <summary>The ids of the tests that any fit took.</summary>
    public List<string> Tests => field ??= [.. Solved.SelectMany(fit => fit.Tests).Select(test => test.Test).Distinct()];

    /// <summary>The probabilities and covariate values that were asked for, as one fit's answers.</summary>
    public List<QuantileResult> Questions => field ??= [.. Solved.Find(fit => fit.Quantiles.Count > 0)?.Quantiles ?? []];

    /// <summary>What the design values rest on, in a few words; without them, the first fit.</summary>
    public string? Basis => Pool.Count > 1 ? $"{Spell.Whole(Pool.Count)} fits, pooled" : First?.Label();

    /// <summary>The first pooled fit, or else the first with a solution.</summary>
    public FitResult? First => Pool.FirstOrDefault() ?? Solved.FirstOrDefault();

    /// <summary>The design values, or else those of a first fit that is not in doubt.</summary>
    public IReadOnlyList<QuantileResult> Reliable => series.Design?.Quantiles ?? (First is { } fit && !Verdict.IsDoubtful(fit) ? fit.Quantiles : []);

    /// <summary>The one value that stands for the series in a list; null if none can be relied on.</summary>
    public QuantileResult? Rarest => Reliable.MaxBy(quantile => quantile.ReturnPeriod);

    /// <summary>Why the series has no fit, where there is one reason.</summary>
    public string? Trouble => series.Error ?? (series.Fits is [var only] ? only.Reason : null);

    public string PeriodHeading => series.Peaks is null ? "Return period" : "Return period (years)";

    /// <summary>The questions with the longest return periods, in the order in which they were asked.</summary>
    public List<QuantileResult> RarestQuestions(int count) =>
        [.. Questions.FindAll(question => Questions.FindAll(other => other.ReturnPeriod > question.ReturnPeriod).Count < count).TakeLast(count)];
}
