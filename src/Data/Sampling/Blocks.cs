using System.Globalization;

namespace Tailfit.Data;

/// <summary>The years, water years or months of a calendar, numbered in order, and what is said of them.</summary>
internal sealed class Blocks
{
    private readonly ReadOptions options;
    private readonly GridCalendar calendar;
    private readonly TimeBlock block;
    private readonly int monthOffset;

    public Blocks(ReadOptions options, GridCalendar calendar)
    {
        (this.options, this.calendar) = (options, calendar);
        block = options.Maxima ?? options.Minima!.Value;
        Months = block == TimeBlock.Month ? 1 : 12;
        monthOffset = block == TimeBlock.WaterYear ? (13 - options.WaterYearStart) % 12 : 0;
    }

    /// <summary>How many months a block has.</summary>
    public int Months { get; }

    public double Coverage => options.Coverage;

    public string Unjudged => $"The times are too far apart to show whether a {Noun} is complete, so each one with a value was kept.";

    private string Noun => block switch { TimeBlock.Year => "year", TimeBlock.WaterYear => "water year", _ => "month" };

    private string Rule => $"--coverage sets the share of a {Noun} that must have values, now {Text.Number(options.Coverage)}.";

    /// <summary>The block in which a month lies.</summary>
    public int Of(int year, int month) => Floor((year * 12) + month - 1 + monthOffset, Months);

    public int Days(int index) => (int)(FirstDay(index + 1) - FirstDay(index));

    /// <summary>The start of the month or year that names a block.</summary>
    public GridTime DateOf(int index) => MonthAt(index * Months);

    public string NameOf(int index) => block == TimeBlock.Month
        ? string.Create(CultureInfo.InvariantCulture, $"{DateOf(index).Year}-{DateOf(index).Month:00}")
        : index.ToString(CultureInfo.InvariantCulture);

    public string Took(int blocks, int values)
    {
        string took = $"Took the {(options.Maxima is null ? "minima" : "maxima")} of {Text.Count(blocks, Noun)} from {Text.Count(values, "value")}.";
        return block != TimeBlock.WaterYear ? took
            : $"{took} A water year starts on 1 {CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(options.WaterYearStart)} "
                + "and is named for the year in which it ends.";
    }

    public InputException NoneComplete(List<string> dropped) => new($"No {Noun} is complete: {Layout.Join(dropped)}. {Rule}");

    /// <summary>Notes the blocks that were left out, and those that were kept with gaps.</summary>
    public void NoteGaps(List<string> dropped, List<string> gappy, List<string> notes)
    {
        if (dropped.Count > 0)
        {
            notes.Add($"Left out {Text.Count(dropped.Count, "incomplete " + Noun)}: {Layout.Join(dropped)}. {Rule}");
        }

        if (gappy.Count > 0)
        {
            notes.Add($"Kept {Text.Count(gappy.Count, Noun)} with gaps: {Layout.Join(gappy)}.");
        }
    }

    private static int Floor(int number, int divisor) => (int)Math.Floor((double)number / divisor);

    private static GridTime MonthAt(int months) => new(Floor(months, 12), months - (12 * Floor(months, 12)) + 1, 1, 0);

    private long FirstDay(int index) => Calendars.DayOf(calendar, MonthAt((index * Months) - monthOffset));
}
