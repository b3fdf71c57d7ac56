using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The flags that reduce a series to its peaks over a threshold.</summary>
internal sealed class PeakFlags(TailfitCommand command)
{
    private readonly Option<string> threshold = command.Flag(
        Flags.Word("--threshold", "U|P%|auto", "Fit the peaks over U or a percentile, or under it with --tail lower. auto, or a list, has one chosen."));

    private readonly ValueOption<double>
        run = command.Flag(Flags.Number("--run", "DAYS", "Exceedances at most this far apart give one peak. 0 keeps all. Default: 1.")),
        years = command.Flag(Flags.Number("--years", "N", "The length of a record that is given as a list of peaks."));

    private readonly ValueOption<PeriodConvention> period = command.Flag(
        Flags.Choice<PeriodConvention>("--period", "recurrence: passed once in T years on average. annual: a chance of 1 in T each year."));

    private readonly Option<string> save = command.Flag(Flags.Path("--save-peaks", "FILE.csv", "Also write the peaks, with their times."));

    public PeakOptions? Read(Invocation invocation)
    {
        if (invocation.Get(threshold) is not { } text)
        {
            return invocation.Has(run) || invocation.Has(years) || invocation.Has(period) || invocation.Has(save)
                ? throw new UsageException("--run, --years, --period and --save-peaks serve peaks over a threshold. Add --threshold.")
                : null;
        }

        bool isPercent = text.EndsWith('%');
        return new()
        {
            Thresholds = isPercent || text == "auto" ? [] : Numbers(text),
            Percentile = isPercent ? Percent(text) : null,
            RunLength = invocation.Get(run),
            Years = invocation.Get(years),
            PeriodConvention = invocation.Get(period) ?? PeriodConvention.Recurrence,
        };
    }

    /// <summary>Starts the file of peaks, if one is wanted. It may not be one of those that are taken.</summary>
    public WholeFile? Open(Invocation invocation, string[] taken) =>
        invocation.Get(save) is { } path ? new WholeFile(path, taken, invocation.Cancellation) : null;

    private double[] Numbers(string text) => Array.ConvertAll(text.Split(','), item => Flags.ToNumber(threshold, item)) is { Length: not 2 } given ? given
        : throw new UsageException($"--threshold: '{text}' may be one number or two. Write a decimal point, or list three or more.");

    private double Percent(string text) => !text.Contains(',') ? Flags.ToNumber(threshold, text[..^1])
        : throw new UsageException($"--threshold: '{text}' is not one percentile. Give one, with a decimal point, such as 99.5%.");
}
