using System.Globalization;

namespace Tailfit.Data;

/// <summary>Checks the options against a record's time axis, and remarks on what holds for all its cells.</summary>
internal static class GridRequest
{
    private static readonly string[] Honoured =
    [
        nameof(ReadOptions.Columns), nameof(ReadOptions.Time), nameof(ReadOptions.Missing), nameof(ReadOptions.Where),
        nameof(ReadOptions.Maxima), nameof(ReadOptions.Minima), nameof(ReadOptions.WaterYearStart), nameof(ReadOptions.Coverage),
        nameof(ReadOptions.Average), nameof(ReadOptions.KeepsTimes), nameof(ReadOptions.Covariates), nameof(ReadOptions.Cancellation),
    ];

    /// <exception cref="InputException">An option has no meaning for any grid.</exception>
    public static void CheckOptions(ReadOptions options)
    {
        options.Validate();
        if (GivenOptions.FlagsBeyond(options, Honoured) is [_, ..] ignored)
        {
            throw new InputException($"A NetCDF file does not take {ignored}: each cell is one series of exact values. Leave that out.");
        }
    }

    /// <summary>The blocks that the options ask for; null if they ask for none.</summary>
    /// <exception cref="InputException">The time axis cannot give what the options ask for.</exception>
    public static BlockAxis? Apply(TimeAxis times, ReadOptions options, List<string> notes)
    {
        TimeBlock? block = options.Maxima ?? options.Minima;
        Check(times, block, options.Covariates);
        if (times.Dates is not { } dates)
        {
            return null;
        }

        double[] seconds = new double[dates.Length];
        for (int i = 0; i < dates.Length; i++)
        {
            seconds[i] = (Calendars.DayOf(times.Calendar, dates[i]) * Dates.SecondsPerDay) + dates[i].Second;
        }

        double step = Completeness.UsualStep(seconds, out _);
        NoteGaps(times, dates, seconds, step, notes);
        if (block is null && !options.KeepsTimes && dates.Length > 1 && step <= Dates.SecondsPerDay)
        {
            notes.Add($"The values are {(step < Dates.SecondsPerDay ? "less than a day apart" : "daily")}, and all of them are taken, so a return "
                + "period counts steps and not years. For extremes, give --maxima year or --threshold.");
        }

        return block is null ? null : new BlockAxis(times, dates, step, options, notes);
    }

    private static void Check(TimeAxis times, TimeBlock? block, IReadOnlyList<string> covariates)
    {
        if (times.Steps == 0)
        {
            throw new InputException("The variable has no steps in time, and so no values.");
        }

        if (times.Dates is null && (block is not null || covariates.Count > 0))
        {
            throw new InputException($"The axis '{times.Name}' has no dates, which block extremes and models need. "
                + "Give it units such as 'days since 1950-01-01', or name another axis with --time.");
        }

        if (times.HasYearsOnly && block is not (null or TimeBlock.Year))
        {
            throw new InputException($"The axis '{times.Name}' holds only years, which do not place a value in a month or a water year.");
        }

        foreach (string name in covariates)
        {
            if (name != "time" && name != times.Name)
            {
                throw new InputException($"--model: a grid has no covariate '{name}'. Its one covariate is the time, as in 'location ~ time'.");
            }
        }
    }

    private static void NoteGaps(TimeAxis times, GridTime[] dates, double[] seconds, double step, List<string> notes)
    {
        int count = 0, longest = 1;
        for (int i = 1; i < seconds.Length; i++)
        {
            count += seconds[i] - seconds[i - 1] > 1.5 * step ? 1 : 0;
            longest = seconds[i] - seconds[i - 1] > seconds[longest] - seconds[longest - 1] ? i : longest;
        }

        if (count == 0)
        {
            return;
        }

        (string? before, string? after) = (times.FileOf?.Invoke(longest - 1), times.FileOf?.Invoke(longest));
        string files = before == after ? "" : $", where {before} ends and {after} begins";
        notes.Add($"The times have {Text.Count(count, "gap")}, {(count == 1 ? "" : "the longest ")}between {Spell(dates[longest - 1])} and {Spell(dates[longest])}{files}.");
    }

    private static string Spell(GridTime date) => string.Create(CultureInfo.InvariantCulture, $"{date.Year:0000}-{date.Month:00}-{date.Day:00}");
}
