namespace Tailfit.Data;

/// <summary>What an agency's code does to a value. Where a row has several codes, the later effects here prevail.</summary>
internal enum Effect
{
    None,

    /// <summary>The true value is above the stated one.</summary>
    Above,

    /// <summary>The true value is below the stated one.</summary>
    Below,

    /// <summary>The value is from before the systematic record, and is set apart.</summary>
    Historic,

    /// <summary>There is no value.</summary>
    Missing,

    /// <summary>There is a value, but the agency says not to use it.</summary>
    Rejected,
}

/// <summary>One of an agency's codes.</summary>
/// <param name="Spellings">The ways to write it, with spaces between them.</param>
/// <param name="Remark">What the user is told, with the places {rows} and {lines}; null for nothing.</param>
/// <param name="Effect">What it does to the value.</param>
internal sealed record Code(string Spellings, string? Remark = null, Effect Effect = Effect.None)
{
    /// <summary>The number that the code stands for, in place of what the cell holds.</summary>
    public double? Value { get; init; }

    /// <summary>A code that changes nothing but is worth a note.</summary>
    public static Code Kept(string spellings, string what, string code, string advice = "") =>
        new(spellings, $"Kept {{rows}} with {what} ({code}; {{lines}}). {advice}".TrimEnd());

    public static Code Less(string spellings, string what, string code) =>
        new(spellings, $"Read {{rows}} with {what} less than the stated value as left-censored ({code}; {{lines}}).", Effect.Below);

    public static Code Greater(string spellings, string what, string code) => new(
        spellings, $"Read {{rows}} with {what} greater than the stated value as right-censored ({code}; {{lines}}).", Effect.Above);
}
