namespace Tailfit.Data;

/// <summary>The steps of one file, in ascending order.</summary>
internal sealed class StepTimes
{
    private readonly NetCdfFile file;

    public StepTimes(NetCdfFile file, SeriesAxis axis, List<string> notes)
    {
        (this.file, Axis) = (file, axis);
        if (axis.Coordinate is not { Type.IsNumber: true } coordinate)
        {
            return;
        }

        double[] values = Read(coordinate) ?? throw file.Source.Refusal(
            $"'{coordinate.Path}' has missing values, so some steps have no time. Was the file written to its end?");
        if (TimeUnits.AreDates(coordinate.Text("units")))
        {
            Calendar = CfCalendar.Of(coordinate);
            var units = new TimeUnits(coordinate, coordinate.Text("units")!, Calendar, notes);
            Instants = WithinBounds(units.Instants(values, IsFloat(coordinate)), coordinate, units, notes);
        }
        else if (SeriesAxis.NamesYears(coordinate) && Array.TrueForAll(values, year => year == Math.Round(year) && Math.Abs(year) < 1e6))
        {
            (Calendar, HasYearsOnly) = (CfCalendar.Proleptic, true);
            Instants = Array.ConvertAll(values, year => Calendar.Start((int)year, 1, 1)!.Value);
        }

        if (Instants is not null)
        {
            Order(Instants);
        }
    }

    public SeriesAxis Axis { get; }

    /// <summary>Null if the axis only counts.</summary>
    public long[]? Instants { get; }

    public CfCalendar? Calendar { get; }

    public bool HasYearsOnly { get; }

    /// <summary>Whether the file has the latest step first.</summary>
    public bool IsReversed { get; private set; }

    private static bool IsFloat(NetCdfVariable variable) => variable.Type is { Kind: StoredKind.Float, Size: 4 };

    private static double[]? Read(NetCdfVariable variable)
    {
        double[] values = Coordinates.Numbers(variable);

        // xarray writes a missing time as the least integer, without saying so.
        return Array.Exists(values, value => double.IsNaN(value) || value == long.MinValue) ? null : values;
    }

    /// <summary>A sum over a day is often stamped with the midnight that ends it, which would put 31 December into the next year.</summary>
    private long[] WithinBounds(long[] stamps, NetCdfVariable time, TimeUnits units, List<string> notes)
    {
        if (time.Text("climatology") is not null)
        {
            notes.Add($"'{time.Name}' is climatological: each step sums up several years.");
        }

        if (time.Text("bounds") is not { } name || file.Find(name, time.Group) is not { } bounds)
        {
            return stamps;
        }

        bool timeIsFirst = bounds.AxisOf(Axis.Dimension.Name) == 0;
        bool hasShape = bounds is { Type.IsNumber: true, Dimensions.Length: 2 } && bounds.Dimensions[timeIsFirst ? 1 : 0].Length == 2;
        if (!hasShape || Read(bounds) is not { } values || values.Length != 2 * stamps.Length)
        {
            notes.Add($"The bounds '{name}' are incomplete, so the times were taken as they are stamped.");
            return stamps;
        }

        units = TimeUnits.AreDates(bounds.Text("units")) ? new TimeUnits(bounds, bounds.Text("units")!, Calendar!, notes) : units;
        long[] ends = units.Instants(values, IsFloat(bounds)), middles = new long[stamps.Length];
        bool isAtEnd = false;
        for (int i = 0; i < stamps.Length; i++)
        {
            (long first, long last) = timeIsFirst ? (ends[2 * i], ends[(2 * i) + 1]) : (ends[i], ends[stamps.Length + i]);
            (first, last) = (Math.Min(first, last), Math.Max(first, last));
            if (stamps[i] < first || stamps[i] > last)
            {
                notes.Add($"Some times lie outside their bounds '{name}', so the times were taken as they are stamped.");
                return stamps;
            }

            isAtEnd |= stamps[i] == last && last > first;
            middles[i] = first + ((last - first) / 2);
        }

        if (isAtEnd)
        {
            notes.Add($"The times are stamped at the end of their bounds '{name}'. Each value was dated at the middle of the period that it covers.");
        }

        return isAtEnd ? middles : stamps;
    }

    private void Order(long[] instants)
    {
        IsReversed = instants.Length > 1 && instants[^1] < instants[0];
        if (IsReversed)
        {
            Array.Reverse(instants);
        }

        for (int i = 1; i < instants.Length; i++)
        {
            if (instants[i] <= instants[i - 1])
            {
                string time = Calendar!.Spell(instants[i]);
                throw Array.IndexOf(instants, instants[i]) < i
                    ? file.Source.Refusal($"The time {time} is repeated in '{Axis.Coordinate!.Path}'. Keep one step for each time.")
                    : file.Source.Refusal(
                        $"The times of '{Axis.Coordinate!.Path}' are out of order at {time}. Sort them, as with 'cdo sorttimestamp'.");
            }
        }
    }
}
