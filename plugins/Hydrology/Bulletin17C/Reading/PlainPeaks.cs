namespace Tailfit.Plugins.Hydrology;

/// <summary>Any series of annual peaks, as <c>tailfit fit</c> reads it, with its censored values and its historic period.</summary>
internal static class PlainPeaks
{
    // October first, for the water year of the United States, and then the calendar year.
    private static readonly int[] YearStarts = [10, 1, 9, 11, 8, 12, 7, 2, 6, 3, 5, 4];

    public static IEnumerable<Station> Stations(ProcedureInput input) =>
        input.ReadSeries().Select(series => new Station(series.Name, settings => RecordOf(series, settings)) { Notes = series.Notes });

    private static FloodRecord RecordOf(Series series, StationSettings settings)
    {
        Check(series, settings);
        List<string> notes = [];
        Peak[]? dated = Dated(series.Observations?.Rows ?? [], notes);
        if (dated is null && settings.Periods.Count + settings.Replacements.Count > 0)
        {
            throw new InputException("--perception and --flow-interval need peaks with years. Name the column of years with --time, "
                + "or use --historic-years and --historic-threshold.");
        }

        FloodRecord record = dated is not null ? PeakRecord.Join(dated, settings)
            : new([.. Undated(series.Sample).Select((flow, i) => new FloodYear(i + 1, flow, FloodYear.AnyFlow) { IsDated = false })]);
        return record with
        {
            Years = [.. HistoricYears(series.Sample.Historic, record.Years is [var first, ..] ? first.Year : 1), .. record.Years],
            Unit = series.Unit,
            Notes = [.. notes, .. record.Notes],
        };
    }

    private static void Check(Series series, StationSettings settings)
    {
        Sample sample = series.Sample;
        if (series.Error is { } error)
        {
            throw new InputException(error);
        }

        if (settings.KeepsRegulated is not null)
        {
            throw new InputException("--keep-regulated concerns the codes of USGS peaks in RDB or WATSTORE form. Leave it out.");
        }

        if (sample.Count > FloodRecord.MostYears)
        {
            throw new InputException($"Bulletin 17C takes one peak a year, for at most {FloodRecord.MostYears} years, and there are "
                + $"{sample.Count} values. For a time series add --maxima water-year.");
        }

        if (sample.Values is [< 0, ..] || sample.Censored.ToArray().Any(group => group.Upper <= 0))
        {
            throw new InputException("Bulletin 17C works in the logarithms of flows, and this series has values below zero. "
                + "If one is a code for a missing value, name it with --missing.");
        }
    }

    // Null if the values have no times.
    private static Peak[]? Dated(IReadOnlyList<Observation> rows, List<string> notes)
    {
        if (rows.Count == 0 || rows.Any(row => row.Time is null || row.Count != 1))
        {
            return null;
        }

        foreach (int start in YearStarts)
        {
            int YearOf(DateTime time) => time.Year + (start > 1 && time.Month >= start ? 1 : 0);
            Peak[] peaks = [.. rows.Select(row => new Peak(YearOf(row.Time!.Value), new(Math.Max(0, row.Lower), row.Upper)))];
            if (peaks.DistinctBy(peak => peak.Year).Count() == peaks.Length)
            {
                if (start != YearStarts[0])
                {
                    notes.Add($"Took the years to start in month {start}, since years from October would have two peaks in one.");
                }

                return peaks;
            }
        }

        int crowded = rows.CountBy(row => row.Time!.Value.Year + (row.Time.Value.Month >= 10 ? 1 : 0)).First(year => year.Value > 1).Key;
        throw new InputException($"Water year {crowded} has several values, and Bulletin 17C takes one peak a year. For a time series "
            + "add --maxima water-year, and for several stations --by.");
    }

    // The sample's own values: it holds those of its historic period too.
    private static List<Interval> Undated(Sample sample)
    {
        List<Interval> flows = [.. sample.Values.ToArray().Select(value => new Interval(value, value))];
        foreach (double peak in sample.Historic?.Peaks ?? [])
        {
            flows.Remove(new(peak, peak));
        }

        foreach (CensoredGroup group in sample.Censored)
        {
            long quiet = sample.Historic is { } period && double.IsInfinity(group.Lower) && group.Upper == period.Threshold
                ? period.Years - period.Peaks.Count
                : 0;
            flows.AddRange(Enumerable.Repeat(new Interval(Math.Max(0, group.Lower), group.Upper), (int)(group.Count - quiet)));
        }

        flows.RemoveAll(flow => flow == FloodYear.AnyFlow);
        return flows;
    }

    // The peaks have no years, and are spread evenly over the period. Their order has no bearing on the fit.
    private static FloodYear[] HistoricYears(HistoricPeriod? period, int firstGauged)
    {
        if (period is null)
        {
            return [];
        }

        var range = new Interval(period.Threshold, double.PositiveInfinity);
        FloodYear[] years = period.Threshold > 0
            ? [.. Enumerable.Range(firstGauged - period.Years, period.Years).Select(year => new FloodYear(year, new(0, period.Threshold), range) { IsDated = false })]
            : throw new InputException("The historic threshold must be a flow above 0.");
        foreach ((int i, double peak) in period.Peaks.Index())
        {
            int place = (int)((i + 0.5) * period.Years / period.Peaks.Count);
            years[place] = years[place] with { Flow = new(peak, peak), IsHistoric = true };
        }

        return years;
    }
}
