namespace Tailfit.Host;

/// <summary>Brings a series' fits together into its result.</summary>
internal static class SeriesOutcome
{
    public static SeriesResult Of(PreparedSeries prepared, PoolEntry[] entries, AnalysisPlan plan)
    {
        (Series series, string? error) = (prepared.Series, prepared.Error);
        (FitResult[] fits, DesignResult? design) = DesignPool.Of(entries, prepared, prepared.Plan);
        if (prepared.Peaks is { } peaks)
        {
            fits = Array.ConvertAll(fits, peaks.InLevels);
            design = design is null ? null : peaks.InLevels(design, prepared.IsPositive);
        }

        Sample sample = prepared.Peaks is null ? series.Sample.Recorded : prepared.Sample;
        TestResult[] checks = error is null ? TrendChecks.Of(prepared.Rows, plan.Options.Level) : [];
        bool hasConclusion = error is null && (plan.ComparesFits || plan.Tests.Length > 0 || plan.Options.Figures || plan.Options.Values.Count > 0
            || prepared is not { Peaks: null, Model: null });
        if (design is not null && DesignWarnings.Essential(design, fits, prepared, checks) is var essential && (hasConclusion || essential.Count > 0))
        {
            design = design with { Warnings = [.. essential, .. DesignWarnings.For(design, entries, prepared, plan)] };
        }

        return new SeriesResult(series.Name)
        {
            File = series.File,
            Cell = series.Cell,
            Unit = series.Unit,
            N = sample.Count,
            Censored = sample.CensoredCount,
            Sides = CensoredSides.Of(sample),
            Notes = SampleNotes.For(prepared, plan),
            Error = error,
            Tail = plan.Options.Tail,
            Level = plan.Options.Interval == IntervalMethod.None && Array.TrueForAll(fits, fit => fit.IntervalMethod is null) ? null : plan.Options.Level,
            RankedBy = plan.ComparesFits && error is null ? RankingScore.Name(RankingScore.Rule(plan)) : null,
            Summary = hasConclusion ? Conclusion.Of(fits, design, prepared, plan) : null,
            Design = design,
            ZeroShare = prepared.Zeros?.Share ?? (plan.Options.Zeros == ZeroRule.Separate && error is null ? 0 : null),
            Resolution = prepared.Sample.Rounding?.Step,
            Fits = fits,
            Peaks = prepared.Peaks?.Result,
            Checks = checks,
            Sample = sample,
            Observations = prepared.Rows,
            Record = prepared.Peaks?.Record,
        };
    }
}
