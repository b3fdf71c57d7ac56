using System.Globalization;

namespace Tailfit.Plugins.Hydrology;

/// <summary>What the flags, or a station's block in a .psf file, say about the analysis. Null is what they leave open.</summary>
internal sealed record StationSettings
{
    public static IReadOnlyList<Setting> Declared =>
    [
        new("regional-skew", SettingKind.Number, "The regional skew, which is weighted with the station's.") { Range = new(-3, 3), ValueName = "G" },
        new("regional-skew-mse", SettingKind.Number, "Its mean square error: the square of its standard error.") { Range = new(0, 100), ValueName = "MSE" },
        new("skew", SettingKind.Text, "The skew of the curve. By default it is weighted if there is a regional skew.")
        {
            Choices = ["station", "weighted", "regional"],
        },
        Setting.Choice("weighting", "How the skews are weighted: hwn as in PeakFQ 7.5 and 8, inv as up to PeakFQ 7.4, erl as in HEC-SSP 2.3.",
            "hwn", "inv", "erl"),
        new("low-outliers", SettingKind.Text, "The multiple Grubbs-Beck test, no test, or a fixed threshold.")
        {
            Default = "mgbt", ValueName = "mgbt|none|FLOW",
        },
        new("perception", SettingKind.Text, "The flows that would have been measured in some water years, as in 1890:1929:18000. "
            + "A year without a peak then stayed below LOWER. A LOWER of inf drops the years.")
        {
            IsRepeatable = true, ValueName = "FIRST:LAST:LOWER[:UPPER]",
        },
        new("flow-interval", SettingKind.Text, "Adds or replaces the flood of a water year, as in 1897:22000:28000. Equal ends are an exact peak.")
        {
            IsRepeatable = true, ValueName = "YEAR:LOWER:UPPER",
        },
        new("keep-regulated", SettingKind.Switch, "Keep USGS peaks that are affected by regulation or urbanization (codes 6 and C)."),
    ];

    public SkewOption? Skew { get; init; }

    public double? RegionalSkew { get; init; }

    public double? RegionalMse { get; init; }

    public SkewWeighting? Weighting { get; init; }

    public LowOutlierRule? LowOutliers { get; init; }

    public double? FixedThreshold { get; init; }

    public double? Level { get; init; }

    public bool? KeepsRegulated { get; init; }

    /// <summary>A later period overrides an earlier one.</summary>
    public IReadOnlyList<PerceptionPeriod> Periods { get; init; } = [];

    /// <summary>Floods that take the place of their years' peaks.</summary>
    public IReadOnlyList<Peak> Replacements { get; init; } = [];

    /// <exception cref="InputException">A setting cannot be read.</exception>
    public static StationSettings FromFlags(ProcedureRequest request)
    {
        SettingValues values = request.Settings;
        string? Given(string name) => values.Has(name) ? values.Text(name) : null;
        double? threshold = values.Number("low-outliers");
        return new()
        {
            Skew = Given("skew") is { } skew ? Enum.Parse<SkewOption>(skew, ignoreCase: true) : null,
            RegionalSkew = values.Number("regional-skew"),
            RegionalMse = values.Number("regional-skew-mse"),
            Weighting = Given("weighting") is { } weighting ? Enum.Parse<SkewWeighting>(weighting, ignoreCase: true) : null,
            LowOutliers = Given("low-outliers")?.ToLowerInvariant() switch
            {
                null => null,
                "mgbt" => LowOutlierRule.Mgbt,
                "none" => LowOutlierRule.None,
                _ when threshold > 0 => LowOutlierRule.Fixed,
                var other => throw new InputException($"--low-outliers: '{other}' is not mgbt, none or a flow above 0."),
            },
            FixedThreshold = threshold,
            Level = request.Level,
            KeepsRegulated = values.Has("keep-regulated") ? true : null,
            Periods = [.. values.All("perception").Select(PeriodOf)],
            Replacements = [.. values.All("flow-interval").Select(IntervalOf)],
        };
    }

    /// <summary>These flags laid over a file's settings. Each thing that they change is noted.</summary>
    public StationSettings Over(StationSettings? file, ICollection<string> notes)
    {
        if (file is null)
        {
            return this;
        }

        T? Pick<T>(string flag, T? own, T? filed)
            where T : struct
        {
            if (own is not null && filed is { } old && !own.Equals(filed))
            {
                string was = old is double number ? Text.Number(number, 7) : $"{old}".ToLowerInvariant();
                notes.Add($"--{flag} overrides the .psf file, which has {was}.");
            }

            return own ?? filed;
        }

        if (Periods.Count + Replacements.Count > 0)
        {
            notes.Add("--perception and --flow-interval override the .psf file in the years that they name.");
        }

        // A regional skew on the command line is there to be used, as it is without a file.
        bool asksForWeighting = RegionalSkew is not null && Skew is null && file.Skew == SkewOption.Station;
        return new()
        {
            Skew = asksForWeighting ? Pick("regional-skew", SkewOption.Weighted, file.Skew) : Pick("skew", Skew, file.Skew),
            RegionalSkew = Pick("regional-skew", RegionalSkew, file.RegionalSkew),
            RegionalMse = Pick("regional-skew-mse", RegionalMse, file.RegionalMse),
            Weighting = Pick("weighting", Weighting, file.Weighting),
            LowOutliers = Pick("low-outliers", LowOutliers, file.LowOutliers),
            FixedThreshold = Pick("low-outliers", FixedThreshold, file.FixedThreshold),
            Level = Pick("level", Level, file.Level),
            KeepsRegulated = Pick("keep-regulated", KeepsRegulated, file.KeepsRegulated),
            Periods = [.. file.Periods, .. Periods],
            Replacements = [.. file.Replacements, .. Replacements],
        };
    }

    /// <summary>Fills in the defaults, and notes what has no effect.</summary>
    /// <exception cref="InputException">The skew option lacks what it needs.</exception>
    public AnalysisChoices Choose(ICollection<string> notes)
    {
        SkewOption skew = Skew ?? ((RegionalSkew ?? RegionalMse) is null ? SkewOption.Station : SkewOption.Weighted);
        if (skew != SkewOption.Station && (RegionalSkew is null || RegionalMse is null))
        {
            throw new InputException("A weighted or regional skew needs the regional skew and its error. Give --regional-skew and "
                + "--regional-skew-mse (in a .psf file, GenSkew and SkewSE), or use --skew station.");
        }

        if (skew == SkewOption.Weighted && RegionalMse == 0)
        {
            throw new InputException("A regional skew without error leaves no weight to the station. Give its mean square error, or use --skew regional.");
        }

        if (skew == SkewOption.Station && (RegionalSkew ?? RegionalMse) is not null)
        {
            notes.Add("The regional skew is not used, since the station skew was asked for.");
        }

        if (skew != SkewOption.Weighted && Weighting is not null)
        {
            notes.Add("The choice of weighting has no effect, since the skew is not weighted.");
        }

        return new()
        {
            Skew = skew,
            RegionalSkew = RegionalSkew ?? 0,
            RegionalMse = RegionalMse ?? 0,
            Weighting = Weighting ?? SkewWeighting.Hwn,
            LowOutliers = LowOutliers ?? LowOutlierRule.Mgbt,
            FixedThreshold = FixedThreshold ?? 0,
            Level = Level ?? 0.9,
        };
    }

    /// <summary>A number, "inf", or NaN if it is neither.</summary>
    public static double NumberOf(string word)
    {
        if (word.Trim().Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            return double.PositiveInfinity;
        }

        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
    }

    private static PerceptionPeriod PeriodOf(string text) => Array.ConvertAll(text.Split(':'), NumberOf) switch
    {
        [var first, var last, var lower] => PerceptionPeriod.Checked($"--perception {text}", first, last, lower, double.PositiveInfinity),
        [var first, var last, var lower, var upper] => PerceptionPeriod.Checked($"--perception {text}", first, last, lower, upper),
        _ => throw new InputException($"--perception: '{text}' is not FIRST:LAST:LOWER or FIRST:LAST:LOWER:UPPER, as in 1890:1929:18000."),
    };

    private static Peak IntervalOf(string text) => Array.ConvertAll(text.Split(':'), NumberOf) is [var year, var lower, var upper]
        ? Peak.Checked($"--flow-interval {text}", year, lower, upper)
        : throw new InputException($"--flow-interval: '{text}' is not YEAR:LOWER:UPPER, as in 1897:22000:28000.");
}
