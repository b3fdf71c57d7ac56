using System.Diagnostics;

namespace Tailfit.Browser.Tests;

/// <summary>The built tool, serving on a port of its own.</summary>
internal sealed class Tool : IDisposable
{
    private readonly Process process;

    public Tool(params string[] flags)
    {
        process = Start("dotnet", [Assembly, "serve", "--urls", "http://127.0.0.1:0", .. flags], Examples.Root);
        Address = process.StandardOutput.ReadLine()?.Split(' ')[^1] ?? throw new InvalidOperationException("The service did not start.");
    }

    public string Address { get; }

    // It is built in the same configuration as the tests.
    private static string Assembly => Path.Combine(
        Examples.Root, "src", "Cli", Path.GetRelativePath(Path.Combine(Examples.Root, "tests", "Browser"), AppContext.BaseDirectory), "tailfit.dll");

    /// <summary>What a command line prints when a POSIX shell runs it in a folder.</summary>
    public static string InShell(string command, string folder)
    {
        using Process shell = Start("sh", ["-c", $"tailfit() {{ dotnet \"$0\" \"$@\"; }}; {command}", Assembly], folder);
        return shell.StandardOutput.ReadToEnd();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private static Process Start(string program, string[] arguments, string folder)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, WorkingDirectory = folder };
        start.Environment.Remove("TAILFIT_TOKEN");
        return Process.Start(start);
    }
}
