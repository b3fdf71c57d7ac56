using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Tailfit.Host;

/// <summary>A study spec, checked and spread out into its cells. docs/studies.md describes the format.</summary>
internal sealed class StudySpec
{
    public const int Schema = 1;

    // A parent may override any of these for itself.
    private static readonly string[] Settings =
    [
        "sizes", "estimators", "measures", "contamination", "censoring", "probabilities", "relative", "tests", "levels", "criticalValues",
        "classes", "pMethod", "warpSpeed", "interval", "level", "bootstrapReplicates",
    ];

    private readonly SpecField root;
    private readonly Catalog catalog;
    private readonly Dictionary<string, MonotoneGuard> guards = [];
    private StudyDesign? sharedDesign;

    public StudySpec(string json, Catalog catalog, Action? cellMade = null)
    {
        this.catalog = catalog;
        root = new SpecField(Parse(json), "");
        root.RequireText();
        if (root.Members().GetValueOrDefault("schema")?.Whole(1) > Schema)
        {
            throw root.Required("schema").Error($"is newer than this Tailfit reads ({Schema}). Update Tailfit.");
        }

        root.WithKeys(["schema", "title", "replicates", "seed", "parents", .. Settings]);
        Title = root["title"]?.Word() ?? "Simulation study";
        Replicates = (int)(root["replicates"]?.Whole(1, SimulationLimits.Replicates) ?? 1000);
        Seed = root["seed"]?.Whole(long.MinValue, long.MaxValue) ?? RandomSource.DefaultSeed;
        var keys = new HashSet<string>();
        SpecField[] parents = Array.ConvertAll(
            root.Required("parents").Items(), parent => parent.WithKeys(["name", "family", "parameters", "power", .. Settings]));
        StudyLimits.CheckGrid(root, parents);
        foreach (SpecField parent in parents)
        {
            foreach (StudyCell cell in CellsOf(parent))
            {
                cellMade?.Invoke();
                Cells.Add(keys.Add(cell.Key)
                    ? cell
                    : throw parent.Error($"repeats '{cell.Name}' at n = {cell.Size}. Give each parent a name of its own."));
            }
        }
    }

    public string Title { get; }

    public int Replicates { get; }

    public long Seed { get; }

    public List<StudyCell> Cells { get; } = [];

    /// <summary>Stands for the study in its checkpoint. Layout and comments do not change it.</summary>
    public string Fingerprint(int replicates, long seed)
    {
        using var compact = new MemoryStream();
        using (var writer = new Utf8JsonWriter(compact))
        {
            root.Json.WriteTo(writer);
        }

        compact.Write(Encoding.UTF8.GetBytes(FormattableString.Invariant($"|{replicates}|{seed}")));
        return Convert.ToHexStringLower(SHA256.HashData(compact.ToArray()));
    }

    private static JsonElement Parse(string json)
    {
        try
        {
            var lenient = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            using JsonDocument document = JsonDocument.Parse(json.Trim('\uFEFF', '\u001A'), lenient);
            return document.RootElement.Clone();
        }
        catch (JsonException exception)
        {
            throw new InputException($"The study spec is not valid JSON: see line {exception.LineNumber + 1}, column {exception.BytePositionInLine + 1}.");
        }
        catch (ArgumentException)
        {
            throw new InputException("The study spec is not valid Unicode: it holds half of a surrogate pair.");
        }
    }

    private IEnumerable<StudyCell> CellsOf(SpecField parent)
    {
        SpecField? Setting(string key) => parent[key] ?? root[key];
        SpecField Needed(string key) => Setting(key) ?? throw root.Missing(key);
        T[] List<T>(string key, Func<SpecField, T> read, params T[] usual) => Setting(key) is { } list ? [.. list.Items().Select(read).Distinct()] : usual;

        IFamily family = FamilyOf(parent);
        StudyDesign design = (parent["contamination"] ?? parent["censoring"]) is null
            ? sharedDesign ??= ReadDesign(root["contamination"], root["censoring"])
            : ReadDesign(Setting("contamination"), Setting("censoring"));
        StudyMeasure[] measures = [.. Needed("measures").Items().Select(item => item.Choice<StudyMeasure>()).Distinct()];
        int? bootstrapReplicates = (int?)Setting("bootstrapReplicates")?.Whole(1, SimulationLimits.Replicates);
        var shared = new AnalysisOptions
        {
            Classes = Setting("classes") is null ? null : List("classes", item => item.Number()),
            PValueMethod = Setting("pMethod")?.Choice<PValueMethod>() ?? PValueMethod.Auto,
            Replicates = bootstrapReplicates,
            Interval = IntervalMethod.None,
        };
        StudyEstimator[] estimators = SpecEstimators.Read(Needed("estimators"), family, shared, design.Censoring.Censors, catalog);
        IGofTest TestOf(SpecField field, string id) => field.Resolve(() => catalog.GetTest(id));
        bool needsTests = measures.Any(measure => measure is StudyMeasure.Rejection or StudyMeasure.Statistic);
        IGofTest[] tests = needsTests ? [.. Needed("tests").Items().Select(item => TestOf(item, item.Word())).Distinct()] : [];
        StudyCell? first = null;
        SpecField[] sizes = Needed("sizes").Items();
        foreach ((string name, IDistribution member) in Grid(parent, family))
        {
            foreach (SpecField size in sizes)
            {
                int n = (int)size.Whole(Math.Max(1, design.Outliers.Count), SimulationLimits.SampleSize);
                n = design.Censoring.ObservedOf(n) > 0 ? n : throw size.Error("leaves no value uncensored.");
                IDistribution source = parent["power"] is { } power ? Raised(member, power) : member;

                // The settings are read once, since a grid may have many cells.
                first ??= new StudyCell(name, source, n)
                {
                    Design = design,
                    Estimators = estimators,
                    Measures = measures,
                    Probabilities = List("probabilities", item => item.Share()),
                    RelativeErrors = Setting("relative")?.Switch() ?? false,
                    Tests = tests,
                    TestLevels = List("levels", item => item.Share(), 0.05),
                    CriticalValues = (Setting("criticalValues")?.Members() ?? []).ToDictionary(pair => TestOf(pair.Value, pair.Key).Id, pair => pair.Value.Number()),
                    PValueMethod = shared.PValueMethod,
                    WarpSpeed = Setting("warpSpeed")?.Switch() ?? true,
                    Interval = Setting("interval")?.Choice<IntervalMethod>() switch
                    {
                        IntervalMethod.None => throw Needed("interval").Error("cannot be none. Leave coverage out of the measures instead."),
                        var method => method ?? IntervalMethod.Auto,
                    },
                    IntervalLevel = Setting("level")?.Share() ?? shared.Level,
                    BootstrapReplicates = bootstrapReplicates,
                };
                yield return first with { Name = name, Parent = source, Size = n };
            }
        }
    }

    private IFamily FamilyOf(SpecField owner) => owner.Required("family").Resolve(() => catalog.GetFamily(owner.Required("family").Word()));

    /// <summary>The distribution of the member's values raised to a power, which is a parent that no loaded family need hold.</summary>
    private static IDistribution Raised(IDistribution member, SpecField field)
    {
        double power = field.Number();
        return power > 0 && member.Support.Lower >= 0
            ? Family.FromQuantile($"power-of-{member.Family.Id}", member.Family.Title, [], (p, _) => Math.Pow(member.Quantile(p), power)).Create()
            : throw field.Error("must be positive, and needs a parent without negative values.");
    }

    /// <summary>Every combination of the listed values, each named by those that vary.</summary>
    private IEnumerable<(string Name, IDistribution Member)> Grid(SpecField parent, IFamily family)
    {
        SpecField parameters = parent.Required("parameters");
        if (parameters.Members().Count > StudyLimits.MostParameters)
        {
            throw parameters.Error($"has {parameters.Members().Count} fields, and {family.Id} has {family.Parameters.Count} parameters.");
        }

        IEnumerable<(string Name, KeyValuePair<string, double>[] Values)> points = [(parent["name"]?.Word() ?? family.Id, [])];
        foreach ((string key, SpecField field) in parameters.Members())
        {
            double[] values = [.. field.Items().Select(item => item.Number())];
            points = points.SelectMany(point => values.Select(value =>
                (values.Length > 1 ? $"{point.Name} {key}={Text.Number(value, 15)}" : point.Name, (KeyValuePair<string, double>[])[.. point.Values, new(key, value)])));
        }

        MonotoneGuard guard = guards.GetValueOrDefault(family.Id) ?? (guards[family.Id] = new(family, finely: true));
        return points.Select(point => (point.Name, parameters.Resolve(() => guard.Require(family.Create(point.Values.ToDictionary())))));
    }

    private IDistribution ReadContaminant(SpecField contamination)
    {
        IFamily family = FamilyOf(contamination);
        SpecField parameters = contamination.Required("parameters");
        return parameters.Members().Values.All(values => values.Count == 1)
            ? Grid(contamination, family).Single().Member
            : throw parameters.Error("must give one value for each parameter.");
    }

    private StudyDesign ReadDesign(SpecField? contamination, SpecField? censoring)
    {
        contamination?.WithKeys("values", "fraction", "family", "parameters");
        bool isMixture = contamination is not null && (contamination["values"] is null || contamination.Members().Count > 1);
        return new StudyDesign
        {
            Outliers = [.. contamination?["values"]?.Items().Select(item => item.Number()) ?? []],
            ContaminatedShare = isMixture ? contamination!.Required("fraction").Share() : 0,
            Contaminant = isMixture ? ReadContaminant(contamination!) : null,
            Censoring = censoring is null ? new() : StudyCensoring.Read(censoring),
        };
    }
}
