using System.Globalization;

namespace Tailfit.Host;

/// <summary>The ascending times of a record's rows, in its own calendar.</summary>
internal sealed class PeakTimes
{
    private const double Day = 86_400, RealYear = 365.25;

    private readonly Observations rows;
    private readonly IReadOnlyList<double>? ownYears;

    // From the first row. Whole seconds make the gaps of a regular record exactly equal.
    private readonly double[] seconds;

    /// <exception cref="InputException">A time is repeated or out of order.</exception>
    public PeakTimes(Observations rows)
    {
        (this.rows, ownYears, seconds) = (rows, OwnYears(rows), new double[rows.Rows.Count]);
        DaysPerYear = rows.DaysPerYear ?? RealYear;
        double firstYear = ownYears?[0] ?? 0;
        DateTime first = rows.Rows[0].Time.GetValueOrDefault();
        for (int i = 1; i < seconds.Length; i++)
        {
            seconds[i] = ownYears is null ? (rows.Rows[i].Time!.Value - first).TotalSeconds : Math.Round((ownYears[i] - firstYear) * DaysPerYear * Day);
            if (Gap(i) <= 0)
            {
                throw new InputException(string.Create(CultureInfo.InvariantCulture, $"The time {rows.Rows[i].Time:yyyy-MM-dd HH:mm} ")
                    + (Gap(i) == 0 ? "is repeated. If the file holds several sites, give --by." : "is out of order. Sort the rows by time."));
            }
        }

        Step = seconds.Length > 1 ? RegularStep() / Day : null;
    }

    public double DaysPerYear { get; }

    /// <summary>The usual gap in days, if most gaps are about that long.</summary>
    public double? Step { get; }

    /// <summary>Whether each row has a date. Years alone place a list's peaks for a trend, but say nothing of clusters.</summary>
    public static bool AreIn(Observations observations)
    {
        IReadOnlyList<Observation> rows = observations.Rows;
        if (OwnYears(observations) is not null)
        {
            return rows.Count > 0;
        }

        bool hasDate = false;
        for (int i = 0, count = rows.Count; i < count; i++)
        {
            if (rows[i].Time is not { } time)
            {
                return false;
            }

            hasDate = hasDate || time is not { DayOfYear: 1, TimeOfDay.Ticks: 0 };
        }

        return hasDate;
    }

    public double DaysBetween(int from, int to) => (seconds[to] - seconds[from]) / Day;

    /// <summary>For each month of the year, its rows for each of its days.</summary>
    public double[] RowsByMonth()
    {
        double[] seen = new double[12];
        for (int first = 0, end = 0; first < seconds.Length; first = end)
        {
            (int month, int days, double passed) = PlaceOf(first);
            double limit = seconds[first] + (days * Day) - passed;
            do
            {
                end++;
            }
            while (end < seconds.Length && seconds[end] < limit);
            seen[month - 1] += (double)(end - first) / days;
        }

        return seen;
    }

    private static IReadOnlyList<double>? OwnYears(Observations rows) => rows.DaysPerYear is null ? null : rows.Covariates.GetValueOrDefault(Term.Time);

    private double Gap(int row) => seconds[row] - seconds[row - 1];

    // A row's month, the month's length in days, and the seconds since it began.
    private (int Month, int Days, double Passed) PlaceOf(int row)
    {
        DateTime? time = rows.Rows[row].Time;
        if (ownYears is not null && (time is null || double.IsInteger(DaysPerYear)))
        {
            double intoYear = Math.Round((ownYears[row] - Math.Floor(ownYears[row])) * DaysPerYear * Day);
            if (DaysPerYear == 360)
            {
                return (((int)(intoYear / (30 * Day)) % 12) + 1, 30, intoYear % (30 * Day));
            }

            // Any real year of the same length has the same months.
            time = new DateTime(DaysPerYear == 366 ? 2000 : 2001, 1, 1).AddSeconds(intoYear);
        }

        (int year, int month, int day) = time!.Value;
        return (month, DateTime.DaysInMonth(year, month), ((day - 1) * Day) + time.Value.TimeOfDay.TotalSeconds);
    }

    // Months differ by a tenth.
    private double? RegularStep()
    {
        double median = MedianGap(), sum = 0;
        int usual = 0;
        for (int i = 1; i < seconds.Length; i++)
        {
            if (Math.Abs(Gap(i) - median) <= 0.12 * Gap(i))
            {
                (usual, sum) = (usual + 1, sum + Gap(i));
            }
        }

        return usual > 0.8 * (seconds.Length - 1) ? sum / usual : null;
    }

    // If most gaps equal the first, as they do in nearly every long record, nothing need be sorted.
    private double MedianGap()
    {
        int count = seconds.Length - 1, equal = 0;
        for (int i = 1; i <= count; i++)
        {
            equal += Gap(i) == Gap(1) ? 1 : 0;
        }

        if (equal > count / 2)
        {
            return Gap(1);
        }

        double[] gaps = new double[count];
        for (int i = 0; i < count; i++)
        {
            gaps[i] = Gap(i + 1);
        }

        Array.Sort(gaps);
        return gaps[count / 2];
    }
}
