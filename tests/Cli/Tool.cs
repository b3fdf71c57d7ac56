using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Tailfit.Cli.Tests;

internal sealed record Outcome(int Status, string Output, string Error)
{
    public JsonElement Json => Status == 0 ? JsonDocument.Parse(Output).RootElement : throw new InvalidOperationException(Error);

    public JsonElement FirstFit => Json.GetProperty("series")[0].GetProperty("fits")[0];
}

/// <summary>Runs the tool, in this process or in one of its own.</summary>
internal static class Tool
{
    // Loaded anew for each run, the plugins would be compiled anew too, which takes longer than most runs do.
    private static readonly Lazy<Host.PluginHost> Plugins = new(() => new Host.PluginHost(LoadedPlugins.UsualOptions()));

    /// <summary>The tool's own build output, with its plugins.</summary>
    public static string Folder { get; } =
        Path.Combine(Examples.Root, "src", "Cli", Path.GetRelativePath(Path.Combine(Examples.Root, "tests", "Cli"), AppContext.BaseDirectory));

    /// <summary>Runs the words of the line and then the further arguments. A word @name stands for an example.</summary>
    public static Outcome Run(string line, params string[] more) => Pipe("", line, more);

    public static Outcome Pipe(string input, string line, params string[] more)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        string[] arguments = [.. Words(line), .. more];
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error);
        int status = App.Run(arguments, terminal, EarlyPlugins.Serve(arguments) ? Plugins : null);
        return new(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public static Process Start(string toolFolder, string workingFolder, string line, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(toolFolder, "tailfit.dll"), .. Words(line)])
        {
            WorkingDirectory = workingFolder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["XDG_DATA_HOME"] = Path.Combine(workingFolder, "data"), ["TAILFIT_PLUGINS"] = "" },
        };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, error.Result);
        }
    }

    public static double[] Numbers(this JsonElement element, string key) => element.GetProperty(key) is var value && value.ValueKind == JsonValueKind.Array
        ? [.. value.EnumerateArray().Select(item => item.GetDouble())]
        : [.. value.EnumerateObject().Select(member => member.Value.GetDouble())];

    private static IEnumerable<string> Words(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.StartsWith('@') ? Examples.PathOf(word[1..]) : word);
}
