namespace Tailfit.Plugins.Hydrology;

/// <summary>A PeakFQ specification file: it names a file of peaks, and has a block of settings for each station.</summary>
internal static class PsfFile
{
    public static bool Recognizes(ProcedureInput input)
    {
        PsfLine[] head = PsfLine.Of(input.FirstLines());
        return input.Name.EndsWith(".psf", StringComparison.OrdinalIgnoreCase)
            || head.Any(line => line.Keyword == "PCPT_THRESH" || (line.Keyword == "I" && line.Word(1) is "ASCI" or "ASCII" or "RDB" or "WDM"));
    }

    /// <exception cref="InputException">The lines that concern all stations cannot be used.</exception>
    public static IEnumerable<Station> Stations(ProcedureInput input)
    {
        PsfLine[] lines = PsfLine.Of(input.ReadLines());
        List<string> notes = [], warnings = [];
        double? level = ReadOutputLines([.. lines.Where(line => line.Keyword == "O")], notes, warnings);
        ILookup<string, InputRow> peaks = ReadPeaks(input, [.. lines.Where(line => line.Keyword == "I")], notes);
        List<(string Id, List<PsfLine> Lines)> blocks = Blocks(lines.Where(line => line.Keyword is not ("I" or "O")), warnings);

        // An id may have a suffix, such as .00, that tells several analyses of one station apart.
        string SiteOf(string id) => peaks.Contains(id) ? id : id.Split('.')[0];
        if (peaks.Select(site => site.Key).Except(blocks.Select(block => SiteOf(block.Id))).ToArray() is [_, ..] others)
        {
            notes.Add($"The file of peaks has {Text.Count(others.Length, "station")} that the .psf file does not name, such as {others[0]}.");
        }

        List<Station> stations = [];
        foreach ((int index, (string id, List<PsfLine> own)) in blocks.Index())
        {
            InputRow[] rows = [.. peaks[SiteOf(id)]];
            if (rows.Length == 0 && input.Options.Where.Count > 0)
            {
                continue;
            }

            var block = new Lazy<PsfBlock>(() => new(own));
            FloodRecord RecordOf(StationSettings settings)
            {
                FloodRecord record = rows.Length > 0
                    ? UsgsPeaks.RecordOf(rows, settings, input.Options, periodsSetYears: block.Value.Settings.Periods.Count > 0)
                    : throw new InputException($"The file of peaks has no station {id}. Correct the id, or add its peaks.");
                return record with { Notes = [.. block.Value.Notes, .. record.Notes], Warnings = [.. warnings, .. block.Value.Warnings, .. record.Warnings] };
            }

            int earlier = blocks.Take(index).Count(other => other.Id == id);
            stations.Add(new(earlier == 0 ? id : $"{id} ({earlier + 1})", RecordOf)
            {
                ReadSettings = () => block.Value.Settings with { Level = level },
                Notes = notes,
            });
        }

        return stations.Count > 0 ? stations : throw new InputException($"{input.Name} has no Station line for the peaks that were read.");
    }

    private static ILookup<string, InputRow> ReadPeaks(ProcedureInput input, PsfLine[] lines, List<string> notes)
    {
        if (lines is not [var line] || line.Word(1) is not ("ASCI" or "ASCII" or "RDB") || line.After(2).Length == 0)
        {
            throw new InputException($"{input.Name} must name its peaks in one line, as 'I ASCI FILE' or 'I RDB FILE'. WDM files are not read.");
        }

        ProcedureInput peaks = input.OpenBeside(line.After(2));
        return UsgsPeaks.Recognizes(peaks) && peaks.HasColumns("site_no") ? UsgsPeaks.Read(peaks, notes)
            : throw new InputException($"{peaks.Name}, which {input.Name} names, does not hold USGS peaks as WATSTORE or RDB.");
    }

    // Returns the confidence level.
    private static double? ReadOutputLines(PsfLine[] lines, List<string> notes, List<string> warnings)
    {
        double? level = null;
        List<string> unused = [];
        foreach (PsfLine line in lines)
        {
            if (line.Word(1) == "CONFINTERVAL")
            {
                level = line.Value(2, 0.01, 0.9999);
            }
            else if (line.Word(1) == "EMA" && line.Word(2) == "NO")
            {
                warnings.Add($"{line.Place}, asks for the method of Bulletin 17B. These results are by expected moments.");
            }
            else if (line.Word(1) == "CONFIDENCE")
            {
                warnings.Add($"{line.Place}, is not used. The two-sided level is set by 'O ConfInterval' or --level.");
            }
            else if (line.Word(1) != "EMA" && line.Words.Length > 1)
            {
                unused.Add(line.Words[1]);
            }
        }

        if (unused.Count > 0)
        {
            notes.Add($"Passed over the .psf lines on PeakFQ's own output: {string.Join(", ", unused.Distinct())}.");
        }

        return level;
    }

    private static List<(string Id, List<PsfLine> Lines)> Blocks(IEnumerable<PsfLine> lines, List<string> warnings)
    {
        List<(string Id, List<PsfLine> Lines)> blocks = [];
        foreach (PsfLine line in lines)
        {
            if (line.Keyword == "STATION")
            {
                blocks.Add((line.Words.Length > 1 ? line.Words[1] : throw new InputException($"{line.Place}: the station has no id."), []));
            }
            else if (blocks.Count > 0)
            {
                blocks[^1].Lines.Add(line);
            }
            else
            {
                warnings.Add($"{line.Place}, stands before the first Station line, and is not used.");
            }
        }

        return blocks;
    }
}
