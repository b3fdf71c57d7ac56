using System.Runtime.CompilerServices;
using System.Text;
using Spectre.Console;

namespace Tailfit.Cli;

/// <summary>The standard streams, and what they are attached to.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public bool UsesColour { get; init; }

    /// <summary>Whether <see cref="Output"/> is shown to the user as it is written.</summary>
    public bool IsScreen { get; init; }

    public bool ShowsProgress { get; init; }

    /// <summary>Cancelled when nothing reads <see cref="Output"/> any more.</summary>
    public CancellationToken OutputClosed { get; init; }

    /// <summary>The process, if the tool has one to itself.</summary>
    public OwnProcess? Process { get; init; }

    /// <summary>The request, if the command runs for the service.</summary>
    public Served? Served { get; init; }

    public static Terminal OfProcess()
    {
        string? kind = Environment.GetEnvironmentVariable("TERM");
        bool isDumb = kind == "dumb";
        var error = new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true };
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            // The code page is the window's, and would stay changed for the programs that run there later.
            Encoding before = Console.OutputEncoding;
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = before;
            Console.OutputEncoding = Utf8;
        }

        return new(Console.OpenStandardInput(), Console.OpenStandardOutput(), error)
        {
            UsesColour = !isDumb && !Console.IsOutputRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
                && (OperatingSystem.IsWindows() ? WindowTakesEscapes() : !string.IsNullOrEmpty(kind)),
            IsScreen = !Console.IsOutputRedirected,
            ShowsProgress = !isDumb && !Console.IsErrorRedirected,
            OutputClosed = ClosedOutput.Watch(),
        };
    }

    /// <summary>Text from a file or a plugin, without the characters that could steer a terminal.</summary>
    public static string Plain(string text) =>
        string.Create(text.Length, text, static (plain, original) =>
        {
            for (int i = 0; i < plain.Length; i++)
            {
                plain[i] = char.IsControl(original[i]) || original[i] is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? ' ' : original[i];
            }
        });

    public void Warn(string message)
    {
        Served?.Warnings.Add(Plain(message));
        Error.WriteLine($"warning: {Plain(message)}");
    }

    public void Fail(string message) => Error.WriteLine($"error: {Plain(message)}");

    // Asking also turns them on, as an older console needs. Kept apart, so that other systems do not load the library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool WindowTakesEscapes() => AnsiCapabilities.Create(Console.Out).Ansi;
}
