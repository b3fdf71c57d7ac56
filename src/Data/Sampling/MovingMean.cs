namespace Tailfit.Data;

/// <summary>The mean of each run of consecutive days, dated by its last day. A run with a gap has none.</summary>
internal static class MovingMean
{
    public static string Note(int days) => $"Took the mean of each {Text.Count(days, "day")} in a row, dated by the last.";

    /// <param name="values">Each day's time in seconds, and its value.</param>
    /// <param name="days">The length of a run.</param>
    /// <exception cref="InputException">The values are not daily, or no run is complete.</exception>
    public static List<(double Time, double Value)> Of(List<(double Time, double Value)> values, int days)
    {
        values.Sort();
        double[] means = [.. values.Select(day => day.Value)];
        Replace([.. values.Select(day => (long)(day.Time / Dates.SecondsPerDay))], means, days, "If the file holds several sites, give --by.");
        return [.. values.Select((day, i) => (day.Time, Value: means[i])).Where(mean => !double.IsNaN(mean.Value))];
    }

    /// <summary>Replaces each value by the mean of the run that it ends, or by NaN if that run has a gap.</summary>
    /// <param name="dayOf">The ascending numbers of the values' days.</param>
    /// <param name="values">The values, with NaN for a missing one.</param>
    /// <param name="days">The length of a run.</param>
    /// <param name="remedy">What to do if a day has several values.</param>
    /// <exception cref="InputException">The values are not daily, or no run is complete.</exception>
    public static void Replace(ReadOnlySpan<long> dayOf, Span<double> values, int days, string remedy)
    {
        bool hasRun = false;
        for (int last = values.Length - 1; last >= 0; last--)
        {
            if (last > 0 && dayOf[last] == dayOf[last - 1])
            {
                throw new InputException($"--average needs one value a day, and a day has several. {remedy}");
            }

            bool isRun = last >= days - 1 && dayOf[last] - dayOf[last - days + 1] == days - 1;
            values[last] = isRun ? Mean(values.Slice(last - days + 1, days)) : double.NaN;
            hasRun |= !double.IsNaN(values[last]);
        }

        if (!hasRun)
        {
            throw new InputException($"There are no {days} days in a row with values, so --average has nothing to take.");
        }
    }

    // A running sum would leave rounding errors where a stream is dry and the mean is exactly 0.
    private static double Mean(ReadOnlySpan<double> run)
    {
        double sum = 0;
        foreach (double value in run)
        {
            sum += value;
        }

        return sum / run.Length;
    }
}
