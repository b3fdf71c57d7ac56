using Tailfit.Reports;

namespace Tailfit.Cli;

/// <summary>One series' fits for the terminal: the ranked comparison, the best few in full, and the conclusion.</summary>
internal static class FitTable
{
    private const int FitsInFull = 3, QuantileColumns = 3;

    public static void Write(Page page, SeriesResult series, bool showsAll)
    {
        string range = series.Sample is { Values: [double least, .., double most] } && series is { Error: null, Peaks: null }
            ? $"{(series.Censored > 0 ? "; the exact ones" : "")} from {Text.Number(least, 7)} to {Text.Number(most, 7)}"
            : "";
        page.Heading(Wording.Size(series.Name, series.File, series.Unit, series.N, series.Sides) + range);
        page.Field("Error", series.Error ?? "");
        foreach (string note in series.Notes)
        {
            page.Field("Note", note);
        }

        foreach (TestResult test in series.Tests)
        {
            page.Field("Test", Wording.Test(test));
            page.Field("Warning", string.Join(' ', test.Warnings));
        }

        page.Field("In time", string.Join("; ", series.Checks.Select(check => $"{check.Test} p = {Wording.PValue(check)}")));
        var display = new SeriesDisplay(series);
        List<FitResult> solved = display.Solved;
        int digits = solved.Count > 0 ? Digits(series, solved[0]) : 0;
        if (solved.Count > 1)
        {
            WriteComparison(page, display, digits);
        }

        WriteUnsolved(page, series, showsAll);
        foreach (FitResult fit in showsAll ? solved : solved.Take(FitsInFull))
        {
            page.Heading($"{(solved.Count > 1 ? $"{fit.Rank}. " : "")}{Name(fit)} by {fit.Method}");
            WriteInFull(page, series, fit, digits);
        }

        if (series.Summary is { } summary)
        {
            page.Paragraph(summary);
        }

        page.Flush();
    }

    private static string Name(FitResult fit) => fit.ResolvedFamily is null ? fit.Family : $"{fit.Family} ({fit.ResolvedFamily})";

    // Four digits, or more for data whose spread is small beside their size.
    private static int Digits(SeriesResult series, FitResult best) => series.Sample is { Values: [double least, .., double most] } && least < most
        ? Math.Clamp(3 + (int)Math.Ceiling(Math.Log10(Math.Max(1, Math.Abs(best.Quantiles[0].Value) / (most - least)))), 4, 15)
        : 6;

    private static void WriteComparison(Page page, SeriesDisplay display, int digits)
    {
        SeriesResult series = display.Series;
        List<QuantileResult> rarest = display.RarestQuestions(display.Questions[0].At is null ? QuantileColumns : 1);
        rarest.Sort((one, other) => one.ReturnPeriod.CompareTo(other.ReturnPeriod));
        var comparison = Comparison.Of(display, 1, rarest);
        string[] interval = series.Level is null ? [] : [">" + series.IntervalName()];
        page.Table(
            [
                ">#", "Family", "Method", .. comparison.Tests.Select(test => $">p ({test})"),
                .. comparison.Questions.Select(question => ">" + Wording.Label(question, series)), .. interval, "Verdict",
            ],
            comparison.Rows.Select(row => (string[])
            [
                $"{row.Fit.Rank}",
                Name(row.Fit),
                row.Fit.Method,
                .. row.Outcomes.Select(Wording.PValue),
                .. row.Values.Select(quantile => quantile is null ? "-" : Text.Number(quantile.Value, digits)),
                .. interval.Select(_ => Wording.Range(row.Values[^1], digits)),
                Verdict.InFull(row.Fit, series.Sample, digits),
            ]));
    }

    private static void WriteUnsolved(Page page, SeriesResult series, bool showsAll)
    {
        // A failure is never routine, so its reason is always given.
        bool IsExplained(FitResult fit) => showsAll || fit.Status == FitStatus.Failed;
        foreach (Unsolved same in Unsolved.Among(series.Fits.Where(IsExplained)))
        {
            page.Paragraph($"{Status(same.Status)} ({string.Join(", ", same.Fits.Select(fit => $"{fit.Family} by {fit.Method}"))}): {same.Reason}");
        }

        List<string> sentences = [.. series.Fits.Where(fit => fit.Status != FitStatus.Ok && !IsExplained(fit)).GroupBy(fit => Status(fit.Status))
            .Select(group => $"{group.Key}: {string.Join(", ", group.Select(fit => fit.Family).Distinct())}.")];
        bool lacksIntervals = !showsAll && series.Level is not null && series.Fits.Any(fit => fit is { Status: FitStatus.Ok, Pooled: false, IntervalMethod: null });
        string? more = (sentences.Count > 0, lacksIntervals) switch
        {
            (true, true) => "--details says why, and gives the intervals of the fits that are not pooled.",
            (true, false) => "--details says why.",
            (false, true) => "--details gives the intervals of the fits that are not pooled.",
            _ => null,
        };
        if (more is not null)
        {
            page.Paragraph(string.Join(' ', [.. sentences, more]));
        }
    }

    private static string Status(FitStatus status)
    {
        string outcome = Unsolved.Outcome(status);
        return char.ToUpperInvariant(outcome[0]) + outcome[1..];
    }

    private static void WriteInFull(Page page, SeriesResult series, FitResult fit, int digits)
    {
        int precise = digits + 2;
        static string Error(ParameterRow own) => own.StandardError is { } error ? $" ± {Text.Number(error, 2)}" : "";
        string Estimates(IReadOnlyDictionary<string, double> values) => string.Join(", ", ParameterRow.Of(fit, values)
            .Select(own => $"{own.Name} {Text.Number(own.Value, precise)}{(own.IsFixed ? " (fixed)" : Error(own))}"));
        string Design(QuantileResult quantile) => $"{Wording.Label(quantile, series)}: {Text.Number(quantile.Value, digits)}"
            + (Wording.Range(quantile, digits) is { Length: > 0 } range ? $" ({range})" : "");

        string derived = fit.DerivedParameters.Count > 0 ? $" ({Wording.Parameters(fit.DerivedParameters, precise)})" : "";
        string likelihood = fit.LogLikelihood is { } value ? $"; log-likelihood {Text.Number(value, 7)}" : "";
        page.Field("Model", Estimates(fit.Coefficients));
        page.Field("Parameters", Estimates(fit.Parameters) + derived + Wording.At(fit.Quantiles[0].At));
        page.Field("Support", Wording.Range(fit.Support!.Value, digits) + likelihood);
        page.Field("Values", string.Join("; ", fit.Quantiles.Select(Design)));
        page.Field("Predictive", string.Join("; ", fit.Quantiles.Where(own => own.Predictive is not null)
            .Select(own => $"{Wording.Label(own, series)}: {Text.Number(own.Predictive!.Value, digits)}")));
        page.Field(series.Peaks is not null ? "In a year" : series.Tail == Tail.Upper ? "P(X > x)" : "P(X <= x)", string.Join("; ", fit.Exceedances.Select(own => Wording.Chance(GivenValue.Of(own, series)))));
        page.Field("Intervals", fit.IntervalMethod is null ? "" : $"{Text.Number(100 * series.Level!.Value)}%, by {fit.IntervalMethod}: "
            + string.Join("; ", fit.ParameterIntervals.Select(pair => $"{fit.EstimateName(pair.Key)} {Wording.Range(pair.Value, digits)}")));
        page.Field("Assumed", string.Join(' ', fit.Conventions.Where(sentence => series.Summary?.Contains(sentence, StringComparison.Ordinal) != true)));
        page.Field("Figures", Wording.Parameters(fit.Diagnostics));
        foreach (TestResult test in fit.AllTests())
        {
            page.Field("Test", Wording.Test(test));
        }

        page.Field("Chosen by", fit is { SelectedBy: { } rule, Alternatives.Count: > 0 }
            ? $"{rule.Word()}, among {fit.Alternatives.Count + 1} solutions"
            : "");
        foreach (Alternative other in fit.Alternatives)
        {
            page.Field("Also solves", $"{Wording.Parameters(other.Parameters, precise)}; support {Wording.Range(other.Support, digits)}"
                + (other.CoversData == false ? ", which misses observations" : ""));
        }

        page.Field("Std. errors", fit.Method is Methods.MaximumLikelihood or Methods.LMoments || fit.IntervalMethod is null
            ? fit.Covariance?.Reason ?? ""
            : "");
        foreach (string warning in fit.Warnings.Concat(fit.AllTests().SelectMany(test => test.Warnings)).Distinct())
        {
            page.Field("Warning", warning);
        }
    }
}
