using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>
/// Tries thresholds, and scores them by the expected quantile discrepancy of Murphy, Tawn and Varty (2024), "Automated
/// threshold selection and associated inference uncertainty for univariate extremes".
/// </summary>
internal sealed class ThresholdScan(PeakRecord record, AnalysisPlan plan)
{
    private const int Resamples = 1000, Positions = 500, Candidates = 16;

    // A regular series is searched from this many peaks a year down to the fewest that say anything.
    private const int MostPerYear = 12, FewestSuggested = 30;

    private static readonly double[] Grid = [.. Enumerable.Range(1, Positions).Select(j => j / (Positions + 1.0))];

    private readonly Candidate candidate = plan.MostFlexible();

    /// <summary>Thresholds at even steps of the logarithm of the number of exceedances, with the lenient one first.</summary>
    public double[] Suggested()
    {
        double[] values = [.. record.Rows.Rows.Where(row => row.IsExact).Select(row => record.Sign * row.Lower).OrderDescending()];
        int most = (int)Math.Min(values.Length - 1, record.IsRegular ? Math.Min(MostPerYear * record.Years, 0.5 * values.Length) : values.Length);
        double fewest = Math.Min(FewestSuggested, most / 3.0);

        // Midway between two recorded values, rounding takes nothing from the excesses.
        double Below(int count) => values.Skip(count).FirstOrDefault(value => value < values[count - 1], double.NaN) is var next && !double.IsNaN(next)
            ? record.Sign * (next + values[count - 1]) / 2 : double.NaN;
        return most < PeakSeries.FewestPeaks ? [] :
        [
            .. Enumerable.Range(0, Candidates).Select(i => Below((int)Math.Round(most * Math.Pow(fewest / most, i / (Candidates - 1.0)))))
                .Where(double.IsFinite).Distinct(),
        ];
    }

    /// <summary>The trials that have enough peaks.</summary>
    public ThresholdTrial[] Run(IEnumerable<double> thresholds, bool scores, Watch watch) =>
        [.. thresholds.OrderBy(threshold => record.Sign * threshold).Select(threshold => Try(threshold, scores, watch)).OfType<ThresholdTrial>()];

    /// <summary>The mean distance between the quantiles of a fit and of its sorted sample.</summary>
    internal static double Distance(IDistribution fit, ReadOnlySpan<double> sorted)
    {
        Span<double> gaps = stackalloc double[Positions];
        fit.Quantile(Grid, gaps);
        for (int j = 0; j < Positions; j++)
        {
            double position = (sorted.Length - 1) * Grid[j];
            gaps[j] -= double.Lerp(sorted[(int)position], sorted[(int)position + 1], position % 1);
        }

        return TensorPrimitives.SumOfMagnitudes<double>(gaps) / Positions;
    }

    private ThresholdTrial? Try(double threshold, bool scores, Watch watch)
    {
        List<int> exceedances = record.Exceedances(threshold);
        double[] all = [.. exceedances.Select(row => record.Excess(row, threshold))], peaks = [.. record.Peaks(exceedances).Select(row => record.Excess(row, threshold))];
        if (peaks.Length <= PeakSeries.FewestPeaks)
        {
            return null;
        }

        double mean = all.Average(), error = Math.Sqrt(all.Sum(excess => Math.Pow(excess - mean, 2)) / (all.Length - 1) / all.Length);
        var trial = new ThresholdTrial(threshold, peaks.Length, mean, error);
        FitOptions options = plan.Anchored(candidate.Family).FitOptions with { WantsAdvice = false, Cancellation = watch.Cancellation };
        Sample sample = Sample.Of(peaks);
        if (candidate.Fit(sample, options).Best is not { } fit)
        {
            return trial;
        }

        double Resample(RandomSource random)
        {
            Sample drawn = Sample.Of(Array.ConvertAll(peaks, _ => peaks[(int)(random.NextUniform() * peaks.Length)]));
            return candidate.Fitter!.Fit(candidate.Family, drawn, options).Best is { } other ? Distance(other, drawn.Values) : double.NaN;
        }

        var simulation = new SimulationOptions
        {
            Random = new RandomSource(plan.Options.Seed).Derive("threshold").Derive(peaks.Length),
            Threads = plan.Options.Threads,
            ReplicateDone = watch.SignOfLife,
            Cancellation = watch.Cancellation,
        };
        double[] distances = scores ? Array.FindAll(Replicates.Run(Resamples, simulation, Resample), double.IsFinite) : [];
        double share = new PeakRate(peaks.Length, record.Years, plan.Options.Peaks!.PeriodConvention).Share(plan.Points.Max(point => point.ReturnPeriod));
        FitResult errors = StandardErrors.Add(new(candidate.FamilyId, candidate.Method, FitStatus.Ok), new(candidate.Family, candidate.Fitter!, options, sample, fit));
        return trial with
        {
            Parameters = new OrderedDictionary<string, double>(fit.NamedParameters().Where(pair => !options.Fixed.ContainsKey(pair.Key))),
            StandardErrors = errors.StandardErrors,
            ReturnLevel = share < 1 ? threshold + (record.Sign * fit.UpperQuantile(share)) : null,
            Discrepancy = distances.Length > Resamples / 2 ? distances.Average() : null,
        };
    }
}
