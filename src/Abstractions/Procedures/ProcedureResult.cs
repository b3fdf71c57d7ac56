using System.Collections.ObjectModel;

namespace Tailfit.Abstractions;

/// <summary>What a procedure found for one station, region or series.</summary>
public sealed record ProcedureResult
{
    /// <summary>The name of its job. The host sets it.</summary>
    public string Name { get; init; } = "";

    /// <summary>The file that it came from, where a run read several. The host sets it.</summary>
    public string? File { get; init; }

    /// <summary>The answer in a sentence or two. The terminal shows it last, and the report first.</summary>
    public string? Summary { get; init; }

    /// <summary>Single figures, by keys in camel case.</summary>
    public IReadOnlyDictionary<string, Datum> Values { get; init; } = ReadOnlyDictionary<string, Datum>.Empty;

    /// <summary>The tables.</summary>
    public IReadOnlyList<ResultTable> Tables { get; init; } = [];

    /// <summary>The report's figures.</summary>
    public IReadOnlyList<Plot> Figures { get; init; } = [];

    /// <summary>What readers see in place of a key of a value or column, where spelling it out would not do.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The choices on which programs differ, one sentence each.</summary>
    public IReadOnlyList<string> Conventions { get; init; } = [];

    /// <summary>Sentences on what was read, left out or assumed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Sentences on why the answer may not be trusted.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why there is no answer. The host sets it from what a job throws.</summary>
    public string? Error { get; init; }
}
