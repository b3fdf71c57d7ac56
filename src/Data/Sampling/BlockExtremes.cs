using System.Runtime.InteropServices;

namespace Tailfit.Data;

/// <summary>Reduces one time series to the largest or smallest value of each year or month that is complete enough.</summary>
internal sealed class BlockExtremes(ReadOptions options)
{
    private const double Day = Dates.SecondsPerDay;

    private readonly Blocks blocks = new(options, GridCalendar.Gregorian);

    // A block's extreme lies between these ends, which are equal unless a censored value may be the extreme.
    private readonly SortedDictionary<int, (double Lower, double Upper)> extremes = [];
    private readonly List<double> times = [];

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
        double step = Completeness.UsualStep(CollectionsMarshal.AsSpan(times), out int repeats);

        // Where only the year is given, a complete one has as many rows as the middle year, or the larger of the middle two.
        Dictionary<int, int> slots = yearsOnly ? times.CountBy(BlockOf).ToDictionary() : CountSlots(Completeness.IsMonthly(step));
        var completeness = new Completeness(blocks, step, yearsOnly ? slots.Values.Order().ElementAt(slots.Count / 2) : null);
        List<Observation> kept = [];
        List<string> dropped = [], gappy = [];
        for (int index = BlockOf(times[0]), last = BlockOf(times[^1]); index <= last; index++)
        {
            if (completeness.Judge(index, slots.GetValueOrDefault(index), dropped, gappy))
            {
                (double lower, double upper) = extremes[index];
                GridTime date = blocks.DateOf(index);
                kept.Add(new(lower, upper) { Time = new DateTime(Math.Min(date.Year, 9999), date.Month, 1) });
            }
        }

        if (kept.Count == 0)
        {
            throw blocks.NoneComplete(dropped);
        }

        notes.Add(blocks.Took(kept.Count, times.Count));
        blocks.NoteGaps(dropped, gappy, notes);
        void Note(bool applies, string note) => notes.AddRange(applies ? [note] : []);
        Note(!completeness.IsJudged, blocks.Unjudged);
        Note(repeats > 0 && !yearsOnly,
            $"Found {Text.Count(repeats, "row")} with the time of another. If the file holds several sites, give --by.");
        return new(kept);
    }

    private static DateOnly DateOf(double time) => DateOnly.FromDayNumber((int)(time / Day));

    private int BlockOf(double time)
    {
        (int year, int month, _) = DateOf(time);
        return blocks.Of(year, month);
    }

    // How many days, or months, of each block have a value.
    private Dictionary<int, int> CountSlots(bool monthly)
    {
        Dictionary<int, int> counts = [];
        int previous = -1;
        foreach (double time in times)
        {
            int slot = monthly ? (DateOf(time).Year * 12) + DateOf(time).Month : (int)(time / Day);
            if (slot != previous)
            {
                counts[BlockOf(time)] = counts.GetValueOrDefault(BlockOf(time)) + 1;
                previous = slot;
            }
        }

        return counts;
    }
}
