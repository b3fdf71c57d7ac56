using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The flags that say what to read from a file.</summary>
internal sealed class InputOptions(TailfitCommand command)
{
    private readonly Option<string[]> columns = command.Flag(new Option<string[]>("--column")
    {
        HelpName = "C",
        Description = "The value column. Several give one series each.",
    });

    public ReadOptions Read(Invocation invocation) => new()
    {
        Columns = invocation.Get(columns) ?? [],
        Cancellation = invocation.Cancellation,
    };
}
