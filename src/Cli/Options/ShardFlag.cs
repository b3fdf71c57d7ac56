using System.CommandLine;
using System.Globalization;

namespace Tailfit.Cli;

/// <summary>The flag that makes a run one part of several.</summary>
internal sealed class ShardFlag(TailfitCommand command)
{
    public const string Name = "--shard";

    private readonly Option<string> shard = command.Flag(Flags.Word(Name, "I/N", "Do only part I of N of a batch or a grid, counting from 1. tailfit merge joins the parts."));

    public Shard? Read(Invocation invocation) => invocation.Get(shard) is not { } text ? null
        : text.Split('/') is [var part, var parts] && int.TryParse(part, CultureInfo.InvariantCulture, out int index)
            && int.TryParse(parts, CultureInfo.InvariantCulture, out int count) && index >= 1 && index <= count
            ? new(index, count)
            : throw new UsageException($"{Name}: '{text}' is not of the form I/N with I from 1 to N, such as 3/8.");
}
