namespace Tailfit.Plugins.Hydrology;

/// <summary>Bulletin 17C at one station: low outliers, the station's own moments, the weighted ones, and the quantiles.</summary>
internal sealed class FrequencyAnalysis
{
    public const int FewestYears = 10;

    private const int FewestExactPeaks = 3;

    // PeakFQ holds the skew within this when it lays the nodes of the limits, though not for the error of the station skew.
    private const double LargestCentralSkew = 1.5;

    private readonly IFamily pearson3;
    private readonly Censoring censoring;
    private readonly SkewError skewError;

    /// <exception cref="InputException">The record is outside the procedure's scope.</exception>
    public FrequencyAnalysis(IFamily pearson3, IReadOnlyList<FloodYear> years, AnalysisChoices choices, Action? progress = null)
    {
        (this.pearson3, Years, Choices) = (pearson3, years, choices);
        if (years.Count < FewestYears)
        {
            throw new InputException($"Bulletin 17C needs a record of {FewestYears} years or more, and this one has "
                + $"{years.Count}. Add years, or use a regional analysis.");
        }

        LowOutliers = LowOutliers.Find(years, choices, progress);
        FloodYear[] recoded = [.. years.Select(LowOutliers.Recode)];
        Check(recoded);
        censoring = new(pearson3, YearGroup.Of(recoded.Select(year => year.Perception)));
        skewError = new(pearson3, censoring, LowOutliers.IsFromTest);

        var expected = new ExpectedMoments(pearson3, recoded);
        Station = Moments = expected.Fit(0, 0, progress);
        StationSkewMse = skewError.MeanSquare(Station);
        if (choices.Skew == SkewOption.Regional)
        {
            Moments = expected.Fit(choices.RegionalSkew, double.PositiveInfinity, progress);
        }
        else if (choices.Skew == SkewOption.Weighted)
        {
            WeightingFactor = skewError.WeightingFactor(choices.Weighting, Station);
            double regionalYears = WeightingFactor.Value * years.Count * StationSkewMse / choices.RegionalMse;
            Moments = regionalYears >= 0 ? expected.Fit(choices.RegionalSkew, regionalYears, progress) : throw new InputException(
                "The record is censored too heavily for its skew to be given a weight. Use --skew regional, or --weighting inv.");
        }
    }

    /// <summary>The record as it was given, before low outliers were recoded.</summary>
    public IReadOnlyList<FloodYear> Years { get; }

    public AnalysisChoices Choices { get; }

    public LowOutliers LowOutliers { get; }

    /// <summary>The moments with the station's own skew.</summary>
    public LogMoments Station { get; }

    public double StationSkewMse { get; }

    /// <summary>W, for a weighted skew.</summary>
    public double? WeightingFactor { get; }

    /// <summary>The moments of the curve.</summary>
    public LogMoments Moments { get; }

    /// <summary>The quantiles at ascending probabilities, and whether every covariance behind their limits could be matched.</summary>
    public (LogQuantile[] Quantiles, bool IsMatched) Quantiles(Probability[] probabilities)
    {
        bool isMatched = true;
        MomentSpread Watched(LogMoments at)
        {
            MomentSpread spread = SpreadAt(at);
            isMatched &= spread.IsMatched;
            return spread;
        }

        LogQuantile[] quantiles = new ConfidenceLimits(pearson3, Watched, Choices.Level).At(Moments, probabilities);
        return (quantiles, isMatched);
    }

    // The covariance of the estimated moments, if the true ones were these.
    private MomentSpread SpreadAt(LogMoments at)
    {
        var spread = MomentSpread.Matching(censoring.RawMomentCovariance(at), Math.Clamp(at.Skew, -LargestCentralSkew, LargestCentralSkew));
        double mse = Choices.RegionalMse;
        return Choices.Skew switch
        {
            SkewOption.Weighted => spread.Weighted(mse / (mse + skewError.MeanSquare(at)), mse),
            SkewOption.Regional => spread.Weighted(0, mse),
            _ => spread,
        };
    }

    private void Check(FloodYear[] recoded)
    {
        string threshold = Text.Number(LowOutliers.Threshold, 7);
        int[] blind = [.. recoded.Where(year => year.Perception.Upper < year.Perception.Lower).Select(year => year.Year)];
        if (blind.Length > 0)
        {
            throw new InputException($"The upper perception threshold of {YearList.Of(blind)} is below the low-outlier threshold "
                + $"{threshold}, so no flood could have been measured. Correct it, or lower the threshold with --low-outliers FLOW.");
        }

        double[] exact = [.. recoded.Where(year => year.IsExact && !year.IsZero).Select(year => year.Flow.Lower)];
        string where = LowOutliers.Threshold > 0 ? $" at or above the low-outlier threshold {threshold}" : "";
        string remedy = LowOutliers.Threshold > 0 ? "Lower the threshold with --low-outliers FLOW, or add years." : "Check the record.";
        if (exact.Length < FewestExactPeaks)
        {
            throw new InputException($"Expected moments need {FewestExactPeaks} exact peaks above zero, and there are {exact.Length}{where}. {remedy}");
        }

        if (exact.Max() <= exact.Min() * (1 + 1e-9))
        {
            throw new InputException($"The exact peaks{where} are all equal, so they have no spread to fit. {remedy}");
        }
    }
}
