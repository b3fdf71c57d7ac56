namespace Tailfit.Plugins.Hydrology;

/// <summary>The lines of one station in a .psf file. Each is used, refused, or named in a note or warning.</summary>
internal sealed class PsfBlock
{
    private readonly List<string> unused = [];

    /// <exception cref="InputException">A line cannot be used.</exception>
    public PsfBlock(IEnumerable<PsfLine> lines)
    {
        foreach (PsfLine line in lines)
        {
            Settings = Apply(line, Settings);
        }

        if (unused.Count > 0)
        {
            Notes.Add($"Passed over .psf lines that do not enter the fit: {string.Join(", ", unused.Distinct())}.");
        }

        if (Settings.Periods.Count == 0)
        {
            Notes.Add("The station has no PCPT_Thresh line, so each year with a peak counts as gauged.");
        }

        SettleLowOutliers();
    }

    public StationSettings Settings { get; private set; } = new();

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    private static T Choice<T>(PsfLine line, params (string Word, T Value)[] choices) =>
        Array.FindIndex(choices, choice => choice.Word.Equals(line.Word(1), StringComparison.OrdinalIgnoreCase)) is >= 0 and int index
            ? choices[index].Value
            : throw new InputException($"{line.Place}: {line.Words[0]} takes {string.Join(", ", choices.Select(choice => choice.Word))}.");

    private StationSettings Apply(PsfLine line, StationSettings settings) => line.Keyword switch
    {
        "PCPT_THRESH" => settings with
        {
            Periods = [.. settings.Periods, PerceptionPeriod.Checked(line.Place, line.Value(1), line.Value(2), line.Value(3), line.Value(4))],
        },
        "INTERVAL" => settings with { Replacements = [.. settings.Replacements, Peak.Checked(line.Place, line.Value(1), line.Value(2), line.Value(3))] },
        "PEAK" => settings with { Replacements = [.. settings.Replacements, PeakOf(line)] },
        "SKEWOPT" => settings with
        {
            Skew = Choice(line, ("Station", SkewOption.Station), ("Weighted", SkewOption.Weighted), ("Regional", SkewOption.Regional),
                ("Generalized", SkewOption.Regional)),
        },
        "GENSKEW" => settings with { RegionalSkew = line.Value(1, -3, 3) },
        "SKEWSE" => settings with { RegionalMse = Math.Pow(line.Value(1, 0, 10), 2) },
        "WEIGHTOPT" => settings with { Weighting = Choice(line, ("HWN", SkewWeighting.Hwn), ("INV", SkewWeighting.Inv), ("ERL", SkewWeighting.Erl)) },
        "LOTYPE" => settings with
        {
            LowOutliers = Choice(line, ("MGBT", LowOutlierRule.Mgbt), ("FIXED", LowOutlierRule.Fixed), ("NONE", LowOutlierRule.None)),
        },
        "LOTHRESH" => settings with { FixedThreshold = line.Value(1, 0, 1e20) is > 0 and var flow ? flow : null },
        "URB/REG" => settings with { KeepsRegulated = Choice(line, ("Yes", true), ("No", false)) },
        _ => PassOver(line, settings),
    };

    private Peak PeakOf(PsfLine line)
    {
        if (line.Value(2) < 0)
        {
            throw new InputException($"{line.Place}: a negative peak once dropped its year, and PeakFQ 8 refuses it. "
                + $"Write 'PCPT_Thresh {line.Word(1)} {line.Word(1)} 1E+20 1E+20' in its place.");
        }

        if (line.Word(3) is [_] or [>= '0' and <= '9', _])
        {
            Warnings.Add($"{line.Place}: '{line.Words[3]}' is taken for a remark, not for a code.");
        }

        return Peak.Checked(line.Place, line.Value(1), line.Value(2), line.Value(2));
    }

    private StationSettings PassOver(PsfLine line, StationSettings settings)
    {
        if (line.Keyword is "LATITUDE" or "LONGITUDE" or "PLOTNAME" || (line.Keyword == "ANALYZE" && line.Word(1) == "EMA"))
        {
            unused.Add(line.Words[0]);
        }
        else if (line.Keyword is "BEGYEAR" or "ENDYEAR" or "HISTPERIOD")
        {
            // Files of PeakFQ 7 have these beside thresholds that say the same.
            Notes.Add($"{line.Place}, is not used, as in PeakFQ 8. The PCPT_Thresh lines set the period.");
        }
        else if (line.Keyword is "ANALYZE" or "HITHRESH" or "GAGEBASE")
        {
            Warnings.Add($"{line.Place}, belongs to the method of Bulletin 17B, and is not used. These results are by expected moments.");
        }
        else
        {
            Warnings.Add($"{line.Place}, has a keyword that is not known here, and is not used. Check its spelling.");
        }

        return settings;
    }

    private void SettleLowOutliers()
    {
        switch (Settings)
        {
            case { LowOutliers: null, FixedThreshold: not null }:
                Settings = Settings with { LowOutliers = LowOutlierRule.Fixed };
                break;
            case { LowOutliers: LowOutlierRule.Fixed, FixedThreshold: null }:
                throw new InputException("LOType FIXED needs a LoThresh above 0. Add one, or write LOType NONE.");
            case { LowOutliers: not LowOutlierRule.Fixed, FixedThreshold: not null }:
                Warnings.Add("LoThresh is not used, since LOType is not FIXED.");
                Settings = Settings with { FixedThreshold = null };
                break;
        }
    }
}
