namespace Tailfit.Reports;

/// <summary>Reads back the keys that <see cref="JsonEntries"/> writes. Unknown keys are ignored, so that keys can be added.</summary>
internal static class SavedEntries
{
    public static SeriesResult Series(SavedValue series)
    {
        if (series["fits"].IsNull && series["tests"].IsNull)
        {
            throw new InputException("The saved result holds no fits. Save one with `tailfit fit FILE --format json`.");
        }

        long Count(string key) => series[key].IsNull ? 0 : series[key].Whole();
        return new SeriesResult(series["name"].Text())
        {
            File = series["file"].OptionalText(),
            Cell = series["cell"].OptionalCount(),
            Unit = series["unit"].OptionalText(),
            N = Count("n"),
            Censored = Count("censored"),
            Sides = new(Count("leftCensored"), Count("rightCensored"), Count("intervalCensored")),
            Notes = Texts(series["notes"]),
            Error = series["error"].OptionalText(),
            Tail = series["tail"].IsNull ? Tail.Upper : (Tail)series["tail"].Choice(Words.Tails),
            Level = series["level"].OptionalNumber(),
            RankedBy = series["rankedBy"].OptionalText(),
            Summary = series["summary"].OptionalText(),
            Design = Design(series["design"]),
            ZeroShare = series["zeroShare"].OptionalNumber(),
            Resolution = series["resolution"].OptionalNumber(),
            Peaks = TimeEntries.Peaks(series["peaks"]),
            Checks = series["checks"].List(Test),
            Fits = series["fits"].List(Fit),
            Tests = series["tests"].List(Test),
        };
    }

    public static RunInfo? Run(SavedValue run) => run.IsNull ? null : new(run["version"].Text(), run["seed"].Whole(long.MinValue))
    {
        Plugins = NamedTexts(run["plugins"]),
        Inputs = NamedTexts(run["inputs"]),
        Options = NamedTexts(run["options"]),
    };

    private static DesignResult? Design(SavedValue design) => design.IsNull ? null
        : new(Texts(design["families"]), design["quantiles"].List(Quantile))
        {
            Exceedances = design["exceedances"].List(Exceedance),
            DesignLife = design["designLife"].List(Quantile),
            Contrasts = design["contrasts"].List(TimeEntries.Contrast),
            Warnings = Texts(design["warnings"]),
        };

    private static FitResult Fit(SavedValue fit) =>
        new(fit["family"].Text(), fit["method"].Text(), (FitStatus)fit["status"].Choice(Words.Statuses))
        {
            Reason = fit["reason"].OptionalText(),
            Rank = fit["rank"].OptionalCount(),
            Acceptable = fit["acceptable"].Flag(),
            Score = fit["score"].OptionalNumber(),
            Pooled = fit["pooled"].Flag() ?? false,
            LeftOut = fit["leftOut"].OptionalText(),
            ResolvedFamily = fit["resolvedFamily"].OptionalText(),
            Parameters = Numbers(fit["parameters"]),
            DerivedParameters = Numbers(fit["derivedParameters"]),
            Fixed = Texts(fit["fixed"]),
            Support = fit["support"].IsNull ? null : fit["support"].Range(),
            CoversData = fit["coversData"].Flag(),
            LogLikelihood = fit["logLikelihood"].OptionalNumber(),
            SelectedBy = fit["selectedBy"].IsNull ? null : (SelectionRule)fit["selectedBy"].Choice(Words.SelectionRules),
            Alternatives = fit["alternatives"].List(Alternative),
            StandardErrors = Numbers(fit["standardErrors"]),
            Covariance = CovarianceOf(fit["covariance"]),
            IntervalMethod = fit["intervalMethod"].OptionalText(),
            ParameterIntervals = fit["parameterIntervals"].Map(interval => interval.Range()),
            Tests = fit["tests"].List(Test),
            Quantiles = fit["quantiles"].List(Quantile),
            Exceedances = fit["exceedances"].List(Exceedance),
            Coefficients = Numbers(fit["coefficients"]),
            Links = NamedTexts(fit["links"]),
            LikelihoodRatio = fit["likelihoodRatio"].IsNull ? null : Test(fit["likelihoodRatio"]),
            DesignLife = fit["designLife"].List(Quantile),
            Contrasts = fit["contrasts"].List(TimeEntries.Contrast),
            Diagnostics = Numbers(fit["diagnostics"]),
            Conventions = Texts(fit["conventions"]),
            Warnings = Texts(fit["warnings"]),
        };

    private static Covariance? CovarianceOf(SavedValue covariance) => covariance.IsNull ? null
        : covariance["matrix"].IsNull ? Covariance.Withheld(covariance["reason"].Text())
        : Covariance.Of(covariance["matrix"].List(row => row.List(cell => cell.Number())));

    private static Alternative Alternative(SavedValue solution) =>
        new(Numbers(solution["parameters"]), solution["support"].Range(), solution["coversData"].Flag())
        {
            Quantiles = solution["quantiles"].List(Quantile),
        };

    private static TestResult Test(SavedValue test) => new(test["test"].Text())
    {
        Statistic = test["statistic"].OptionalNumber(),
        PValue = test["pValue"].OptionalNumber(),
        PMethod = test["pMethod"].OptionalText(),
        PIsBound = test["pIsBound"].Flag() ?? false,
        PLess = test["pLess"].OptionalNumber(),
        PGreater = test["pGreater"].OptionalNumber(),
        PStandardError = test["pStandardError"].OptionalNumber(),
        Replicates = test["replicates"].OptionalCount(),
        ReplicatesWithoutFit = test["replicatesWithoutFit"].OptionalCount(),
        Reason = test["reason"].OptionalText(),
        Details = Numbers(test["details"]),
        Warnings = Texts(test["warnings"]),
    };

    private static QuantileResult Quantile(SavedValue quantile) =>
        new(quantile["p"].Number(), quantile["returnPeriod"].Number(), quantile["value"].Number())
        {
            Lower = quantile["lower"].OptionalNumber(),
            Upper = quantile["upper"].OptionalNumber(),
            Predictive = quantile["predictive"].OptionalNumber(),
            At = TimeEntries.At(quantile["at"]),
        };

    private static Exceedance Exceedance(SavedValue rarity) =>
        new(rarity["x"].Number(), rarity["probability"].Number(), rarity["returnPeriod"].OptionalNumber() ?? double.PositiveInfinity)
        {
            Lower = rarity["lower"].OptionalNumber(),
            Upper = rarity["upper"].OptionalNumber(),
            At = TimeEntries.At(rarity["at"]),
        };

    private static string[] Texts(SavedValue list) => list.List(text => text.Text());

    private static OrderedDictionary<string, string> NamedTexts(SavedValue map) => map.Map(text => text.Text());

    private static OrderedDictionary<string, double> Numbers(SavedValue map) => map.Map(number => number.Number());
}
