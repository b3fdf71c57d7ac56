using System.Text;

namespace Tailfit.Reports.Tests;

/// <summary>Hand-made results in which every saved property differs from its default.</summary>
internal static class Results
{
    public static QuantileResult Hundred { get; } = new(0.99, 100, 8003.25) { Lower = 5000.5, Upper = 14000, At = Named(("year", 2050)) };

    public static Exceedance Record { get; } = new(9033, 0.008, 125) { Lower = 0.001, Upper = 0.04, At = Named(("year", 2050)) };

    public static Contrast[] Contrasts { get; } =
        [new(Contrast.ProbabilityRatio, 9033, double.PositiveInfinity), new(Contrast.MedianRatio, null, 2.5) { Lower = 1.5, Upper = 4 }];

    public static DesignResult Design { get; } = new(["gev", "glo"], [new QuantileResult(0.9, 10, 3), Hundred with { Value = 8100, Upper = 19000 }])
    {
        Exceedances = [Record with { Probability = 0.01, ReturnPeriod = 100 }],
        DesignLife = [Hundred],
        Contrasts = Contrasts,
        Warnings = ["Short record."],
    };

    public static TestResult Test { get; } = new("ad")
    {
        Statistic = 3.25,
        PValue = 0.001,
        PMethod = "bootstrap",
        PIsBound = true,
        PLess = 0.25,
        PGreater = 0.75,
        PStandardError = 0.002,
        Replicates = 999,
        ReplicatesWithoutFit = 3,
        Reason = "Ties.",
        Details = Named(("classes", 7)),
        Warnings = ["Few values."],
    };

    public static FitResult Fit { get; } = new("gev", "lmom", FitStatus.NoSolution)
    {
        Reason = "A reason.",
        Rank = 1,
        Acceptable = true,
        Score = 0.1 + 0.2,
        Pooled = true,
        LeftOut = "too flexible",
        ResolvedFamily = "gumbel",
        Parameters = Named(("location", 311.5), ("scale", 1.0 / 3), ("k", -0.4403)),
        DerivedParameters = Named(("ξ", 0.4403)),
        Fixed = ["location"],
        Support = new Interval(-857.2, double.PositiveInfinity),
        CoversData = true,
        LogLikelihood = -700.125,
        SelectedBy = SelectionRule.NextMoment,
        Alternatives = [new Alternative(Named(("location", 5e-324)), new Interval(0, 1e300), false) { Quantiles = [Hundred] }],
        StandardErrors = Named(("k", 0.125)),
        Covariance = Covariance.Of([[1, 0.5], [0.5, 2]]),
        IntervalMethod = "profile",
        ParameterIntervals = new Dictionary<string, Interval> { ["k"] = new(-0.75, -0.25) },
        Tests = [Test, new TestResult("ks") { Statistic = 0.5, PValue = 0.04 }],
        Quantiles = [new QuantileResult(0.9, 10, -2.5), Hundred],
        Exceedances = [Record, new Exceedance(1e9, 0, double.PositiveInfinity)],
        Coefficients = Named(("scale:1", -2), ("scale:year", 0.5)),
        Links = new Dictionary<string, string> { ["scale"] = "log" },
        LikelihoodRatio = Test,
        DesignLife = [Hundred],
        Contrasts = Contrasts,
        Diagnostics = Named(("r2", 0.98)),
        Warnings = ["First.", "Second, with \"quotes\"."],
    };

    public static SeriesResult Series { get; } = new("Zürich τ")
    {
        Cell = 7,
        File = "a.csv",
        Unit = "m³/s",
        N = 5_000_000_000,
        Censored = 2,
        Notes = ["A note."],
        Error = "An error.",
        Tail = Tail.Lower,
        Level = 0.9,
        RankedBy = "aicc",
        Summary = "A summary.",
        Design = Design,
        ZeroShare = 0.125,
        Resolution = 0.5,
        Peaks = new(30, 1, 152, 145, 48.5)
        {
            ExtremalIndex = 0.9,
            PeriodConvention = PeriodConvention.Annual,
            Thresholds = [new(30, 145, 9, 0.75) { Parameters = Named(("k", -0.25)), StandardErrors = Named(("k", 0.1)), ReturnLevel = 105, Discrepancy = 0.5 }],
        },
        Checks = [Test],
        Fits = [Fit, new FitResult("kappa", "ml", FitStatus.NotApplicable) { Covariance = Covariance.Withheld("Not regular.") }],
        Tests = [Test],
    };

    public static RunInfo Run { get; } = new("1.0.0", long.MinValue)
    {
        Plugins = new Dictionary<string, string> { ["Gld"] = "1.0.0" },
        Inputs = new Dictionary<string, string> { ["a.csv"] = new('f', 64) },
        Options = new Dictionary<string, string> { ["--family"] = "gev" },
    };

    public static SeriesDescription Description { get; } = new("a")
    {
        N = 4,
        Missing = 1,
        Sum = 10,
        Min = 1,
        Median = 2.5,
        Max = 4,
        StandardDeviation = 1.5,
        Moments = new Moments(2.5, 1.25, 0, 1.64),
        LMoments = [2.5, 0.75, 0, 0, double.NaN],
        Trim = new Trim(1, 2),
        TrimmedLMoments = [2],
        ProbabilityWeightedMoments = [2.5, 1.5],
    };

    public static OrderedDictionary<string, double> Named(params (string Name, double Value)[] values) =>
        new(values.Select(pair => KeyValuePair.Create(pair.Name, pair.Value)));

    public static string Write(ResultFormat format, params SeriesResult[] series) =>
        Write(format, writer => Array.ForEach(series, writer.Write));

    public static string Write(ResultFormat format, Action<ResultWriter> write)
    {
        var stream = new MemoryStream();
        var writer = ResultWriter.Create(format, stream);
        write(writer);
        writer.Complete(Run);
        return new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(stream.ToArray());
    }

    public static AnalysisResult Read(string json) => SavedResult.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)));
}
