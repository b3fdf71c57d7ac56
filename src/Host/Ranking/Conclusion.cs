namespace Tailfit.Host;

/// <summary>Says in plain words what a ranked comparison comes to.</summary>
internal static class Conclusion
{
    public static string Of(FitResult[] ranked, Series series, AnalysisPlan plan)
    {
        FitResult[] solved = Array.FindAll(ranked, fit => fit.Status == FitStatus.Ok);
        if (solved is not [{ } best, ..])
        {
            return "No fit has a solution, so there is no design value.";
        }

        string name = $"{best.ResolvedFamily ?? best.Family} by {best.Method}";
        string values = "The " + string.Join("; the ", best.Quantiles.Select(quantile => Value(quantile, series.Unit, plan.Options)));
        string flaw = best.CoversData == false ? "excludes observed data" : "is rejected at the 5% level";
        string verdict = (best.Acceptable, solved.Length) switch
        {
            (true, 1) => $"{name} is not rejected. {values}.",
            (true, _) => $"Recommended: {name}. {values}.",
            (false, 1) => $"{name} {flaw}, so do not rely on it. {values}.",
            (false, _) => $"No fit passes: each is rejected at the 5% level or excludes observed data. "
                + $"The closest is {name}, which is not to be relied on. {values}.",
            (null, 1) => $"{name} was not tested. {values}.",
            (null, _) => $"The closest fit is {name}, which was not tested. {values}.",
        };
        return verdict + Disagreement(solved, plan.Options) + Cautions(best, series.Sample);
    }

    private static string Label(QuantileResult quantile, AnalysisOptions options) =>
        options.ReturnPeriods.Contains(quantile.ReturnPeriod) || (options.Tail == Tail.Upper && options.Probabilities.Count == 0)
            ? $"1-in-{Text.Number(quantile.ReturnPeriod, 6)} {(options.Tail == Tail.Upper ? "" : "low ")}value"
            : $"{Text.Number(100 * quantile.P, 12)}% quantile";

    private static string Value(QuantileResult quantile, string? unit, AnalysisOptions options)
    {
        int digits = Digits(quantile);
        string End(double? end) => end is { } value ? Text.Number(value, digits) : "unbounded";
        string interval = (quantile.Lower ?? quantile.Upper) is null
            ? ""
            : $" ({Text.Number(100 * options.Level)}% interval {End(quantile.Lower)} to {End(quantile.Upper)})";
        return $"{Label(quantile, options)} is {Text.Number(quantile.Value, digits)}{(unit is null ? "" : " " + unit)}{interval}";
    }

    private static string Disagreement(FitResult[] solved, AnalysisOptions options)
    {
        if (solved.Length == 1 || solved[0].Acceptable == false)
        {
            return "";
        }

        QuantileResult rarest = solved[0].Quantiles.MaxBy(quantile => quantile.ReturnPeriod)!;
        string Spread(IEnumerable<FitResult> fits)
        {
            double[] values = [.. fits.Select(fit => fit.Quantiles.First(quantile => quantile.P == rarest.P).Value)];
            string least = Text.Number(values.Min(), Digits(rarest)), most = Text.Number(values.Max(), Digits(rarest));
            return least == most ? $"at {least}" : $"between {least} and {most}";
        }

        FitResult[] others = [.. solved.Skip(1).Where(fit => fit.Acceptable == solved[0].Acceptable)];
        string kind = solved[0].Acceptable is null ? "fit" : "acceptable fit";
        string sentence = others.Length == 0
            ? " No other fit is acceptable."
            : $" The {(others.Length == 1 ? $"one other {kind} puts" : $"{others.Length} other {kind}s put")} the {Label(rarest, options)} {Spread(others)}.";

        // One value at the other end can rule out most families, and leave a few alike whose agreement would mislead.
        FitResult[] excluded = Array.FindAll(solved, fit => fit is { CoversData: false, Tests: [{ PValue: > Acceptance.Level }, ..] });
        return excluded.Length <= others.Length
            ? sentence
            : sentence + $" {Text.Count(excluded.Length, "more passes the test but excludes", "more pass the test but exclude")} observations, "
                + $"and put{(excluded.Length == 1 ? "s" : "")} it {Spread(excluded)}.";
    }

    private static string Cautions(FitResult best, Sample sample)
    {
        const int FewValues = 15, TimesTheRecord = 4;
        List<string> cautions = best.Acceptable == false ? [] : [.. best.Warnings];
        if (sample.Values.Length is > 0 and < FewValues)
        {
            cautions.Add($"With only {Text.Count(sample.Values.Length, "exact value")}, the tests can hardly tell families apart.");
        }

        // Above the longest-lasting unit of a test that was stopped, nothing was seen, however many units there were.
        bool isBeyondTest = sample.Censored is [.., { Upper: double.PositiveInfinity } last]
            && best.Quantiles.Max(quantile => quantile.Value) > Math.Max(last.Lower, sample.Values is [.., double most] ? most : last.Lower);
        if (isBeyondTest || best.Quantiles.Any(quantile => quantile.ReturnPeriod > TimesTheRecord * sample.Count))
        {
            cautions.Add($"A design value lies {(isBeyondTest ? "beyond the end of the test" : $"far beyond a record of {sample.Count}")}, "
                + "and rests on the choice of family.");
        }

        return string.Concat(cautions.Select(caution => " " + caution));
    }

    // Four, or more where the interval is narrow beside the value.
    private static int Digits(QuantileResult quantile) => quantile.Upper - quantile.Lower is > 0 and double width
        ? Math.Clamp(3 + (int)Math.Floor(Math.Log10(Math.Max(1, Math.Abs(quantile.Value) / width))), 4, 15)
        : 4;
}
