using System.Collections.Concurrent;

namespace Tailfit.Host;

/// <summary>A request, checked and resolved against one catalogue before any data are touched.</summary>
internal sealed class AnalysisPlan
{
    public const string DefaultTest = "ad";

    // With fewer spare values than this a fit says nothing, so the default run leaves the family out.
    private const int SpareValues = 2;

    private readonly Candidate[] forComplete, forCensored;
    private readonly int fewestValues;
    private ConcurrentBag<IGofTest>? stalledTests;

    public AnalysisPlan(Catalog catalog, AnalysisOptions options, bool wantsAdvice = true)
    {
        Check(options);
        Options = options;
        FitOptions = new FitOptions
        {
            Fixed = options.Fixed,
            Trim = options.Trim,
            Select = options.Select,
            Classes = options.Classes,
            ApproximateScores = options.ApproximateScores,
            WantsAdvice = wantsAdvice,
            Catalog = catalog,
        };
        IFamily[] families = FindFamilies(catalog);
        if (options.Methods.FirstOrDefault(method => !catalog.Methods.Contains(method, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw new InputException($"There is no method '{unknown}'. The loaded methods are: "
                + $"{string.Join(", ", catalog.Methods.Order(StringComparer.Ordinal))}.");
        }

        FitterAbilities needs = options.Fixed.Count > 0 ? FitterAbilities.FixedParameters : FitterAbilities.None;
        forComplete = FindCandidates(families, needs);
        forCensored = FindCandidates(families, needs | FitterAbilities.Censoring);
        ComparesFamilies = families.Length > 1;
        fewestValues = families.Min(FewestValues);
        DistanceTest = catalog.Tests.FirstOrDefault(test => test.Id == DefaultTest);
        Tests = options.Tests is null ? (DistanceTest is null ? [] : [DistanceTest]) : [.. options.Tests.Select(catalog.GetTest).Distinct()];
        Points = DesignPoint.For(options);

        // The pooled rarity of a value is read off the band.
        BandPoints = options.Figures || (ComparesFits && options.Values.Count > 0) ? DesignPoint.Grid(Points, options.Tail) : [];
    }

    public AnalysisOptions Options { get; }

    public FitOptions FitOptions { get; }

    public IGofTest[] Tests { get; }

    /// <summary>The test whose statistic ranks fits, if it is loaded.</summary>
    public IGofTest? DistanceTest { get; }

    public DesignPoint[] Points { get; }

    public DesignPoint[] BandPoints { get; }

    private bool UsesOwnMethods => Options is { Methods.Count: 0, Fixed.Count: 0, Ranking: not (RankingRule.Aicc or RankingRule.Bic) };

    public bool ComparesFits => forComplete.Length > 1;

    public bool ComparesFamilies { get; }

    /// <summary>Whether to skip the work that cannot change the design value, as a study of that value may.</summary>
    public bool WantsOnlyDesign { get; init; }

    public bool WantsStandardErrors => Options.StandardErrors ?? Options.Interval != IntervalMethod.None;

    /// <summary>The fits to try. Fine rounding leaves each family its usual method, and a named method uses the ranges if it can.</summary>
    public Candidate[] CandidatesFor(Sample sample) =>
        sample.IsComplete || (sample.Recorded.IsComplete && UsesOwnMethods && !Resolution.IsCoarse(sample)) ? forComplete : forCensored;

    /// <summary>The tests to run now. Each stall leaves a thread behind, so a batch stops trying one that keeps stalling.</summary>
    public IGofTest[] LiveTests() => stalledTests is not { } stalled ? Tests : Array.ConvertAll(Tests, test =>
        stalled.Count(other => other == test) < 3 ? test : new AbandonedTest(test.Id, $"{test.Id} was not tried, since it has run out of time three times."));

    public void NoteStall(IGofTest test) => (stalledTests ??= []).Add(test);

    public int FewestValues(IFamily family) =>
        Math.Max(1, family.Parameters.Count - Options.Fixed.Count) + (Options.Families.Count == 0 ? SpareValues : 0);

    /// <summary>Why no fit of this series can be tried; null if one can.</summary>
    public string? WhyUnusable(Series series)
    {
        Sample sample = series.Sample;
        if (series.Error is not null)
        {
            return series.Error;
        }

        if (sample.IsComplete && fewestValues > 1 && sample.Values is [double least, .., double most] && least == most)
        {
            return $"All {sample.Count} values of {series.Name} are equal ({Text.Number(least, 7)}), so there is no spread to fit. "
                + "Check that this is the right column.";
        }

        string missing = series.Missing > 0 ? $", and {series.Missing} {(series.Missing == 1 ? "is" : "are")} missing" : "";
        return sample.Count < fewestValues
            ? $"{series.Name} has {Text.Count(sample.Count, "usable value")}{missing}. That is too few: at least {fewestValues} are needed."
            : null;
    }

    /// <summary>Refuses options that are out of range, whatever is loaded.</summary>
    public static void Check(AnalysisOptions options)
    {
        static void Require(bool condition, string message) => _ = condition ? true : throw new InputException(message);

        Require(options.Level is > 0 and < 1, $"The level must lie strictly between 0 and 1, such as 0.9; it is {Text.Number(options.Level)}.");
        SimulationLimits.CheckReplicates(options.Replicates);
        Require(options.Threads > 0, "The number of threads must be at least 1.");
        Require(options.TimeLimit > TimeSpan.Zero || options.TimeLimit == Timeout.InfiniteTimeSpan, "The time limit must be positive.");
        Require(Math.Min(options.Trim.Lower, options.Trim.Upper) >= 0, "The trimming cannot be negative.");
        Require(
            options.Classes is not { } edges || (edges.All(double.IsFinite) && edges.Zip(edges.Skip(1)).All(pair => pair.First < pair.Second)),
            "The class edges must be finite and ascending.");
        Require(options.Values.Count == 0 || options.Values.All(double.IsFinite), "A value whose rarity is wanted must be a finite number.");
        Require(options.Resolution is null or (> 0 and < double.PositiveInfinity), "The resolution must be a positive number, such as 0.1.");
        DesignPoint.For(options);
    }

    private IFamily[] FindFamilies(Catalog catalog)
    {
        IFamily[] families = Options.Families.Count > 0
            ? [.. Options.Families.Select(catalog.GetFamily).Distinct()]
            : [.. catalog.Families.Where(family => family.InDefaultRun)];
        if (families.Length == 0)
        {
            throw new InputException("No loaded plugin has a family to fit. Check that the folder 'plugins' lies beside the program.");
        }

        if (Options.Fixed.Keys.FirstOrDefault(name => families.All(family => family.IndexOf(name) < 0)) is { } unknown)
        {
            throw new InputException($"There is no parameter '{unknown}' to fix. The parameters are: "
                + $"{string.Join(", ", families.SelectMany(family => family.Parameters).Select(parameter => parameter.Name).Distinct())}.");
        }

        return families;
    }

    private Candidate[] FindCandidates(IFamily[] families, FitterAbilities needs)
    {
        bool needsLikelihood = needs != FitterAbilities.None || Options.Ranking is RankingRule.Aicc or RankingRule.Bic;
        IEnumerable<string> MethodsOf(IFamily family) => Options.Methods.Count > 0
            ? Options.Methods.Distinct(StringComparer.OrdinalIgnoreCase)
            : [needsLikelihood ? Methods.MaximumLikelihood : family.DefaultMethod];
        return [.. families.SelectMany(family => MethodsOf(family).Select(method => Candidate.Find(FitOptions.Catalog, family, method, needs)))];
    }
}
