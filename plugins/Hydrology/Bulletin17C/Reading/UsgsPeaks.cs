using System.Globalization;
using System.Text.RegularExpressions;

namespace Tailfit.Plugins.Hydrology;

/// <summary>Annual peaks of the U.S. Geological Survey, as RDB or WATSTORE, with their codes read as PeakFQ 8 reads them.</summary>
internal static partial class UsgsPeaks
{
    private const double NoDischarge = -8888;
    private const string KnownCodes = "123456789ABCDEFMOR";

    private static readonly (char Code, string Sentence)[] KeptCodes =
    [
        ('1', "Kept the peaks of {years}, which are daily means and so below the true peak (code 1)."),
        ('2', "Kept the peaks of {years}, which are estimates (code 2)."),
        ('4', "The peaks of {years} count as less than the stated flow (code 4)."),
        ('5', "Kept the peaks of {years}, which regulation or diversion affects to an unknown degree (code 5)."),
        ('6', "Kept the peaks of {years}, which are affected by regulation or diversion (code 6)."),
        ('8', "The peaks of {years} count as greater than the stated flow (code 8)."),
        ('9', "Kept the peaks of {years}, which came from snowmelt, a hurricane, or a breaking ice jam or debris dam (code 9)."),
        ('A', "Kept the peaks of {years}, whose year is not certain (code A)."),
        ('C', "Kept the peaks of {years}, which are affected by urbanization or other changes to the basin (code C)."),
        ('?', "Kept the peaks of {years}, which have a code that is not known here. Look it up in the agency's documentation."),
    ];

    public static bool Recognizes(ProcedureInput input) => input.HasColumns("peak_dt", "peak_va");

    public static IEnumerable<Station> Stations(ProcedureInput input)
    {
        List<string> notes = [];
        return [.. Read(input, notes).Select(site => new Station(site.Key, settings => RecordOf([.. site], settings, input.Options)) { Notes = notes })];
    }

    /// <summary>The rows by station.</summary>
    public static ILookup<string, InputRow> Read(ProcedureInput input, ICollection<string> notes)
    {
        ReadOptions options = input.Options with { HistoricYears = null, HistoricThreshold = null, HistoricPeaks = [] };
        if (options.Columns is [var column] && column.Equals("peak_va", StringComparison.OrdinalIgnoreCase))
        {
            options = options with { Columns = [] };
        }

        // Without a column of codes the dates stand in its place, and are then not read as codes.
        bool hasCodes = input.HasColumns("peak_cd");
        string[] site = input.HasColumns("site_no") ? ["site_no"] : [];
        string[] groups = [.. site.Union(RowGroups.Columns(input), StringComparer.OrdinalIgnoreCase)];
        if (!hasCodes)
        {
            notes.Add("There is no column peak_cd, so every peak counts as gauged and exact.");
        }

        return input.ReadRows(["peak_va"], ["peak_dt", hasCodes ? "peak_cd" : "peak_dt", .. groups], notes, options)
            .ToLookup(row => RowGroups.Name(input, row.Texts.Skip(2)), row => hasCodes ? row : row with { Texts = [row.Texts[0], ""] });
    }

    /// <exception cref="InputException">A date cannot be read, or a year has two peaks.</exception>
    public static FloodRecord RecordOf(InputRow[] rows, StationSettings settings, ReadOptions options, bool periodsSetYears = false)
    {
        string[] codes = Array.ConvertAll(rows, row => CodesOf(row.Texts[1]));
        Peak[] peaks = [.. rows.Zip(codes, (row, own) => PeakOf(row, own, settings.KeepsRegulated ?? false))];
        List<string> notes = [];
        FloodRecord record = PeakRecord.Join(peaks, PeakRecord.WithHistoricPeriod(settings, peaks, options, notes), periodsSetYears);
        HashSet<int> used = [.. record.Years.Select(year => year.Year).Except(settings.Replacements.Select(peak => peak.Year))];
        foreach ((char code, string sentence) in KeptCodes)
        {
            IEnumerable<Peak> coded = peaks.Where((peak, i) => codes[i].Contains(code) && peak is { Exclusion: null, Flow: not null });
            YearList.Remark(notes, coded.Select(peak => peak.Year).Where(used.Contains), sentence);
        }

        return record with { Unit = "ft3/s", Notes = [.. notes, .. record.Notes] };
    }

    private static Peak PeakOf(InputRow row, string codes, bool keepsRegulated)
    {
        double flow = row.Numbers[0];
        var peak = new Peak(WaterYear(row), null) { IsHistoric = codes.Contains('7'), Exclusion = Exclusion(flow, codes, keepsRegulated) };
        if (double.IsNaN(flow) || flow < 0)
        {
            return peak;
        }

        if (double.IsInfinity(flow) || (codes.Contains('4') && codes.Contains('8')))
        {
            throw new InputException($"Line {row.Line}: the peak is infinite, or has both code 4 (less than) and code 8 (greater than). Correct it.");
        }

        return peak with { Flow = new(codes.Contains('4') ? 0 : flow, codes.Contains('8') ? double.PositiveInfinity : flow) };
    }

    private static string? Exclusion(double flow, string codes, bool keepsRegulated)
    {
        if (codes.Contains('3'))
        {
            return "Dropped {years}, whose peak came from a dam failure (code 3).";
        }

        if (codes.Contains('O'))
        {
            return "Dropped {years}, whose peak was not measured systematically (code O). To use it, give it with --flow-interval.";
        }

        if (!keepsRegulated && codes.AsSpan().ContainsAny('6', 'C'))
        {
            return "Dropped {years}, whose peaks are affected by regulation or urbanization (code 6 or C). Bulletin 17C does not "
                + "cover such flows. To keep them all the same, give --keep-regulated.";
        }

        return flow < 0 && flow != NoDischarge ? "Dropped {years}, whose discharge has a minus sign, which marks it as not to be used." : null;
    }

    // One character for each code, in upper case, and '?' for a word that is none. Bd and Bm concern only the date.
    private static string CodesOf(string cell)
    {
        // A spreadsheet or a data frame may have written a whole number with decimals.
        string text = (cell is [_, .., '.' or ',', '0'] ? cell[..^2] : cell).ToUpperInvariant();
        IEnumerable<string> words = text.Split(" ,;:.|[]()'\"".ToCharArray(), StringSplitOptions.RemoveEmptyEntries)
            .Where(word => word is not ("NA" or "N/A" or "#N/A" or "NAN" or "NULL" or "NONE" or "-"));
        return string.Concat(words.Select(word => word.All(KnownCodes.Contains) ? word : string.Concat(word.Where(char.IsAsciiDigit)) + "?"));
    }

    private static int WaterYear(InputRow row)
    {
        Match date = Date().Match(row.Texts[0]);
        int Part(string name) => date.Groups[name].Success ? int.Parse(date.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        if (!date.Success || Part("month") > 12)
        {
            throw new InputException($"Line {row.Line}: '{row.Texts[0]}' is not a date as the USGS writes it. Use 1972-06-23, 1972-06 or 1972.");
        }

        // A date without a month is a water year already.
        return Part("year") + (Part("month") >= 10 ? 1 : 0);
    }

    [GeneratedRegex(@"^(?<year>[0-9]{4})(?:[-/.](?<month>[0-9]{1,2})(?:[-/.][0-9]{1,2}(?:[ T].*)?)?|(?<month>[ 0-9][0-9])[ 0-9]{0,2})?$")]
    private static partial Regex Date();
}
