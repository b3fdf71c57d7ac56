namespace Tailfit.Host;

/// <summary>Says in plain words what the analysis of a series comes to.</summary>
internal static class Conclusion
{
    public static string Of(FitResult[] ranked, DesignResult? design, PreparedSeries series, AnalysisPlan plan)
    {
        FitResult[] solved = Array.FindAll(ranked, fit => fit.Status == FitStatus.Ok), pool = Array.FindAll(ranked, fit => fit.Pooled);
        if (design is null)
        {
            IEnumerable<string> assumed = solved is [{ Conventions.Count: > 0 } lone]
                ? [.. Predictive(lone.Quantiles, series.Series.Unit, plan.Options), .. lone.Conventions, .. lone.Warnings]
                : [];
            return string.Join(' ', [WithoutDesign(solved, series.Series.Unit, plan.Options), .. assumed, .. SampleNotes.Remedies(series, plan)]);
        }

        string values = Values(design.Quantiles, series.Series.Unit, plan.Options);
        bool isTested = pool[0].Acceptable == true;
        string answer = (pool, solved.Length) switch
        {
            ([var only], 1) => $"{Name(only)} {(isTested ? "passes" : "was not tested")}. The {values}.",
            ([var only], _) => $"Recommended: the {values}. This is from {Name(only)}{(isTested ? "" : ", which was not tested")}.",
            _ => $"Recommended: the {values}. {Spread(pool, design, plan.Options)}",
        };
        IEnumerable<string> rarities = design.Exceedances.Select(rarity => HowRare(rarity, series.Series.Unit, plan.Options));
        IEnumerable<string> more = ModelWording.Sentences(design, pool[0], series, plan.Options);
        IEnumerable<string> own = pool is [var alone] ? [.. alone.Conventions, .. alone.Warnings] : [];
        return string.Join(' ', [answer, .. Predictive(design.Quantiles, series.Series.Unit, plan.Options), .. rarities, .. more, .. own, .. design.Warnings]);
    }

    public static string Label(QuantileResult quantile, AnalysisOptions options)
    {
        bool isPeriod = options.ReturnPeriods.Contains(quantile.ReturnPeriod)
            || ((options.Tail == Tail.Upper || options.Peaks is not null) && options.Probabilities.Count == 0);
        string period = Text.Number(quantile.ReturnPeriod, 6), low = options.Tail == Tail.Upper ? "" : "low ";
        return (!isPeriod ? $"{Text.Number(100 * quantile.P, 12)}% quantile{(options.Peaks is null ? "" : " of a peak")}"
            : options.Peaks is null ? $"1-in-{period} {low}value" : $"{period}-year {low}level") + ModelWording.At(quantile.At);
    }

    /// <summary>A value with its unit and its interval.</summary>
    public static string Figure(QuantileResult quantile, string? unit, AnalysisOptions options)
    {
        int digits = Digits(quantile);
        string End(double? end) => end is { } value ? Text.Number(value, digits) : "unbounded";
        string interval = (quantile.Lower ?? quantile.Upper) is null
            ? ""
            : $" ({Text.Number(100 * options.Level)}% interval {End(quantile.Lower)} to {End(quantile.Upper)})";
        return $"{Text.Number(quantile.Value, digits)}{InUnit(unit)}{interval}";
    }

    private static IEnumerable<string> Predictive(IReadOnlyList<QuantileResult> quantiles, string? unit, AnalysisOptions options) =>
        quantiles is not [{ Predictive: not null }, ..] ? [] :
        [
            "These are posterior medians with credible intervals. With the doubt about the parameters averaged in, the predictive "
            + string.Join("; the predictive ", quantiles.Select(own => $"{Label(own, options)} is {Text.Number(own.Predictive!.Value, Digits(own))}{InUnit(unit)}")) + ".",
        ];

    private static string Name(FitResult fit) => $"{fit.ResolvedFamily ?? fit.Family} by {fit.Method}";

    private static string WithoutDesign(FitResult[] solved, string? unit, AnalysisOptions options)
    {
        if (solved is not [{ } best, ..])
        {
            return "No fit has a solution, so there is no design value.";
        }

        if (best.Acceptable != false)
        {
            IEnumerable<string> reasons = solved.Where(fit => fit.LeftOut is not null).Select(fit => $"{fit.Family} ({fit.LeftOut})").Distinct();
            return $"There is no design value: no fit that passes can speak for this tail. Left out: {string.Join(", ", reasons)}.";
        }

        string flaw = best.CoversData == false ? "excludes observed data" : "is rejected";
        return solved.Length == 1
            ? $"{Name(best)} {flaw}, so there is no design value. Under this fit, which is not to be relied on, "
                + $"the {Values(best.Quantiles, unit, options)}."
            : $"No fit passes: each is rejected or excludes observed data, so there is no design value. The closest is {Name(best)}.";
    }

    private static string Values(IReadOnlyList<QuantileResult> quantiles, string? unit, AnalysisOptions options) =>
        string.Join("; the ", quantiles.Select(quantile => $"{Label(quantile, options)} is {Figure(quantile, unit, options)}"));

    private static string InUnit(string? unit) => unit is null ? "" : " " + unit;

    private static string Spread(FitResult[] pool, DesignResult design, AnalysisOptions options)
    {
        (int index, QuantileResult rarest) = design.Quantiles.Index().MaxBy(entry => entry.Item.ReturnPeriod);
        double[] values = Array.ConvertAll(pool, fit => fit.Quantiles[index].Value);
        string least = Text.Number(values.Min(), Digits(rarest)), most = Text.Number(values.Max(), Digits(rarest));
        string kind = pool[0].Acceptable == true ? "that pass" : "that were not tested";
        string spread = values.Min() < 0 && rarest.Lower >= 0 ? ""
            : $", which put the {Label(rarest, options)} {(least == most ? $"at {least}" : $"between {least} and {most}")}";
        return $"This pools {pool.Length} fits {kind} ({string.Join(", ", design.Families)}){spread}.";
    }

    private static string HowRare(Exceedance rarity, string? unit, AnalysisOptions options)
    {
        static string Odds(double p) => p == 0 ? "0" : p > 0.1 || double.IsNaN(p) ? Text.Number(p, 2) : $"1 in {Text.Number(1 / p, 3)}";
        string interval = rarity is { Lower: { } lower, Upper: { } upper }
            ? $" ({Text.Number(100 * options.Level)}% interval {Odds(lower)} to {Odds(upper)})"
            : "";
        string values = options.Tail == Tail.Upper ? "above" : "at or below";
        string when = (options.Peaks is null ? "" : " in a year") + ModelWording.At(rarity.At);
        return $"The chance of a value {values} {Text.Number(rarity.X, 12)}{InUnit(unit)}{when} is {Odds(rarity.Probability)}{interval}.";
    }

    // Four, or more where the interval is narrow beside the value.
    private static int Digits(QuantileResult quantile) => quantile.Upper - quantile.Lower is > 0 and double width
        ? Math.Clamp(3 + (int)Math.Floor(Math.Log10(Math.Max(1, Math.Abs(quantile.Value) / width))), 4, 15)
        : 4;
}
