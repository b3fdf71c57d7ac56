namespace Tailfit.Plugins.Hydrology;

/// <summary>A table with a flow interval and a perception range for each year, or for each span of years.</summary>
internal static class IntervalTable
{
    public static bool Recognizes(ProcedureInput input) => input.HasColumns("threshold_lower") || input.HasColumns("threshold_upper");

    public static IEnumerable<Station> Stations(ProcedureInput input, StationSettings flags)
    {
        if (flags.KeepsRegulated is not null)
        {
            throw new InputException("--keep-regulated concerns the codes of USGS peaks, and this table has none. Leave it out.");
        }

        string[] years = input.HasColumns("start", "end") ? ["start", "end"] : ["year", "year"];
        string[] ceiling = input.HasColumns("threshold_upper") ? ["threshold_upper"] : [];
        string[] historic = input.HasColumns("historic") ? ["historic"] : [];
        string[] groups = RowGroups.Columns(input);
        List<string> notes = historic is [] ? ["There is no column historic, so every flood counts as gauged."] : [];
        IReadOnlyList<InputRow> rows = input.ReadRows([.. years, "lower", "upper", "threshold_lower", .. ceiling], [.. groups, .. historic], notes);
        return
        [
            .. rows.GroupBy(row => RowGroups.Name(input, row.Texts.Take(groups.Length))).Select(group =>
                new Station(group.Key, settings => RecordOf(group, settings, historic.Length > 0)) { Notes = [.. notes.Distinct()] }),
        ];
    }

    private static FloodRecord RecordOf(IEnumerable<InputRow> rows, StationSettings settings, bool hasHistoric)
    {
        List<PerceptionPeriod> periods = [];
        List<Peak> peaks = [];
        Dictionary<int, long> lines = [];
        foreach (InputRow row in rows)
        {
            string place = $"Line {row.Line}";
            double Cell(int index) => index >= row.Numbers.Count || double.IsNaN(row.Numbers[index]) ? double.PositiveInfinity : row.Numbers[index];
            bool hasFlow = !double.IsNaN(row.Numbers[2]) || !double.IsNaN(row.Numbers[3]);
            if (hasFlow && (double.IsNaN(row.Numbers[2]) || double.IsNaN(row.Numbers[4])))
            {
                throw new InputException($"{place}: lower or threshold_lower is empty, which means infinity. Write 0 where there is no lower bound.");
            }

            var period = PerceptionPeriod.Checked(place, row.Numbers[0], row.Numbers[1], Cell(4), Cell(5));
            Peak? peak = hasFlow ? Peak.Checked(place, period.First, Cell(2), Cell(3)) with { IsHistoric = hasHistoric && IsHistoric(row) } : null;
            periods.Add(period);
            foreach (int year in period.Years)
            {
                if (!lines.TryAdd(year, row.Line))
                {
                    throw new InputException($"Lines {lines[year]} and {row.Line} both hold water year {year}, and Bulletin 17C takes one "
                        + "peak a year. If the table has several stations, name their column with --by.");
                }

                // A year that only stayed below its threshold has no peak, so that --perception can move that threshold.
                if (peak is not null && !(period.Range.Lower > 0 && peak.Flow == new Interval(0, period.Range.Lower)))
                {
                    peaks.Add(peak with { Year = year });
                }
            }
        }

        FloodRecord record = PeakRecord.Join(peaks, settings with { Periods = [.. periods, .. settings.Periods] }, periodsSetYears: true);
        List<string> notes = [.. record.Notes];
        YearList.Remark(notes, settings.Periods.SelectMany(period => period.Years).Where(lines.ContainsKey), "--perception overrides the table's thresholds in {years}.");
        YearList.Remark(notes, record.Years.Where(year => double.IsInfinity(year.Flow.Upper)).Select(year => year.Year),
            "The floods of {years} have no upper end, and count as greater than their lower one.");
        return record with { Notes = notes };
    }

    private static bool IsHistoric(InputRow row) => row.Texts[^1].ToLowerInvariant() switch
    {
        "1" or "1.0" or "1,0" or "true" or "yes" or "y" => true,
        "0" or "0.0" or "0,0" or "false" or "no" or "n" or "" or "na" => false,
        _ => throw new InputException($"Line {row.Line}: historic is '{row.Texts[^1]}', and must be 1 or 0."),
    };
}
