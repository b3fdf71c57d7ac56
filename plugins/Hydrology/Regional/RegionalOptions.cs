namespace Tailfit.Plugins.Hydrology;

/// <summary>What the user asked of a regional analysis.</summary>
internal sealed class RegionalOptions
{
    private const string FamilyName = "family", CorrelationName = "correlation", RangeName = "lcv-range";
    private const string NoBoundsName = "no-bounds", LeaveOutName = "leave-out";

    /// <exception cref="InputException">A family cannot be used, or settings contradict each other.</exception>
    public RegionalOptions(ProcedureRequest request)
    {
        SettingValues settings = request.Settings;
        Catalog = request.Catalog;
        string[] ids = [.. settings.All(FamilyName).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];
        Families = [.. ids.Select(id => new GrowthFamily(Catalog, FullId(id))).DistinctBy(family => family.Id)];
        Correlation = settings.Number(CorrelationName);
        LcvRange = settings.Number(RangeName);
        LeftOut = settings.All(LeaveOutName);
        HasBounds = !settings.Has(NoBoundsName);
        Level = request.Level ?? 0.9;
        Probabilities = request.Probabilities.Count > 0 ? request.Probabilities
            : [.. ((double[])[2, 5, 10, 20, 50, 100, 200, 500, 1000]).Select(period => DesignProbability.OfPeriod(period, Tail.Upper))];
        if (!HasBounds && (Correlation ?? LcvRange ?? request.Level) is not null)
        {
            throw new InputException("--correlation, --lcv-range and --level serve the error bounds. Give them or --no-bounds, not both.");
        }
    }

    public static IReadOnlyList<Setting> Settings =>
    [
        new(FamilyName, SettingKind.Text, "The growth curve's family, or a list with commas. Without it Z chooses.")
        {
            ValueName = "ID", IsRepeatable = true,
        },
        new(CorrelationName, SettingKind.Number,
            "The correlation between sites, for the error bounds. Without it, that of the records if they have years, or else 0.")
        {
            ValueName = "R", Range = new(0, 1),
        },
        new(RangeName, SettingKind.Number, "The largest true L-CV of a site less the smallest, for the error bounds. Without it, 0.")
        {
            ValueName = "WIDTH", Range = new(0, 1),
        },
        new(NoBoundsName, SettingKind.Switch, "Leave out the error bounds, which need a simulation of their own."),
        new(LeaveOutName, SettingKind.Text, "A site to leave out of the region.") { ValueName = "SITE", IsRepeatable = true },
    ];

    public Catalog Catalog { get; }

    /// <summary>The growth curves' families; empty leaves the choice to Z.</summary>
    public IReadOnlyList<GrowthFamily> Families { get; }

    public double? Correlation { get; }

    public double? LcvRange { get; }

    public IReadOnlyList<string> LeftOut { get; }

    public bool HasBounds { get; }

    public double Level { get; }

    public IReadOnlyList<DesignProbability> Probabilities { get; }

    // The literature of regional analysis has its own abbreviations.
    private string FullId(string id) => Catalog.FindFamily(id) is not null ? id : id.ToUpperInvariant() switch
    {
        "PE3" => "pearson3",
        "KAP" => GrowthFamily.Kappa,
        "WAK" => GrowthFamily.Wakeby,
        _ => id,
    };
}
