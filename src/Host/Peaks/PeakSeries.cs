namespace Tailfit.Host;

/// <summary>A series reduced to the excesses of its peaks, and the way from what is found of those back to levels and years.</summary>
internal sealed class PeakSeries
{
    public const int FewestPeaks = 10;

    private readonly int sign;
    private readonly double? percentile;
    private readonly IReadOnlyList<double> asked;

    /// <exception cref="InputException">The series gives no peaks that can be fitted.</exception>
    public PeakSeries(Series series, AnalysisPlan plan, CancellationToken cancellation)
    {
        PeakOptions options = plan.Options.Peaks!;
        var record = new PeakRecord(series, options, plan.Options.Tail);
        percentile = options.Percentile;
        IReadOnlyList<double> thresholds = percentile is { } percent ? [PercentileOf(series.Sample, percent)] : options.Thresholds;
        ThresholdTrial[] trials = thresholds.Count == 1 && !plan.Options.Figures ? [] : Scan(record, thresholds, plan, cancellation);
        double threshold = thresholds is [double given] ? given : Choose(trials, record);
        List<int> exceedances = record.Exceedances(threshold), peaks = record.Peaks(exceedances);
        (asked, sign, Record, Rows) = (plan.Options.Values, record.Sign, record.Rows, record.Rows.Select(peaks));
        if (peaks.Count < FewestPeaks)
        {
            throw new InputException($"{series.Name} has {Text.Count(peaks.Count, "peak")} {Side} {Text.Number(threshold, 7)}. That is too few: at least "
                + $"{FewestPeaks} are needed. {(sign > 0 ? "Lower" : "Raise")} the threshold, or check --tail.");
        }

        if (options.Years is null && exceedances.Count == record.Rows.Rows.Count)
        {
            throw new InputException($"Every value of {series.Name} is {Side} the threshold. For a list of peaks, give the record's length with --years.");
        }

        Result = new(threshold, record.Run, exceedances.Count, peaks.Count, record.Years)
        {
            ExtremalIndex = record.ExtremalIndex(exceedances),
            PeriodConvention = options.PeriodConvention,
            Thresholds = trials,
        };
        Rate = new(peaks.Count, record.Years, options.PeriodConvention);
        Excesses = Rows with { Rows = [.. Rows.Rows.Select(row => row with { Lower = ToExcess(row.Lower), Upper = ToExcess(row.Upper) })] };
        Plan = plan.ForExcesses(Points(plan.Options), plan.Options.Figures || plan.Options.Values.Count > 0 ? Band(plan) : [], [.. plan.Options.Values.Select(Beyond)]);
        Warnings.AddRange(options.Years is null && record.SeasonalGaps() is { } gaps ? [gaps] : []);
        if (Result.ExtremalIndex < 0.6 * peaks.Count / exceedances.Count)
        {
            Warnings.Add($"The extremal index is {Text.Number(Result.ExtremalIndex.Value, 2)}, so the peaks still come in clusters or seasons. "
                + "Intervals may be too narrow. Try a longer --run.");
        }
    }

    public PeaksResult Result { get; }

    public PeakRate Rate { get; }

    public Observations Record { get; }

    /// <summary>The peaks.</summary>
    public Observations Rows { get; }

    public Observations Excesses { get; }

    /// <summary>The plan for the excesses, whose rare values are always the large ones.</summary>
    public AnalysisPlan Plan { get; }

    public List<string> Warnings { get; } = [];

    public string Note => $"Took {Text.Count(Result.Clusters, "peak")} from {Text.Count(Result.Exceedances, "value")} {Side} "
        + $"{Text.Number(Result.Threshold, 7)} in {Text.Number(Result.Years)} years, or {Text.Number(Rate.PerYear, 3)} a year. "
        + (percentile is { } percent ? $"The threshold is the {Text.Number(percent, 7)}% point of the values. " : "")
        + (Result.RunLength > 0 ? $"Values at most {Text.Number(Result.RunLength)} day{(Result.RunLength == 1 ? "" : "s")} apart count as one. " : "")
        + "Parameters, supports and tests concern the peaks' distances from the threshold.";

    private string Side => sign > 0 ? "above" : "below";

    public FitResult InLevels(FitResult fit) => fit with
    {
        Quantiles = InLevels(fit.Quantiles),
        Band = InLevels(fit.Band),
        Exceedances = InLevels(fit.Exceedances),
        Contrasts = InLevels(fit.Contrasts),
        Alternatives = [.. fit.Alternatives.Select(other => other with { Quantiles = InLevels(other.Quantiles) })],
    };

    public DesignResult InLevels(DesignResult design, bool isPositive) => design with
    {
        Quantiles = [.. InLevels(design.Quantiles).Select(quantile => isPositive ? NotNegative(quantile) : quantile)],
        Band = [.. InLevels(design.Band).Select(quantile => isPositive ? NotNegative(quantile) : quantile)],
        Exceedances = InLevels(design.Exceedances),
        Contrasts = InLevels(design.Contrasts),
    };

    private static QuantileResult NotNegative(QuantileResult level) => Coherent.Quantiles([level], Tail.Lower, isPositive: true)[0];

    // Linear between the ordered values, as NumPy and R have it by default.
    private static double PercentileOf(Sample sample, double percent)
    {
        if (!sample.IsComplete)
        {
            throw new InputException("A percentile needs exact values, and some are censored. Give --threshold as a number.");
        }

        ReadOnlySpan<double> sorted = sample.Values;
        double position = (sorted.Length - 1) * percent / 100;
        int below = (int)position, above = Math.Min(below + 1, sorted.Length - 1);
        return sorted[below] + ((position - below) * (sorted[above] - sorted[below]));
    }

    private static ThresholdTrial[] Scan(PeakRecord record, IReadOnlyList<double> given, AnalysisPlan plan, CancellationToken cancellation)
    {
        var scan = new ThresholdScan(record, plan);
        using var pool = new WatchedPool(1, plan.Options.TimeLimit, cancellation);
        try
        {
            return pool.Call("The search for a threshold", watch => scan.Run(given.Count > 1 ? given.Distinct() : scan.Suggested().Union(given), given.Count != 1, watch));
        }
        catch (Exception exception) when (Faults.IsFailure(exception))
        {
            // With a given threshold the scan serves only the figures.
            return given.Count == 1 ? [] : throw new InputException($"No threshold could be chosen. {Faults.Describe(exception)}", exception);
        }
    }

    private double Choose(ThresholdTrial[] trials, PeakRecord record)
    {
        ThresholdTrial[] scored = Array.FindAll(trials, trial => trial.Discrepancy is not null);
        ThresholdTrial best = scored.MinBy(trial => trial.Discrepancy)
            ?? throw new InputException($"No threshold leaves more than {FewestPeaks} peaks that can be fitted. Give one with --threshold.");
        double[] levels = [.. scored.Select(trial => trial.ReturnLevel).OfType<double>()];
        Warnings.Add($"The threshold {Text.Number(best.Threshold, 7)} was chosen from the data, and the intervals do not allow for that."
            + (levels.Length > 1 ? $" Those tried put the rarest level between {Text.Number(levels.Min())} and {Text.Number(levels.Max())}." : "")
            + (best == scored[^1] || (best == scored[0] && record.IsRegular) ? " It is at an end of those tried, so check the report's plots." : ""));
        return best.Threshold;
    }

    private double ToExcess(double level) => sign * (level - Result.Threshold);

    private double Beyond(double x) => ToExcess(x) > 0 ? ToExcess(x)
        : throw new InputException($"--x {Text.Number(x, 7)} is not {Side} the threshold, so the peaks say nothing of it.");

    private DesignPoint[] Points(AnalysisOptions options)
    {
        DesignPoint OfPeriod(double period) => Rate.Share(period) is < 1 and var share ? new(Probability.FromUpper(share), period)
            : throw new InputException($"With {Text.Number(Rate.PerYear, 3)} peaks a year, the {Text.Number(period)}-year level is not {Side} the "
                + "threshold. Ask for a longer return period, or take more peaks.");
        DesignPoint OfPeak(Probability p) => new(p, Rate.Period(p.Upper)) { IsOfOnePeak = true };
        IEnumerable<double> periods = options.Probabilities.Count > 0 ? options.ReturnPeriods : DesignPoint.For(options).Select(point => point.ReturnPeriod);
        return [.. periods.Distinct().Select(OfPeriod), .. options.Probabilities.Distinct().Select(p => OfPeak(sign > 0 ? Probability.FromLower(p) : Probability.FromUpper(p)))];
    }

    private DesignPoint[] Band(AnalysisPlan plan)
    {
        const int Steps = 16;
        double rarest = Math.Min(0.1, Rate.Share(Math.Max(1000, plan.Points.Max(point => point.ReturnPeriod))));
        return [.. Enumerable.Range(0, Steps + 1).Select(i => 0.7 * Math.Pow(rarest / 0.7, (double)i / Steps))
            .Select(share => new DesignPoint(Probability.FromUpper(share), Rate.Period(share)))];
    }

    private QuantileResult[] InLevels(IReadOnlyList<QuantileResult> excesses) => [.. excesses.Select(quantile => quantile with
    {
        P = sign > 0 ? quantile.P : 1 - quantile.P,
        Value = Result.Threshold + (sign * quantile.Value),
        Predictive = Result.Threshold + (sign * quantile.Predictive),
        Lower = Result.Threshold + (sign > 0 ? quantile.Lower : -quantile.Upper),
        Upper = Result.Threshold + (sign > 0 ? quantile.Upper : -quantile.Lower),
    })];

    private Exceedance[] InLevels(IReadOnlyList<Exceedance> rarities) => [.. rarities.Select(rarity => rarity with
    {
        X = Asked(rarity.X),
        Probability = Rate.AnnualChance(rarity.Probability),
        ReturnPeriod = Rate.Period(rarity.Probability),
        Lower = rarity.Lower is { } lower ? Rate.AnnualChance(lower) : null,
        Upper = rarity.Upper is { } upper ? Rate.AnnualChance(upper) : null,
    })];

    private Contrast[] InLevels(IReadOnlyList<Contrast> contrasts) => [.. contrasts.Select(contrast =>
        (contrast.Kind == Contrast.IntensityChange && sign < 0 ? contrast with { Value = -contrast.Value, Lower = -contrast.Upper, Upper = -contrast.Lower } : contrast)
        with { X = Asked(contrast.X!.Value) })];

    // The value as the user gave it, which the way to an excess and back would round.
    private double Asked(double excess) => asked.First(x => ToExcess(x) == excess);
}
