namespace Tailfit.Reports;

/// <summary>The values that a series leads with: its design values, or else those of its first fit, marked if they are doubtful.</summary>
/// <param name="Title">Says whose values they are.</param>
/// <param name="Tone">Good for design values, and bad for those not to be relied on.</param>
/// <param name="Values">The quantiles, the rarities and the warnings.</param>
/// <param name="IntervalMethod">How the intervals were obtained, if they are those of one fit.</param>
internal sealed record Headline(string Title, Tone Tone, DesignResult Values, string? IntervalMethod)
{
    /// <summary>Null if no fit has values.</summary>
    public static Headline? Of(SeriesDisplay display)
    {
        if (display.Series.Design is { } design)
        {
            return display.Pool is [var only]
                ? new($"Design values by {only.Label()}", Tone.Good, design with { Warnings = [.. only.Warnings, .. design.Warnings] }, only.IntervalMethod)
                : new($"Design values, pooled over {Spell.Whole(display.Pool.Count)} fits", Tone.Good, design, null);
        }

        if (display.Solved is not [{ Quantiles.Count: > 0 } first, ..])
        {
            return null;
        }

        var values = new DesignResult([first.Family], first.Quantiles) { Exceedances = first.Exceedances, Warnings = first.Warnings };
        return Verdict.IsDoubtful(first)
            ? new($"Values by {first.Label()}, not to be relied on", Tone.Bad, values, first.IntervalMethod)
            : new($"Values by {first.Label()}", Tone.Plain, values, first.IntervalMethod);
    }
}
