using System.Globalization;

namespace Tailfit.Host;

/// <summary>A record from which peaks are taken, at any threshold.</summary>
internal sealed class PeakRecord
{
    private readonly PeakTimes? times;

    /// <exception cref="InputException">The record's times or length cannot be used.</exception>
    public PeakRecord(Series series, PeakOptions options, Tail tail)
    {
        Rows = series.Observations ?? new([.. series.Sample.Values.ToArray().Select(value => new Observation(value, value))]);
        Sign = tail == Tail.Upper ? 1 : -1;
        if (HasCounts(Rows.Rows) || Rows.Rows.Count != series.Sample.Count)
        {
            throw new InputException("Peaks need one row for each value. Leave out --count.");
        }

        bool hasDates = PeakTimes.AreIn(Rows);
        if (hasDates && Rows.Rows[0].Time > Rows.Rows[^1].Time)
        {
            Rows = Rows.Select([.. Enumerable.Range(0, Rows.Rows.Count).Reverse()]);
        }

        times = hasDates ? new(Rows) : null;
        Run = options.RunLength ?? (hasDates ? 1 : 0);
        if (Run > 0 && !hasDates)
        {
            throw new InputException("--run counts days, and the rows have no dates. Name their column with --time, or give --run 0.");
        }

        Years = options.Years ?? Rows.Rows.Count * times?.Step / times?.DaysPerYear ?? throw new InputException(
            $"{series.Name} {(hasDates ? "has no regular step in time" : "has no dates")}, so it is taken for a list of peaks, which does not "
            + "show how long the record is. Give --years.");
    }

    public Observations Rows { get; }

    /// <summary>1 for high peaks, and −1 for low ones.</summary>
    public int Sign { get; }

    public double Run { get; }

    public double Years { get; }

    /// <summary>Whether it has a value at nearly every step of time, and is not only a list of peaks.</summary>
    public bool IsRegular => times?.Step is not null;

    public double Excess(int row, double threshold) => Sign * (Rows.Rows[row].Lower - threshold);

    /// <summary>The rows that pass the threshold.</summary>
    /// <exception cref="InputException">A censored value may pass it.</exception>
    public List<int> Exceedances(double threshold)
    {
        List<int> found = [];
        IReadOnlyList<Observation> rows = Rows.Rows;
        for (int i = 0, count = rows.Count; i < count; i++)
        {
            Observation row = rows[i];
            if (Sign > 0 ? row.Upper > threshold : row.Lower < threshold)
            {
                found.Add(row.IsExact ? i : throw new InputException($"A censored value may pass the threshold {Text.Number(threshold, 7)}, and peaks must be exact."));
            }
        }

        return found;
    }

    /// <summary>The most extreme row of each cluster, the earliest if tied.</summary>
    public List<int> Peaks(List<int> exceedances)
    {
        List<int> peaks = [];
        foreach ((int k, int row) in exceedances.Index())
        {
            if (k == 0 || times is null || times.DaysBetween(exceedances[k - 1], row) > Run + 1e-9)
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
        if (times?.Step is not { } unit || exceedances.Count < 2)
        {
            return null;
        }

        double[] gaps = [.. exceedances.Zip(exceedances.Skip(1), (from, to) => Math.Max(1, Math.Round(times.DaysBetween(from, to) / unit)))];
        return Math.Min(1, gaps.Max() > 2
            ? 2 * Math.Pow(gaps.Sum(g => g - 1), 2) / (gaps.Length * gaps.Sum(g => (g - 1) * (g - 2)))
            : 2 * Math.Pow(gaps.Sum(), 2) / (gaps.Length * gaps.Sum(g => g * g)));
    }

    /// <summary>A warning if some month of the year was observed much less than another, which biases the rate.</summary>
    public string? SeasonalGaps()
    {
        double[] seen = IsRegular ? times!.RowsByMonth() : new double[12];
        string Name(double count) => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(Array.IndexOf(seen, count) + 1);
        return seen.Min() < 0.75 * seen.Max()
            ? $"{Name(seen.Min())} was observed only {Text.Number(100 * seen.Min() / seen.Max(), 2)}% as much as {Name(seen.Max())}. If peaks have a "
                + "season, the rate is biased. For a record of one season, give the number of seasons with --years."
            : null;
    }

    private static bool HasCounts(IReadOnlyList<Observation> rows)
    {
        for (int i = 0, count = rows.Count; i < count; i++)
        {
            if (rows[i].Count != 1)
            {
                return true;
            }
        }

        return false;
    }
}
