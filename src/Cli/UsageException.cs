namespace Tailfit.Cli;

/// <summary>The command line is wrong, whatever the data.</summary>
internal sealed class UsageException(string message) : Exception(message);
