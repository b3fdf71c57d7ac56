namespace Tailfit.Plugins.Hydrology;

/// <summary>Joins dated peaks and perception periods into a record, and says what became of each year that is not in it.</summary>
internal sealed class PeakRecord
{
    private const string Gap = "No peak is given for {years}, which count as unknown years. If a large flood would have been "
        + "noticed in them, give its size with --perception FIRST:LAST:FLOW.";

    private readonly Dictionary<int, Peak> peaks = [];
    private readonly Dictionary<int, Interval> ranges = [];
    private readonly List<FloodYear> years = [];
    private readonly List<(string Sentence, bool IsWarning, int Year)> remarks = [];

    private PeakRecord()
    {
    }

    /// <param name="filed">The peaks of the file.</param>
    /// <param name="settings">The periods, and the floods that replace peaks.</param>
    /// <param name="periodsSetYears">Whether only the periods' years count, as in a .psf file. Otherwise each gauged peak does.</param>
    /// <exception cref="InputException">A year has two peaks.</exception>
    public static FloodRecord Join(IReadOnlyList<Peak> filed, StationSettings settings, bool periodsSetYears = false)
    {
        var record = new PeakRecord();
        record.TakePeaks(filed, settings.Replacements);
        record.TakeRanges(settings.Periods, periodsSetYears ? [] : filed);
        foreach (int year in record.ranges.Keys.Union(record.peaks.Keys).Order())
        {
            record.Add(year, record.peaks.GetValueOrDefault(year), record.ranges.TryGetValue(year, out Interval range) ? range : null);
        }

        if (record.years is [var first, .., var last])
        {
            foreach (int year in Enumerable.Range(first.Year, last.Year - first.Year).Except(record.ranges.Keys).Except(record.peaks.Keys))
            {
                record.Warn(year, Gap);
            }
        }

        // The refusal of a short record must say where its years went.
        string[] notes = record.Sentences(warnings: false), warnings = record.Sentences(warnings: true);
        if (record.years.Count < FrequencyAnalysis.FewestYears && record.years.Count < record.peaks.Count)
        {
            throw new InputException($"Bulletin 17C needs a record of {FrequencyAnalysis.FewestYears} years or more, and this one is left with "
                + $"{record.years.Count}. {string.Join(' ', [.. warnings, .. notes])}");
        }

        return new(record.years) { Notes = notes, Warnings = warnings };
    }

    /// <summary>The settings with the period of --historic-years, which ends where the gauged record starts.</summary>
    /// <exception cref="InputException">The options give peaks without years.</exception>
    public static StationSettings WithHistoricPeriod(StationSettings settings, IReadOnlyList<Peak> filed, ReadOptions options, ICollection<string> notes)
    {
        if (options is not { HistoricYears: { } count, HistoricThreshold: { } threshold })
        {
            return settings;
        }

        if (options.HistoricPeaks.Count > 0)
        {
            throw new InputException("These peaks have years, and those of --historic-peaks have none. Give each as --flow-interval YEAR:FLOW:FLOW.");
        }

        int start = filed.Where(peak => peak is { IsHistoric: false, Flow: not null, Exclusion: null }).Select(peak => peak.Year).DefaultIfEmpty().Min();
        var period = PerceptionPeriod.Checked("--historic-years and --historic-threshold", (double)start - count, start - 1, threshold, double.PositiveInfinity);
        notes.Add($"The historic period is {YearList.Span(period.First, period.Last)}, with a perception threshold of {Text.Number(threshold, 7)}.");
        return settings with { Periods = [.. settings.Periods, period] };
    }

    private void TakePeaks(IReadOnlyList<Peak> filed, IReadOnlyList<Peak> replacements)
    {
        foreach (IGrouping<int, Peak> year in filed.GroupBy(peak => peak.Year))
        {
            Peak[] usable = [.. year.Where(peak => peak is { Flow: not null, Exclusion: null })];
            if (usable.Length > 1 && !replacements.Any(peak => peak.Year == year.Key))
            {
                throw new InputException($"Water year {year.Key} has {usable.Length} peaks, and Bulletin 17C takes one a year. Keep the "
                    + "largest. October to December belong to the next water year.");
            }

            peaks[year.Key] = usable.FirstOrDefault() ?? year.First();
            if (usable.Length > 0 && usable.Length < year.Count())
            {
                Note(year.Key, "Passed over a second peak in {years}, which has no discharge or is marked as not to be used.");
            }
        }

        foreach (Peak peak in replacements)
        {
            Peak? old = peaks.GetValueOrDefault(peak.Year);
            peaks[peak.Year] = peak with { IsHistoric = peak.IsHistoric || old is { IsHistoric: true } };
            Note(peak.Year, old is null ? "Added the given flow for {years}." : "The given flow replaces the file's peak in {years}.");
        }
    }

    private void TakeRanges(IReadOnlyList<PerceptionPeriod> periods, IReadOnlyList<Peak> gauged)
    {
        int[] measured = [.. gauged.Where(peak => !peak.IsHistoric).Select(peak => peak.Year)];
        if (measured.Length > 0)
        {
            periods = [new(measured.Min(), measured.Max(), FloodYear.AnyFlow), .. periods];
        }

        // A historic flood within the gauged years is there because it was large, so it needs a threshold of its own.
        HashSet<int> historic = [.. gauged.Where(peak => peak.IsHistoric).Select(peak => peak.Year).Except(measured)];
        foreach ((int index, PerceptionPeriod period) in periods.Index())
        {
            foreach (int year in index == 0 && measured.Length > 0 ? period.Years.Except(historic) : period.Years)
            {
                ranges[year] = period.Range;
            }
        }
    }

    private void Add(int year, Peak? peak, Interval? perception)
    {
        if (peak?.Exclusion is { } exclusion)
        {
            Warn(year, exclusion);
        }
        else if (perception is not { } range)
        {
            Warn(year, peak!.IsHistoric
                ? "Left out the historic floods of {years}, which no perception threshold covers. To use them, give the years and "
                    + "the flow above which a flood would be known: --perception FIRST:LAST:FLOW."
                : "Left out the peaks of {years}, which no perception threshold covers.");
        }
        else if (double.IsInfinity(range.Lower))
        {
            Note(year, peak?.Flow is null ? "Dropped {years} as unknown, by an infinite perception threshold."
                : "Dropped the peaks of {years}, by an infinite perception threshold.");
        }
        else if (peak?.Flow is { } flow)
        {
            AddFlood(new(year, flow, range, peak.IsHistoric));
        }
        else if (range.Lower == 0)
        {
            Warn(year, Gap);
        }
        else
        {
            years.Add(new(year, new(0, range.Lower), range));
            if (peak is not null)
            {
                Warn(year, "The floods of {years} have no discharge, and so count as below the perception threshold. If one was "
                    + "above it, the curve is too low: give its range with --flow-interval YEAR:LOWER:UPPER.");
            }
        }
    }

    private void AddFlood(FloodYear year)
    {
        if (year.Flow == FloodYear.AnyFlow)
        {
            Note(year.Year, "Dropped {years} as unknown, by a flow interval from 0 to infinity.");
            return;
        }

        years.Add(year);
    }

    private void Note(int year, string sentence) => remarks.Add((sentence, false, year));

    private void Warn(int year, string sentence) => remarks.Add((sentence, true, year));

    private string[] Sentences(bool warnings)
    {
        List<string> sentences = [];
        foreach (IGrouping<string, int> same in remarks.Where(remark => remark.IsWarning == warnings).GroupBy(remark => remark.Sentence, remark => remark.Year))
        {
            YearList.Remark(sentences, same, same.Key);
        }

        return [.. sentences];
    }
}
