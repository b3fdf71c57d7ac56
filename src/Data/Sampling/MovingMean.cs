namespace Tailfit.Data;

/// <summary>The mean of each run of consecutive days, dated by its last day. A run with a gap has none.</summary>
internal static class MovingMean
{
    /// <param name="values">Each day's time in seconds, and its value.</param>
    /// <param name="days">The length of a run.</param>
    /// <exception cref="InputException">The values are not daily, or no run is complete.</exception>
    public static List<(double Time, double Value)> Of(List<(double Time, double Value)> values, int days)
    {
        values.Sort();
        long Day(int i) => (long)(values[i].Time / Dates.SecondsPerDay);
        List<(double, double)> means = [];
        for (int last = 0; last < values.Count; last++)
        {
            if (last > 0 && Day(last) == Day(last - 1))
            {
                throw new InputException("--average needs one value a day, and a day has several. If the file holds several sites, give --by.");
            }

            if (last >= days - 1 && Day(last) - Day(last - days + 1) == days - 1)
            {
                // A running sum would leave rounding errors where a stream is dry and the mean is exactly 0.
                double sum = 0;
                for (int i = last - days + 1; i <= last; i++)
                {
                    sum += values[i].Value;
                }

                means.Add((values[last].Time, sum / days));
            }
        }

        return means.Count > 0 ? means : throw new InputException($"There are no {days} days in a row with values, so --average has nothing to take.");
    }
}
