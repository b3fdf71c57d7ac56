using System.Globalization;

namespace Tailfit.Data;

/// <summary>Reduces one time series to the largest or smallest value of each year or month that is complete enough.</summary>
internal sealed class BlockExtremes
{
    private const double Day = Dates.SecondsPerDay;
    private const int FewestRowsInYear = 12;

    private readonly ReadOptions options;
    private readonly TimeBlock block;
    private readonly int monthsPerBlock, monthOffset;

    // A block's extreme lies between these ends, which are equal unless a censored value may be the extreme.
    private readonly SortedDictionary<int, (double Lower, double Upper)> extremes = [];
    private readonly List<double> times = [];

    public BlockExtremes(ReadOptions options)
    {
        this.options = options;
        block = options.Maxima ?? options.Minima!.Value;
        monthsPerBlock = block == TimeBlock.Month ? 1 : 12;
        monthOffset = block == TimeBlock.WaterYear ? (13 - options.WaterYearStart) % 12 : 0;
    }

    private string Noun => block switch { TimeBlock.Year => "year", TimeBlock.WaterYear => "water year", _ => "month" };

    /// <summary>Adds an observation, with its time in seconds from the start of year 1.</summary>
    public void Add(double time, double lower, double upper)
    {
        times.Add(time);
        int index = BlockOf(time);
        extremes[index] = !extremes.TryGetValue(index, out (double Lower, double Upper) old) ? (lower, upper)
            : options.Maxima is not null ? (Math.Max(old.Lower, lower), Math.Max(old.Upper, upper))
            : (Math.Min(old.Lower, lower), Math.Min(old.Upper, upper));
    }

    /// <summary>The extremes of the complete blocks. Each is dated by the start of the month or year that names its block.</summary>
    /// <exception cref="InputException">No block is complete.</exception>
    public Observations Finish(bool yearsOnly, List<string> notes)
    {
        times.Sort();
        double step = UsualStep(out int repeats);

        // Where only the year is given, a complete one has as many rows as the middle year, or the larger of the middle two.
        Dictionary<int, int> slots = yearsOnly ? times.CountBy(BlockOf).ToDictionary() : CountSlots(monthly: step >= 25 * Day);
        int usualRows = slots.Values.Order().ElementAt(slots.Count / 2);
        bool judged = yearsOnly ? usualRows >= FewestRowsInYear : step <= 45 * Day;
        List<Observation> kept = [];
        List<string> dropped = [], gappy = [];
        for (int index = BlockOf(times[0]), last = BlockOf(times[^1]); index <= last; index++)
        {
            int have = slots.GetValueOrDefault(index), days = DayOf(index + 1) - DayOf(index);
            (int need, string unit) = yearsOnly ? (usualRows, "rows") : step >= 25 * Day ? (monthsPerBlock, "months")
                : step <= Day ? (days, "days") : ((int)(days * Day / step), "times");
            string entry = have == 0 ? $"{NameOf(index)} (no values)" : $"{NameOf(index)} ({have} of {need} {unit})";
            if (have == 0 || (judged && have < options.Coverage * need))
            {
                dropped.Add(entry);
                continue;
            }

            gappy.AddRange(judged && have < need ? [entry] : []);
            (double lower, double upper) = extremes[index];
            kept.Add(new(lower, upper) { Time = block == TimeBlock.Month ? new(index / 12, (index % 12) + 1, 1) : new DateTime(Math.Min(index, 9999), 1, 1) });
        }

        string rule = $"--coverage sets the share of a {Noun} that must have values, now {Text.Number(options.Coverage)}.";
        if (kept.Count == 0)
        {
            throw new InputException($"No {Noun} is complete: {Layout.Join(dropped)}. {rule}");
        }

        string month = CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(options.WaterYearStart);
        notes.Add($"Took the {(options.Maxima is null ? "minima" : "maxima")} of {Text.Count(kept.Count, Noun)} "
            + $"from {Text.Count(times.Count, "value")}." + (block != TimeBlock.WaterYear ? ""
                : $" A water year starts on 1 {month} and is named for the year in which it ends."));
        void Note(bool applies, string note) => notes.AddRange(applies ? [note] : []);
        Note(dropped.Count > 0, $"Left out {Text.Count(dropped.Count, "incomplete " + Noun)}: {Layout.Join(dropped)}. {rule}");
        Note(gappy.Count > 0, $"Kept {Text.Count(gappy.Count, Noun)} with gaps: {Layout.Join(gappy)}.");
        Note(!judged, $"The times are too far apart to show whether a {Noun} is complete, so each one with a value was kept.");
        Note(repeats > 0 && !yearsOnly,
            $"Found {Text.Count(repeats, "row")} with the time of another. If the file holds several sites, give --by.");
        return new(kept);
    }

    private static int MonthOf(double time)
    {
        var date = DateOnly.FromDayNumber((int)(time / Day));
        return (date.Year * 12) + date.Month - 1;
    }

    private int BlockOf(double time) => (MonthOf(time) + monthOffset) / monthsPerBlock;

    private int DayOf(int index)
    {
        (int year, int month) = Math.DivRem(Math.Max(12, (index * monthsPerBlock) - monthOffset), 12);
        return new DateOnly(year, month + 1, 1).DayNumber;
    }

    private string NameOf(int index) =>
        block == TimeBlock.Month ? string.Create(CultureInfo.InvariantCulture, $"{index / 12}-{(index % 12) + 1:00}") : $"{index}";

    // The median gap between successive times.
    private double UsualStep(out int repeats)
    {
        double[] gaps = new double[times.Count - 1];
        repeats = 0;
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] = times[i + 1] - times[i];
            repeats += gaps[i] == 0 ? 1 : 0;
        }

        Array.Sort(gaps);
        return repeats == gaps.Length ? Day : gaps[repeats + ((gaps.Length - repeats - 1) / 2)];
    }

    // How many days, or months, of each block have a value.
    private Dictionary<int, int> CountSlots(bool monthly)
    {
        Dictionary<int, int> counts = [];
        int previous = -1;
        foreach (double time in times)
        {
            int slot = monthly ? MonthOf(time) : (int)(time / Day);
            if (slot != previous)
            {
                counts[BlockOf(time)] = counts.GetValueOrDefault(BlockOf(time)) + 1;
                previous = slot;
            }
        }

        return counts;
    }
}
