namespace Tailfit.Data;

/// <summary>How a record's steps fall into blocks and slots, and which blocks the time axis itself leaves incomplete.</summary>
internal sealed class BlockAxis
{
    private const string Remedy = "Reduce the record to daily values first.";

    private readonly Blocks blocks;
    private readonly Completeness completeness;
    private readonly long[] days;
    private readonly int? average;

    // For each block that has a step: its number, and how many slots a cell without gaps has in it, or 0 if that is too few.
    private readonly List<int> numbers = [];
    private readonly int[] fullSlots;

    /// <exception cref="InputException">No cell could have a complete block.</exception>
    public BlockAxis(TimeAxis times, GridTime[] dates, double step, ReadOptions options, List<string> notes)
    {
        blocks = new(options, times.Calendar);
        completeness = new(blocks, step, times.HasYearsOnly ? 1 : null);
        (average, TakesMaxima) = (options.Average, options.Maxima is not null);
        (days, EndsSlot, EndsBlock) = (new long[dates.Length], new bool[dates.Length], new bool[dates.Length]);
        for (int i = 0; i < dates.Length; i++)
        {
            GridTime date = dates[i], next = dates[Math.Min(i + 1, dates.Length - 1)];
            bool isLast = i == dates.Length - 1, endsMonth = isLast || next.Month != date.Month || next.Year != date.Year;
            days[i] = Calendars.DayOf(times.Calendar, date);
            EndsSlot[i] = endsMonth || (next.Day != date.Day && !Completeness.IsMonthly(step));
            EndsBlock[i] = isLast || (endsMonth && blocks.Of(next.Year, next.Month) != blocks.Of(date.Year, date.Month));
            if (EndsBlock[i])
            {
                numbers.Add(blocks.Of(date.Year, date.Month));
            }
        }

        fullSlots = JudgeAxis(notes);
    }

    public bool TakesMaxima { get; }

    /// <summary>For each step, whether it is the last of its slot.</summary>
    public bool[] EndsSlot { get; }

    /// <summary>For each step, whether it is the last of its block.</summary>
    public bool[] EndsBlock { get; }

    /// <summary>How many blocks have a step.</summary>
    public int Count => numbers.Count;

    public GridTime[] Dates()
    {
        var dates = new GridTime[Count];
        for (int i = 0; i < dates.Length; i++)
        {
            dates[i] = blocks.DateOf(numbers[i]);
        }

        return dates;
    }

    /// <summary>What <see cref="BlockFold{T}"/> gives, for one cell's whole series. Any moving mean first replaces the values.</summary>
    /// <exception cref="InputException">There is no moving mean.</exception>
    public double[] Fold(Span<double> values)
    {
        if (average is { } length)
        {
            MovingMean.Replace(days, values, length, Remedy);
        }

        double[] pairs = new double[2 * Count];
        bool isFilled = false;
        for (int i = 0, at = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                bool isFirst = !isFilled && pairs[at + 1] == 0, isBetter = TakesMaxima ? values[i] > pairs[at] : values[i] < pairs[at];
                (pairs[at], isFilled) = (isFirst || isBetter ? values[i] : pairs[at], true);
            }

            if (isFilled && EndsSlot[i])
            {
                (pairs[at + 1], isFilled) = (pairs[at + 1] + 1, false);
            }

            at += EndsBlock[i] ? 2 : 0;
        }

        return pairs;
    }

    /// <summary>A cell's extremes, with NaN for a block that is left out. Only the gaps that are the cell's own are noted.</summary>
    /// <param name="pairs">For each block, its extreme and how many slots have a value.</param>
    /// <param name="notes">Receives the remarks.</param>
    /// <exception cref="InputException">No block is complete.</exception>
    public double[] Keep(ReadOnlySpan<double> pairs, List<string> notes)
    {
        double[] extremes = new double[Count];
        List<string> dropped = [], gappy = [];
        bool hasAny = false;
        for (int i = 0; i < extremes.Length; i++)
        {
            int have = (int)pairs[(2 * i) + 1];
            bool isKept = fullSlots[i] > 0 && (have == fullSlots[i] || completeness.Judge(numbers[i], have, dropped, gappy));
            extremes[i] = isKept ? pairs[2 * i] : double.NaN;
            hasAny |= isKept;
        }

        if (!hasAny)
        {
            throw blocks.NoneComplete(dropped);
        }

        blocks.NoteGaps(dropped, gappy, notes);
        return extremes;
    }

    private int[] JudgeAxis(List<string> notes)
    {
        double[] pairs = Fold(new double[days.Length]);
        int[] slots = new int[Count];
        List<string> dropped = [], gappy = [];
        int kept = 0;
        for (int i = 0; i < slots.Length; i++)
        {
            for (int empty = i == 0 ? numbers[0] : numbers[i - 1] + 1; empty < numbers[i]; empty++)
            {
                completeness.Judge(empty, 0, dropped, gappy);
            }

            if (completeness.Judge(numbers[i], (int)pairs[(2 * i) + 1], dropped, gappy))
            {
                slots[i] = (int)pairs[(2 * i) + 1];
                kept++;
            }
        }

        if (kept == 0)
        {
            throw blocks.NoneComplete(dropped);
        }

        notes.AddRange(average is { } length ? [MovingMean.Note(length)] : []);
        notes.Add(blocks.Took(kept, days.Length));
        blocks.NoteGaps(dropped, gappy, notes);
        notes.AddRange(completeness.IsJudged ? [] : [blocks.Unjudged]);
        return slots;
    }
}
