namespace Tailfit.Service;

/// <summary>The tool, as the service sees it. Requests run its own commands, so the two cannot give different answers.</summary>
internal interface ITool
{
    string Version { get; }

    /// <summary>The commands that are served, with the plugins that are loaded now.</summary>
    IEnumerable<ServedCommand> Commands();

    /// <summary>Runs a command.</summary>
    /// <exception cref="Problem">The request cannot be served.</exception>
    Answer Run(Job job, CancellationToken cancellation);

    /// <summary>Takes up the plugins that are new or have changed.</summary>
    void Rescan();
}

/// <summary>A command with its route below /v1, and the flags that a request may give.</summary>
internal sealed record ServedCommand(string Route, string Description, IReadOnlyList<ServedFlag> Flags);

/// <summary>A flag without its dashes. A switch has no name for its value.</summary>
internal sealed record ServedFlag(string Name, string Description, string? ValueName, bool IsRepeatable);

/// <summary>One request's work.</summary>
/// <param name="Words">The command, and for a procedure its id.</param>
/// <param name="Flags">The query, but for its format.</param>
/// <param name="Format">The tool's --format.</param>
/// <param name="Body">The data file.</param>
internal sealed record Job(string[] Words, IReadOnlyList<KeyValuePair<string, string>> Flags, string Format, Stream Body)
{
    /// <summary>What results and messages call the file; null for the tool's name of standard input.</summary>
    public string? FileName { get; init; }

    public bool WantsReport { get; init; }

    /// <summary>Told the number of fits that are done, and of all that are known so far. It is called on the working thread.</summary>
    public Action<long, long>? Progress { get; init; }
}

/// <summary>What a command wrote: its output, its report if one was wanted, and its warnings.</summary>
internal sealed record Answer(ReadOnlyMemory<byte> Output, string? Report, IReadOnlyList<string> Warnings);
