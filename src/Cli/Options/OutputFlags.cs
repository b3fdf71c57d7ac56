using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The values of --format.</summary>
internal enum OutputFormat
{
    Table,
    Json,
    Jsonl,
    Csv,
}

/// <summary>The flags that say where results go, and in what form.</summary>
internal sealed class OutputFlags(TailfitCommand command)
{
    private readonly ValueOption<OutputFormat> format = command.Flag(
        Flags.Choice<OutputFormat>("--format", "The form of the results. Default: by the ending of --output, or a table."));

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
            ".html" or ".htm" => throw new UsageException($"'{path}' would hold plain text. For a page, use --report."),
            _ => OutputFormat.Table,
        };
        return new OutputTarget(chosen, invocation.Terminal, path is null ? null : new WholeFile(path, inputs, invocation.Cancellation));
    }
}
