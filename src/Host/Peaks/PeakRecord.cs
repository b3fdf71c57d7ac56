using System.Globalization;

namespace Tailfit.Host;

/// <summary>A record from which peaks are taken, at any threshold.</summary>
internal sealed class PeakRecord
{
    private const double DaysPerYear = 365.25;

    private readonly double[]? days;
    private readonly double? step;

    /// <exception cref="InputException">The record's times or length cannot be used.</exception>
    public PeakRecord(Series series, PeakOptions options, Tail tail)
    {
        Rows = series.Observations ?? new([.. series.Sample.Values.ToArray().Select(value => new Observation(value, value))]);
        Sign = tail == Tail.Upper ? 1 : -1;
        if (Rows.Rows.Any(row => row.Count != 1) || Rows.Rows.Count != series.Sample.Count)
        {
            throw new InputException("Peaks need one row for each value. Leave out --count.");
        }

        // Years alone place a list's peaks for a trend, but say nothing of clusters.
        bool hasDates = Rows.Rows.All(row => row.Time is not null) && Rows.Rows.Any(row => row.Time is not { DayOfYear: 1, TimeOfDay.Ticks: 0 });
        if (hasDates && Rows.Rows[0].Time > Rows.Rows[^1].Time)
        {
            Rows = Rows.Select([.. Enumerable.Range(0, Rows.Rows.Count).Reverse()]);
        }

        days = hasDates ? [.. Rows.Rows.Select(row => (row.Time!.Value - Rows.Rows[0].Time!.Value).TotalDays)] : null;
        step = days is null ? null : RegularStep(days);
        Run = options.Run ?? (hasDates ? 1 : 0);
        if (Run > 0 && !hasDates)
        {
            throw new InputException("--run counts days, and the rows have no dates. Name their column with --time, or give --run 0.");
        }

        Years = options.Years ?? Rows.Rows.Count * step / DaysPerYear ?? throw new InputException(
            $"{series.Name} {(hasDates ? "has no regular step in time" : "has no dates")}, so it is taken for a list of peaks, which does not "
            + "show how long the record is. Give --years.");
    }

    public Observations Rows { get; }

    /// <summary>1 for high peaks, and −1 for low ones.</summary>
    public int Sign { get; }

    public double Run { get; }

    public double Years { get; }

    /// <summary>Whether it has a value at nearly every step of time, and is not only a list of peaks.</summary>
    public bool IsRegular => step is not null;

    public double Excess(int row, double threshold) => Sign * (Rows.Rows[row].Lower - threshold);

    /// <summary>The rows that pass the threshold.</summary>
    /// <exception cref="InputException">A censored value may pass it.</exception>
    public List<int> Exceedances(double threshold)
    {
        List<int> found = [];
        foreach ((int i, Observation row) in Rows.Rows.Index().Where(entry => Sign > 0 ? entry.Item.Upper > threshold : entry.Item.Lower < threshold))
        {
            found.Add(row.IsExact ? i : throw new InputException($"A censored value may pass the threshold {Text.Number(threshold, 7)}, and peaks must be exact."));
        }

        return found;
    }

    /// <summary>The most extreme row of each cluster, the earliest if tied.</summary>
    public List<int> Peaks(List<int> exceedances)
    {
        List<int> peaks = [];
        foreach ((int k, int row) in exceedances.Index())
        {
            if (k == 0 || days is null || days[row] - days[exceedances[k - 1]] > Run + 1e-9)
            {
                peaks.Add(row);
            }
            else if (Excess(row, 0) > Excess(peaks[^1], 0))
            {
                peaks[^1] = row;
            }
        }

        return peaks;
    }

    /// <summary>The intervals estimator of Ferro and Segers (2003), "Inference for clusters of extreme values".</summary>
    public double? ExtremalIndex(List<int> exceedances)
    {
        if (step is not { } unit || exceedances.Count < 2)
        {
            return null;
        }

        double[] gaps = [.. exceedances.Zip(exceedances.Skip(1), (from, to) => Math.Max(1, Math.Round((days![to] - days[from]) / unit)))];
        return Math.Min(1, gaps.Max() > 2
            ? 2 * Math.Pow(gaps.Sum(g => g - 1), 2) / (gaps.Length * gaps.Sum(g => (g - 1) * (g - 2)))
            : 2 * Math.Pow(gaps.Sum(), 2) / (gaps.Length * gaps.Sum(g => g * g)));
    }

    /// <summary>A warning if some month of the year was observed much less than another, which biases the rate.</summary>
    public string? SeasonalGaps()
    {
        double[] seen = new double[12];
        foreach (Observation row in IsRegular ? Rows.Rows : [])
        {
            seen[row.Time!.Value.Month - 1] += 1.0 / DateTime.DaysInMonth(row.Time.Value.Year, row.Time.Value.Month);
        }

        string Name(double count) => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(Array.IndexOf(seen, count) + 1);
        return seen.Min() < 0.75 * seen.Max()
            ? $"{Name(seen.Min())} was observed only {Text.Number(100 * seen.Min() / seen.Max(), 2)}% as much as {Name(seen.Max())}. If peaks have a "
                + "season, the rate is biased. For a record of one season, give the number of seasons with --years."
            : null;
    }

    // The usual gap in days, if most gaps are about that long. Months differ by a tenth.
    private double? RegularStep(double[] times)
    {
        double[] gaps = [.. times.Zip(times.Skip(1), (from, to) => to - from)];
        if (Array.FindIndex(gaps, gap => gap <= 0) is >= 0 and int wrong)
        {
            throw new InputException(string.Create(CultureInfo.InvariantCulture, $"The time {Rows.Rows[wrong + 1].Time:yyyy-MM-dd HH:mm} ")
                + (gaps[wrong] == 0 ? "is repeated. If the file holds several sites, give --by." : "is out of order. Sort the rows by time."));
        }

        Array.Sort(gaps);
        double[] usual = gaps.Length == 0 ? [] : Array.FindAll(gaps, gap => Math.Abs(gap - gaps[gaps.Length / 2]) <= 0.12 * gap);
        return usual.Length > 0.8 * gaps.Length ? usual.Average() : null;
    }
}
