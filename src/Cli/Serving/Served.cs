namespace Tailfit.Cli;

/// <summary>What a command has in place of files and a screen, when it runs for a request to the service.</summary>
/// <param name="InputName">What results call the request's body; null for standard input.</param>
/// <param name="Report">Where the report goes; null if none is wanted.</param>
/// <param name="Progress">Told how far the work has come.</param>
internal sealed record Served(string? InputName, TextWriter? Report, Action<long, long>? Progress)
{
    public List<string> Warnings { get; } = [];
}
