using System.Collections.Concurrent;

namespace Tailfit.Host;

/// <summary>A request, checked and resolved against one catalogue before any data are touched.</summary>
internal sealed class AnalysisPlan
{
    public const string DefaultTest = "ad";

    // With fewer spare values than this a fit says nothing, so the default run leaves the family out.
    private const int SpareValues = 2;

    private readonly Candidate[] forComplete, forCensored;
    private readonly IFamily[] families;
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
        Model = options.Model is null ? null : new ModelPlan(options.Model);
        families = FindFamilies(catalog);
        if (options.Methods.FirstOrDefault(method => !catalog.Methods.Contains(method, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw new InputException($"There is no method '{unknown}'. The loaded methods are: "
                + $"{string.Join(", ", catalog.Methods.Order(StringComparer.Ordinal))}.");
        }

        FitterAbilities needs = options.Fixed.Count > 0 || options.Peaks is not null ? FitterAbilities.FixedParameters : FitterAbilities.None;
        forComplete = FindCandidates(needs);
        forCensored = FindCandidates(needs | FitterAbilities.Censoring);
        if (options.Settings.Count > 0 || Array.Exists(forComplete, candidate => candidate.Fitter?.Settings.Count > 0))
        {
            FitOptions = FitOptions with { Settings = FitterSettings.Read(options.Settings, [.. forComplete, .. forCensored], FitOptions) };
        }

        if (Model is { Formulas.Length: > 0 } && Array.Find(forCensored, own => own is { Method: not Methods.MaximumLikelihood, Fitter: not IInferenceSource }) is { } other)
        {
            throw new InputException($"A model is fitted by maximum likelihood, or by a method that builds on the likelihood, and {other.Method} does not. Give ml.");
        }

        ComparesFamilies = families.Length > 1;
        fewestValues = families.Min(FewestValues);
        DistanceTest = catalog.Tests.FirstOrDefault(test => test.Id == DefaultTest);
        Tests = options.Tests is null ? (DistanceTest is null ? [] : [DistanceTest]) : [.. options.Tests.Select(catalog.GetTest).Distinct()];
        Points = DesignPoint.For(options);

        // The pooled rarity of a value is read off the band.
        BandPoints = options.Figures || (ComparesFits && options.Values.Count > 0) ? DesignPoint.Grid(Points, options.Tail) : [];
    }

    public AnalysisOptions Options { get; private set; }

    public FitOptions FitOptions { get; private set; }

    public ModelPlan? Model { get; }

    public IGofTest[] Tests { get; }

    /// <summary>The test whose statistic ranks fits, if it is loaded.</summary>
    public IGofTest? DistanceTest { get; }

    public DesignPoint[] Points { get; private set; }

    public DesignPoint[] BandPoints { get; private set; }

    private bool UsesOwnMethods => Options is { Methods.Count: 0, Fixed.Count: 0, Ranking: not (RankingRule.Aicc or RankingRule.Bic) };

    public bool ComparesFits => forComplete.Length > 1;

    public bool ComparesFamilies { get; }

    /// <inheritdoc cref="AnalysisOptions.IsBrief"/>
    public bool IsBrief => Options.IsBrief && ComparesFamilies;

    /// <summary>Whether to skip the work that cannot change the design value, as a study of that value may.</summary>
    public bool WantsOnlyDesign { get; init; }

    public bool WantsStandardErrors => Options.StandardErrors ?? Options.Interval != IntervalMethod.None;

    /// <summary>The fits to try. Fine rounding leaves each family its usual method, and a named method uses the ranges if it can.</summary>
    public Candidate[] CandidatesFor(Sample sample) =>
        sample.IsComplete || (sample.Recorded.IsComplete && UsesOwnMethods && !Resolution.IsCoarse(sample)) ? forComplete : forCensored;

    /// <summary>The fits to try with covariates or entry ages. Unless they are named, families with many parameters are left out.</summary>
    public Candidate[] CandidatesForModel() =>
        Array.FindAll(forCensored, candidate => Options.Families.Count > 0 || DesignPool.IsSimple(candidate.Family.Parameters.Count));

    /// <summary>The family with the most parameters, by maximum likelihood.</summary>
    public Candidate MostFlexible() => Candidate.Find(
        FitOptions.Catalog, families.MaxBy(family => family.Parameters.Count)!, Methods.MaximumLikelihood, FitterAbilities.FixedParameters);

    /// <summary>The same request, put to the excesses of one series.</summary>
    public AnalysisPlan ForExcesses(DesignPoint[] points, DesignPoint[] band, double[] values)
    {
        var plan = (AnalysisPlan)MemberwiseClone();
        (plan.Options, plan.Points, plan.BandPoints) = (Options with { Tail = Tail.Upper, Values = values }, points, band);
        return plan;
    }

    /// <summary>The plan with the family's location held at 0, if it is one that starts there and is meant for excesses.</summary>
    public AnalysisPlan Anchored(IFamily family)
    {
        if (!family.Uses.HasFlag(FamilyUses.Excesses) || family.Parameters.FirstOrDefault(parameter => parameter.Role == ParameterRole.Location) is not { } start)
        {
            return this;
        }

        var plan = (AnalysisPlan)MemberwiseClone();
        var held = new Dictionary<string, double>(Options.Fixed) { [start.Name] = 0 };
        (plan.Options, plan.FitOptions) = (Options with { Fixed = held }, FitOptions with { Fixed = held });
        return plan;
    }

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
        Formula[] formulas = options.Model is null ? [] : new ModelPlan(options.Model).Formulas;
        Require(
            options.Peaks is null || Array.TrueForAll(formulas, formula => formula.Parameter != "location"),
            "The threshold is the location of peaks, and cannot vary. Model the scale, as in --model 'scale ~ time'.");
        Require(
            options is { Peaks: null, Model: null } or { Resolution: null, Zeros: not ZeroRule.Separate },
            "--resolution and --zeros separate cannot go with peaks or a model.");
        Require(options.Model?.DesignLife is null || options.Peaks is null, "A design life needs one value a year, so it cannot go with --threshold.");
        Require(options.Peaks is not { } peaks || peaks.Thresholds.All(double.IsFinite), "A threshold must be a finite number.");
        Require(options.Peaks?.Percentile is null or (> 0 and < 100), "A threshold in percent must lie between 0% and 100%, such as 99%.");
        Require(options.Peaks is not { Percentile: not null, Thresholds.Count: > 0 }, "Give the threshold as a percentile or as a number, not both.");
        Require(
            options.Peaks is not { Percentile: { } percent, Years: null } || (options.Tail == Tail.Upper ? percent >= 50 : percent <= 50),
            "Most values would pass that threshold. The percentile counts from below: give one such as 99%, or 1% with --tail lower.");
        Require(options.Peaks?.RunLength is null or (>= 0 and < double.PositiveInfinity), "--run must be 0 or more days.");
        Require(options.Peaks?.Years is null or (> 0 and < double.PositiveInfinity), "--years must be a positive number.");
        Require(options.Peaks is null || !options.Fixed.ContainsKey("location"), "The threshold is the location of peaks. Leave out --fix location.");
    }

    private IFamily[] FindFamilies(Catalog catalog)
    {
        IFamily[] families = Options.Families.Count > 0
            ? [.. Options.Families.Select(catalog.GetFamily).Distinct()]
            : [.. catalog.Families.Where(family => family.InDefaultRun && (Options.Peaks is null || family.Uses.HasFlag(FamilyUses.Excesses)))];
        if (families.Length == 0)
        {
            throw new InputException("No loaded plugin has a family to fit. Check that the folder 'plugins' lies beside the program.");
        }

        if (Options.Fixed.Count > 0 && Options.Fixed.Keys.FirstOrDefault(name => families.All(family => family.IndexOf(name) < 0)) is { } unknown)
        {
            throw new InputException($"There is no parameter '{unknown}' to fix. The parameters are: "
                + $"{string.Join(", ", families.SelectMany(family => family.Parameters).Select(parameter => parameter.Name).Distinct())}.");
        }

        if (Model?.Formulas.FirstOrDefault(formula => families.All(family => formula.IndexIn(family) < 0)) is { } misspelt)
        {
            throw new InputException($"There is no parameter '{misspelt.Parameter}' to model. The parameters are: "
                + $"{string.Join(", ", families.SelectMany(family => family.Parameters).Select(parameter => parameter.Name).Distinct())}.");
        }

        return families;
    }

    private Candidate[] FindCandidates(FitterAbilities needs)
    {
        bool needsLikelihood = needs != FitterAbilities.None || Model is not null || Options.Ranking is RankingRule.Aicc or RankingRule.Bic;
        IEnumerable<string> MethodsOf(IFamily family) => Options.Methods.Count > 0
            ? Options.Methods.Distinct(StringComparer.OrdinalIgnoreCase)
            : [needsLikelihood ? Methods.MaximumLikelihood : family.DefaultMethod];
        return [.. families.SelectMany(family => MethodsOf(family).Select(method => Candidate.Find(FitOptions.Catalog, family, method, needs)))];
    }
}
