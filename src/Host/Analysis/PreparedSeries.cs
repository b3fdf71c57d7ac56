namespace Tailfit.Host;

/// <summary>
/// A series as it is fitted: without its zeros where they are set apart, as ranges where it was rounded, as excesses where
/// peaks are taken, and with its terms where it has a model.
/// </summary>
internal sealed class PreparedSeries
{
    private readonly AnalysisPlan plan;

    public PreparedSeries(Series series, AnalysisPlan plan, CancellationToken cancellation = default)
    {
        (Series, Sample, this.plan) = (series, series.Sample, plan);
        AnalysisOptions options = plan.Options;
        IsPositive = !options.MayBeNegative && !HasNegatives(series.Sample.Recorded);
        bool hasModel = plan.Model is { Terms.Length: > 0 } || series.Observations?.Rows.Any(row => row.Entry is not null) == true;
        ZeroRule usual = options is { Families.Count: 0, Peaks: null, Model: null } && IsPositive && !hasModel ? ZeroRule.Separate : ZeroRule.Keep;
        Error = plan.WhyUnusable(series);
        try
        {
            if (Error is null && options.Peaks is not null)
            {
                Peaks = new(series, plan, cancellation);
                Sample = Peaks.Excesses.ToSeries(series.Name).Sample;
            }

            if (Error is null && hasModel)
            {
                Model = new(plan.Model ?? ModelPlan.WithoutTerms, Peaks?.Excesses ?? RowsOfModel(series, options));
            }

            if (Error is null && (options.Zeros ?? usual) == ZeroRule.Separate)
            {
                (Sample, Zeros) = SeparateZeros(series, plan);
            }

            if (Error is null && options.Resolution is { } step)
            {
                Sample = Sample.Round(Resolution.Of(Sample.Recorded, step) with { ExcludesZero = Zeros is not null });
            }
        }
        catch (InputException refusal)
        {
            Error = refusal.Message;
        }

        Candidates = Error is not null ? [] : Model is null ? plan.CandidatesFor(Sample) : plan.CandidatesForModel();
    }

    public PeakSeries? Peaks { get; }

    public ModelData? Model { get; }

    /// <summary>The rows that are fitted, as they were read.</summary>
    public Observations? Rows => Peaks?.Rows ?? Series.Observations;

    /// <summary>The request as it is put to <see cref="Sample"/>.</summary>
    public AnalysisPlan Plan => Peaks?.Plan ?? plan;

    public Series Series { get; }

    /// <summary>What the families are fitted to.</summary>
    public Sample Sample { get; }

    /// <summary>The zeros that were set apart; null if there are none.</summary>
    public ZeroMass? Zeros { get; }

    /// <summary>Whether the quantity is taken never to be negative.</summary>
    public bool IsPositive { get; }

    /// <summary>Why no fit can be tried; null if one can.</summary>
    public string? Error { get; }

    public Candidate[] Candidates { get; }

    /// <summary>
    /// The series' own random numbers. They follow from the seed and the pattern of the values, and so neither from its name,
    /// its order nor its units, while the series of a batch still get different ones.
    /// </summary>
    public RandomSource Random()
    {
        const int MostMarks = 32;
        Sample recorded = Sample.Recorded;
        ReadOnlySpan<double> values = recorded.Values;
        RandomSource random = new RandomSource(plan.Options.Seed).Derive(recorded.Count);
        for (int mark = 1; values.Length > 2 && values[^1] > values[0] && mark < MostMarks; mark++)
        {
            // The irrational offset keeps round numbers away from the edges, where a change of units could tip them.
            double position = (values[(int)((long)mark * values.Length / MostMarks)] - values[0]) / (values[^1] - values[0]);
            random = random.Derive((long)((1000 * position) + (1 / Math.PI)));
        }

        foreach (CensoredGroup group in recorded.Censored[..Math.Min(MostMarks, recorded.Censored.Length)])
        {
            random = random.Derive(group.Count);
        }

        return random;
    }

    public AnalysisPlan PlanFor(Candidate candidate) => Peaks?.Plan.Anchored(candidate.Family) ?? plan;

    private static Observations RowsOfModel(Series series, AnalysisOptions options) =>
        options.Resolution is not null || options.Zeros == ZeroRule.Separate
            ? throw new InputException("--resolution and --zeros separate cannot go with entry ages.")
            : series.Observations ?? throw new InputException($"{series.Name} was read without its covariates, which the model needs.");

    private static bool HasNegatives(Sample sample)
    {
        foreach (CensoredGroup group in sample.Censored)
        {
            if (group.Upper <= 0 || (group.Lower < 0 && double.IsFinite(group.Lower)))
            {
                return true;
            }
        }

        return sample.Values is [< 0, ..];
    }

    private static (Sample Positive, ZeroMass? Zeros) SeparateZeros(Series series, AnalysisPlan plan)
    {
        Sample all = series.Sample.Recorded;
        if (HasNegatives(all))
        {
            throw new InputException($"{series.Name} has negative values, so zero is not its lowest and cannot be set apart. Use --zeros keep.");
        }

        int zeros = all.Values is [0, ..] ? all.Values.LastIndexOf(0.0) + 1 : 0;
        if (zeros == 0)
        {
            return (series.Sample, null);
        }

        var mass = new ZeroMass(zeros, all.Count - (all.Historic?.Years ?? 0) - zeros);
        Sample positive = all.Values.Length == zeros && all.IsTypeII ? Sample.Of() : WithoutZeros(all, zeros, mass.Share);
        return plan.WhyUnusable(series with { Sample = positive, Missing = 0 }) is { } reason
            ? throw new InputException($"{zeros} of the {all.Count} values are zero, and were set apart. {reason}")
            : (positive, mass);
    }

    private static Sample WithoutZeros(Sample all, int zeros, double share)
    {
        if (all.IsTypeII || all.Historic is not { } period)
        {
            return all.IsTypeII ? Sample.SmallestOf(all.Values[zeros..], all.Count - zeros) : Sample.Of(all.Values[zeros..], all.Censored.ToArray());
        }

        // The historic years are taken to have had the same share of zeros as the systematic ones.
        List<double> values = [.. all.Values[zeros..]];
        foreach (double peak in period.Peaks)
        {
            values.Remove(peak);
        }

        IEnumerable<CensoredGroup> censored = all.Censored.ToArray().Select(group => group == CensoredGroup.Below(period.Threshold, group.Count)
            ? group with { Count = group.Count - period.Years + period.Peaks.Count }
            : group);
        int years = Math.Max(Math.Max(1, period.Peaks.Count), (int)Math.Round(period.Years * (1 - share)));
        return Sample.Of([.. values], censored).WithHistoricPeriod(period with { Years = years });
    }
}
