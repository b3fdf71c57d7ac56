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
        FitResult[] solved = [.. series.Fits.Where(fit => fit.Status == FitStatus.Ok)];
        int digits = solved.Length > 0 ? Digits(series, solved[0]) : 0;
        if (solved.Length > 1)
        {
            WriteComparison(page, series, solved, digits);
        }

        WriteUnsolved(page, [.. series.Fits.Where(fit => fit.Status != FitStatus.Ok)], showsAll);
        foreach (FitResult fit in showsAll ? solved : solved.Take(FitsInFull))
        {
            page.Heading($"{(solved.Length > 1 ? $"{fit.Rank}. " : "")}{Name(fit)} by {fit.Method}");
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

    private static void WriteComparison(Page page, SeriesResult series, FitResult[] solved, int digits)
    {
        IReadOnlyList<QuantileResult> all = solved[0].Quantiles;
        int[] shown = [.. Enumerable.Range(0, all.Count).OrderBy(i => all[i].ReturnPeriod).TakeLast(all[0].At is null ? QuantileColumns : 1)];
        string[] test = solved.Select(fit => fit.Tests).FirstOrDefault(tests => tests.Count > 0) is [{ } first, ..] ? [$">p ({first.Test})"] : [];
        string[] interval = series.Level is { } level ? [$">{Text.Number(100 * level)}% interval"] : [];
        page.Table(
            [">#", "Family", "Method", .. test, .. shown.Select(i => ">" + Wording.Label(all[i], series)), .. interval, "Verdict"],
            solved.Select(fit => (string[])
            [
                $"{fit.Rank}",
                Name(fit),
                fit.Method,
                .. test.Select(_ => fit.Tests.Count > 0 ? Wording.PValue(fit.Tests[0]) : "-"),
                .. shown.Select(i => Text.Number(fit.Quantiles[i].Value, digits)),
                .. interval.Select(_ => Wording.Range(fit.Quantiles[shown[^1]], digits)),
                Verdict(fit, series.Sample, digits),
            ]));
    }

    private static string Verdict(FitResult fit, Sample? sample, int digits)
    {
        if (fit is { CoversData: false, Support: { } support })
        {
            return sample!.Values switch
            {
                [.., double most] when most > support.Upper => $"ends below the maximum, at {Text.Number(support.Upper, digits)}",
                [double least, ..] when least < support.Lower => "starts above the minimum",
                _ => "excludes observations",
            };
        }

        string remarks = fit.Remarks(marksPooled: true) is { Length: > 0 } some ? ", " + some : "";
        return fit.Acceptable switch { true => "passes" + remarks, false => Rejection(fit), null => "not tested" + remarks };
    }

    // Beside a p-value that passes, the bare word would look like a mistake.
    private static string Rejection(FitResult fit) =>
        fit.Tests.Any(test => test.PValue <= Acceptance.Level) ? "rejected" : "rejected, far from the data";

    private static void WriteUnsolved(Page page, FitResult[] unsolved, bool showsAll)
    {
        // A failure is never routine, so its reason is always given.
        FitResult[] explained = Array.FindAll(unsolved, fit => showsAll || fit.Status == FitStatus.Failed);
        foreach (IGrouping<string?, FitResult> same in explained.GroupBy(fit => fit.Reason))
        {
            page.Paragraph($"{Status(same.First().Status)} ({string.Join(", ", same.Select(fit => $"{fit.Family} by {fit.Method}"))}): {same.Key}");
        }

        if (unsolved.Except(explained).GroupBy(fit => fit.Status).ToArray() is [_, ..] groups)
        {
            IEnumerable<string> lists = groups.Select(group => $"{Status(group.Key)}: {string.Join(", ", group.Select(fit => fit.Family).Distinct())}.");
            page.Paragraph($"{string.Join(' ', lists)} --details says why.");
        }
    }

    private static string Status(FitStatus status) =>
        status switch { FitStatus.NoSolution => "No solution", FitStatus.NotApplicable => "Not applicable", _ => "Failed" };

    private static void WriteInFull(Page page, SeriesResult series, FitResult fit, int digits)
    {
        int precise = digits + 2;
        string Estimate(KeyValuePair<string, double> pair) => $"{fit.EstimateName(pair.Key)} {Text.Number(pair.Value, precise)}"
            + (fit.Fixed.Contains(pair.Key) ? " (fixed)" : fit.StandardErrors.TryGetValue(pair.Key, out double error) ? $" ± {Text.Number(error, 2)}" : "");
        string Design(QuantileResult quantile) => $"{Wording.Label(quantile, series)}: {Text.Number(quantile.Value, digits)}"
            + (Wording.Range(quantile, digits) is { Length: > 0 } range ? $" ({range})" : "");

        string derived = fit.DerivedParameters.Count > 0 ? $" ({Wording.Parameters(fit.DerivedParameters, precise)})" : "";
        string likelihood = fit.LogLikelihood is { } value ? $"; log-likelihood {Text.Number(value, 7)}" : "";
        page.Field("Model", string.Join(", ", fit.Coefficients.Select(Estimate)));
        page.Field("Parameters", string.Join(", ", fit.Parameters.Select(Estimate)) + derived + Wording.At(fit.Quantiles[0].At));
        page.Field("Support", Wording.Range(fit.Support!.Value, digits) + likelihood);
        page.Field("Values", string.Join("; ", fit.Quantiles.Select(Design)));
        page.Field("Predictive", string.Join("; ", fit.Quantiles.Where(own => own.Predictive is not null)
            .Select(own => $"{Wording.Label(own, series)}: {Text.Number(own.Predictive!.Value, digits)}")));
        page.Field(series.Peaks is not null ? "In a year" : series.Tail == Tail.Upper ? "P(X > x)" : "P(X <= x)", string.Join("; ", fit.Exceedances.Select(Wording.Rarity)));
        page.Field("Intervals", fit.IntervalMethod is null ? "" : $"{Text.Number(100 * series.Level!.Value)}%, by {fit.IntervalMethod}: "
            + string.Join("; ", fit.ParameterIntervals.Select(pair => $"{fit.EstimateName(pair.Key)} {Wording.Range(pair.Value, digits)}")));
        page.Field("Assumed", string.Join(' ', fit.Conventions.Where(sentence => series.Summary?.Contains(sentence, StringComparison.Ordinal) != true)));
        page.Field("Figures", Wording.Parameters(fit.Diagnostics));
        foreach (TestResult test in fit.Tests.Append(fit.LikelihoodRatio).OfType<TestResult>())
        {
            page.Field("Test", Wording.Test(test));
        }

        page.Field("Chosen by", fit is { SelectedBy: { } rule, Alternatives.Count: > 0 }
            ? $"{Flags.Spell(rule.ToString())}, among {fit.Alternatives.Count + 1} solutions"
            : "");
        foreach (Alternative other in fit.Alternatives)
        {
            page.Field("Also solves", $"{Wording.Parameters(other.Parameters, precise)}; support {Wording.Range(other.Support, digits)}"
                + (other.CoversData == false ? ", which misses observations" : ""));
        }

        page.Field("Std. errors", fit.Method is Methods.MaximumLikelihood or Methods.LMoments || fit.IntervalMethod is null
            ? fit.Covariance?.Reason ?? ""
            : "");
        foreach (string warning in fit.Warnings.Concat(fit.Tests.SelectMany(test => test.Warnings)).Distinct())
        {
            page.Field("Warning", warning);
        }
    }
}
