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
        catch (Exception exception) when (exception is not (OperationCanceledException or OutOfMemoryException))
        {
            faults.Add($"{Fault(reader, exception)} The file was read without it.");
            return false;
        }
    }

    public static IEnumerable<Series> Read(ISeriesReader reader, Stream content, ReadOptions options)
    {
        if (GivenOptions.FlagsBeyond(options, [.. AppliedAfterwards, .. Ask(reader, () => reader.HonouredOptions)]) is [_, ..] ignored)
        {
            throw new InputException($"This file is read by a plugin's reader, '{reader.Id}', which does not take "
                + $"{ignored}. Leave that out, or save the data as CSV.");
        }

        using IEnumerator<Series> all = Ask(reader, () => reader.Read(content, options).GetEnumerator());
        Func<Series?> next = () => all.MoveNext() ? Schemes.Apply(all.Current, options) : null;
        Series? series = Ask(reader, next) ?? throw new InputException($"The reader '{reader.Id}' of a plugin found no series.");
        for (; series is not null; series = Ask(reader, next))
        {
            yield return series;
        }
    }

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
