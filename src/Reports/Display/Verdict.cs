namespace Tailfit.Reports;

/// <summary>What became of a fit that has a solution.</summary>
/// <param name="Word">The verdict in a word or two.</param>
/// <param name="Tone">Whether it speaks for the fit or against it.</param>
internal sealed record Verdict(string Word, Tone Tone)
{
    public static Verdict Of(FitResult fit) => fit switch
    {
        { CoversData: false } => new("excludes data", Tone.Bad),
        { Acceptable: true } => new("passes", Tone.Good),
        { Acceptable: false } => new("rejected", Tone.Bad),
        _ => new("not tested", Tone.Plain),
    };

    /// <summary>The verdict as one phrase, with its cause or its remarks.</summary>
    public static string InFull(FitResult fit, Sample? sample, int digits)
    {
        if (fit is { CoversData: false, Support: { } support })
        {
            return (sample is null ? [] : sample.Values) switch
            {
                [.., double most] when most > support.Upper => $"ends below the maximum, at {Text.Number(support.Upper, digits)}",
                [double least, ..] when least < support.Lower => "starts above the minimum",
                _ => "excludes observations",
            };
        }

        string remarks = fit.Acceptable == false ? CauseOfRejection(fit) : Remarks(fit, marksPooled: true);
        return remarks.Length > 0 ? $"{Of(fit).Word}, {remarks}" : Of(fit).Word;
    }

    /// <summary>What stands beside a fit's verdict: its part in the design value, and how many warnings it has.</summary>
    public static string Remarks(FitResult fit, bool marksPooled) => string.Join(", ", new[]
    {
        fit.Pooled && marksPooled ? "pooled" : fit.LeftOut,
        fit.Warnings.Count > 0 ? Text.Count(fit.Warnings.Count, "warning") : null,
    }.OfType<string>());

    /// <summary>Whether a fit's values are not to be relied on.</summary>
    public static bool IsDoubtful(FitResult fit) => fit.Acceptable == false || fit.LeftOut is not null;

    // Beside a p-value that passes, the bare word would look like a mistake.
    private static string CauseOfRejection(FitResult fit) => fit.Tests.Any(test => test.PValue <= Numerics.Significance.Level) ? "" : "far from the data";
}
