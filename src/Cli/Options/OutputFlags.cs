using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The values of --format.</summary>
internal enum OutputFormat
{
    Table,
    Json,
    Jsonl,
    Csv,
    Xlsx,
    Nc,
}

/// <summary>The flags that say where results go, and in what form.</summary>
internal sealed class OutputFlags(TailfitCommand command, bool hasWorkbook = false, bool hasMaps = false)
{
    private readonly ValueOption<OutputFormat> format = command.Flag(
        Flags.Choice<OutputFormat>("--format", $"The form of the results{(hasMaps ? "" : hasWorkbook ? ", which here cannot be nc" : ", which here cannot be xlsx or nc")}. Default: by the ending of --output, or a table."));

    private readonly Option<string> output = command.Flag(Flags.Path("--output", "FILE", "Write the results here, whole or not at all."));

    /// <summary>Opens the destination, which must not be one of the inputs.</summary>
    public OutputTarget Open(Invocation invocation, IEnumerable<string> inputs)
    {
        string? path = invocation.Get(output) is { } named and not "-" ? named : null;
        OutputFormat chosen = invocation.Get(format) ?? Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            ".json" => OutputFormat.Json,
            ".jsonl" => OutputFormat.Jsonl,
            ".csv" => OutputFormat.Csv,
            ".xlsx" => OutputFormat.Xlsx,
            ".nc" or ".nc4" => OutputFormat.Nc,
            ".html" or ".htm" => throw new UsageException($"'{path}' would hold plain text. For a page, use --report."),
            _ => OutputFormat.Table,
        };
        bool isWorkbook = chosen == OutputFormat.Xlsx;
        if (isWorkbook && !hasWorkbook)
        {
            throw new UsageException($"{command.Name} has no workbook: fit, match, describe and run have. Choose another --format, or another ending for --output.");
        }

        if (chosen == OutputFormat.Nc && !hasMaps)
        {
            throw new UsageException($"{command.Name} has no maps: fit and merge have. Choose another --format, or another ending for --output.");
        }

        if (chosen is OutputFormat.Xlsx or OutputFormat.Nc && path is null && invocation.Terminal.IsScreen)
        {
            throw new UsageException($"{(isWorkbook ? "A workbook" : "NetCDF")} cannot be shown in a terminal. Use --output FILE.{Flags.Spell(chosen.ToString())}, or redirect the output.");
        }

        WholeFile? file = path is null ? null : new(path, inputs, invocation.Cancellation, isWorkbook);
        return new OutputTarget(chosen, invocation.Terminal, file) { Cancellation = invocation.Cancellation };
    }
}
