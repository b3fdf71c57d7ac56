using System.Collections;

namespace Tailfit.Data;

/// <summary>The times of a record's steps or blocks, which all its cells share, and the way to a cell's dated rows.</summary>
internal sealed class RowTimes
{
    private const string Time = "time";

    private readonly DateTime[]? times;
    private readonly double[] years;
    private readonly double? daysPerYear;
    private readonly List<string> covariates = [];

    /// <param name="dates">The times.</param>
    /// <param name="calendar">Their calendar.</param>
    /// <param name="asked">The names under which the time is wanted as a covariate.</param>
    public RowTimes(GridTime[] dates, GridCalendar calendar, IReadOnlyList<string> asked)
    {
        bool areReal = dates[0].Year >= 1 && dates[^1].Year <= 9999, areYears = true;
        (times, years) = (areReal ? new DateTime[dates.Length] : null, new double[dates.Length]);
        foreach (GridTime date in dates)
        {
            areYears &= date is { Month: 1, Day: 1, Second: 0 };
        }

        daysPerYear = areReal && (areYears || calendar == GridCalendar.Gregorian) ? null : Calendars.YearLength(calendar);
        for (int i = 0; i < dates.Length; i++)
        {
            (int year, int month, int day, double second) = dates[i];
            long first = Calendars.DayOf(calendar, year, 1, 1), length = Calendars.DayOf(calendar, year + 1, 1, 1) - first;
            double passed = Calendars.DayOf(calendar, dates[i]) - first + (second / Dates.SecondsPerDay);
            years[i] = daysPerYear is { } mean && !areYears ? (first + passed) / mean : year + (passed / length);
            times?[i] = new DateTime(year, month, Math.Min(day, DateTime.DaysInMonth(year, month))).AddSeconds(second);
        }

        if (daysPerYear is not null)
        {
            covariates.Add(Time);
        }

        foreach (string name in asked)
        {
            covariates.AddRange(name == Time ? [] : [name]);
        }
    }

    /// <summary>A cell's rows.</summary>
    /// <param name="values">Its values.</param>
    /// <param name="positions">The step or block of each; null if none is missing.</param>
    public Observations Rows(double[] values, int[]? positions)
    {
        var rows = new Observations(new RowList(values, positions, times)) { DaysPerYear = daysPerYear };
        if (covariates.Count == 0)
        {
            return rows;
        }

        double[] own = positions is null ? years : Array.ConvertAll(positions, position => years[position]);
        Dictionary<string, IReadOnlyList<double>> columns = [];
        foreach (string name in covariates)
        {
            columns[name] = own;
        }

        return rows with { Covariates = columns };
    }

    // An array of rows would take seven times the memory of the values.
    private sealed class RowList(double[] values, int[]? positions, DateTime[]? times) : IReadOnlyList<Observation>
    {
        public int Count => values.Length;

        public Observation this[int index] => new(values[index], values[index]) { Time = times?[positions is null ? index : positions[index]] };

        public IEnumerator<Observation> GetEnumerator()
        {
            for (int i = 0; i < values.Length; i++)
            {
                yield return this[i];
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
