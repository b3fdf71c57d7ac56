using System.Collections;
using System.Reflection;
using System.Text.Json;

namespace Tailfit.Data;

/// <summary>Finds the options that a way of reading would pass over in silence.</summary>
internal static class GivenOptions
{
    /// <summary>The flags of the options that are set, other than these; empty if there are none.</summary>
    public static string FlagsBeyond(ReadOptions options, IEnumerable<string> honoured) => string.Join(", ", Given(options, [.. honoured]).Select(FlagOf));

    // By reflection, so that an option of a later version is refused too.
    private static IEnumerable<string> Given(ReadOptions options, HashSet<string> honoured) => typeof(ReadOptions)
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => !honoured.Contains(property.Name) && IsGiven(property, options))
        .Select(property => property.Name);

    private static bool IsGiven(PropertyInfo property, ReadOptions options) => property.GetValue(options) switch
    {
        null => false,
        IEnumerable items and not string => items.GetEnumerator().MoveNext(),
        var value => !value.Equals(property.GetValue(new ReadOptions())),
    };

    private static string FlagOf(string option) => "--" + option switch
    {
        nameof(ReadOptions.Columns) => "column",
        nameof(ReadOptions.Covariates) => "model",
        nameof(ReadOptions.DayFirst) => "date-order",
        nameof(ReadOptions.DecimalMark) => "decimal",
        nameof(ReadOptions.HasHeader) => "header",
        _ => JsonNamingPolicy.KebabCaseLower.ConvertName(option),
    };
}
