namespace Tailfit.Cli;

/// <summary>Nobody reads a file or a pipe as it is written, so the first remarks on its series are also made where they will be seen.</summary>
/// <param name="terminal">Where they are seen.</param>
/// <param name="target">The output. A table on the screen shows them itself.</param>
/// <param name="kinds">What the remarks are called.</param>
internal sealed class Echo(Terminal terminal, OutputTarget target, string kinds)
{
    private const int MostMessages = 20;

    private long messages;

    public static InputException NoSeries() => new("The input holds no series.");

    public static InputException NoneUsable(long count, string? firstError) => new($"None of the {count} series could be used. The first: {firstError}");

    public void Say(string name, IReadOnlyList<string> remarks)
    {
        for (int i = 0; i < remarks.Count && !target.IsTableOnScreen; i++)
        {
            if (messages++ < MostMessages)
            {
                terminal.Warn($"{name}: {remarks[i]}");
            }
        }
    }

    /// <summary>Counts those that were not said.</summary>
    public void Complete()
    {
        if (messages > MostMessages)
        {
            terminal.Warn($"{messages - MostMessages} more {kinds} are in the results.");
        }
    }
}
