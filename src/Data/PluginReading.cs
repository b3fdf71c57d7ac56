using System.Collections;
using System.Reflection;
using System.Text.Json;

namespace Tailfit.Data;

/// <summary>Reads with a plugin's reader, which may throw, and may know nothing of an option that the user gave.</summary>
internal static class PluginReading
{
    private static readonly string[] AppliedAfterwards =
    [
        nameof(ReadOptions.OnTest), nameof(ReadOptions.HistoricYears), nameof(ReadOptions.HistoricThreshold),
        nameof(ReadOptions.HistoricPeaks), nameof(ReadOptions.KeepsTimes), nameof(ReadOptions.Cancellation),
    ];

    public static bool Recognizes(ISeriesReader reader, ReadOnlySpan<byte> start, List<string> faults)
    {
        try
        {
            return reader.Recognizes(start);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            faults.Add($"{Fault(reader, exception)} The file was read without it.");
            return false;
        }
    }

    public static IEnumerable<Series> Read(ISeriesReader reader, Stream content, ReadOptions options)
    {
        if (Given(options).Except([.. AppliedAfterwards, .. Ask(reader, () => reader.HonouredOptions)]).ToArray() is [_, ..] ignored)
        {
            throw new InputException($"This file is read by a plugin's reader, '{reader.Id}', which does not take "
                + $"{string.Join(", ", ignored.Select(FlagOf))}. Leave that out, or save the data as CSV.");
        }

        using IEnumerator<Series> all = Ask(reader, () => reader.Read(content, options).GetEnumerator());
        Func<Series?> next = () => all.MoveNext() ? Schemes.Apply(all.Current, options) : null;
        Series? series = Ask(reader, next) ?? throw new InputException($"The reader '{reader.Id}' of a plugin found no series.");
        for (; series is not null; series = Ask(reader, next))
        {
            yield return series;
        }
    }

    // By reflection, so that an option of a later version is refused too.
    private static IEnumerable<string> Given(ReadOptions options) => typeof(ReadOptions).GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property.GetValue(options) is var value && value is IEnumerable items and not string
            ? items.Cast<object>().Any()
            : !Equals(value, property.GetValue(new ReadOptions())))
        .Select(property => property.Name);

    private static string FlagOf(string option) => "--" + option switch
    {
        nameof(ReadOptions.Columns) => "column",
        nameof(ReadOptions.Covariates) => "model",
        nameof(ReadOptions.DayFirst) => "date-order",
        nameof(ReadOptions.DecimalMark) => "decimal",
        nameof(ReadOptions.HasHeader) => "header",
        _ => JsonNamingPolicy.KebabCaseLower.ConvertName(option),
    };

    private static string Fault(ISeriesReader reader, Exception exception) => $"The reader '{reader.Id}' of a plugin failed: {exception.Message}";

    private static T Ask<T>(ISeriesReader reader, Func<T> question)
    {
        try
        {
            return question();
        }
        catch (Exception exception) when (exception is not (InputException or OperationCanceledException))
        {
            throw new InputException(Fault(reader, exception), exception);
        }
    }
}
