using System.CommandLine;
using System.Globalization;
using Tailfit.Service;

namespace Tailfit.Cli;

/// <summary>Turns a request's query into a command line. Only flags that the command has, and that are no path, get through.</summary>
internal static class ServedFlags
{
    private const int MostReplicates = 100_000;

    public static ServedCommand Describe(string route, TailfitCommand command) => new(route, command.Description ?? "",
    [
        .. command.Options.Where(option => !IsPath(command, option) && option.Name != "--format")
            .Select(option => new ServedFlag(option.Name[2..], option.Description ?? "", IsSwitch(option) ? null : option.HelpName, option is Option<string[]>)),
    ]);

    /// <summary>Each flag as one word with its value, so that no value can be taken for a flag or a file.</summary>
    /// <exception cref="Problem">A flag is unknown, is a path, or asks for more than the service allows.</exception>
    public static IEnumerable<string> Arguments(TailfitCommand command, IReadOnlyList<KeyValuePair<string, string>> query, TimeSpan timeLimit)
    {
        foreach ((string name, string value) in query)
        {
            Option option = command.Options.FirstOrDefault(own => own.Name == "--" + name) ?? throw new Problem(400, $"There is no flag '{name}' here. /openapi.json lists them.");
            if (IsPath(command, option))
            {
                throw new Problem(400, $"'{name}' names a file or a folder, which no request may. For a report or a workbook, use format=html or format=xlsx.");
            }

            if (IsSwitch(option) ? value is not ("" or "true" or "false") : value.Length == 0)
            {
                throw new Problem(400, IsSwitch(option) ? $"'{name}' takes true or false." : $"'{name}' needs a value.");
            }

            double? most = name switch { "replicates" => MostReplicates, "time-limit" => timeLimit.TotalSeconds, _ => null };
            double number = double.TryParse(value, CultureInfo.InvariantCulture, out double parsed) ? parsed : 0;
            if (number > most)
            {
                throw new Problem(400, $"'{name}' may be at most {Text.Number(most.Value, 7)} in this service.");
            }

            // Results do not depend on the threads, so a request for more than there are cores is simply met with those.
            if (!IsSwitch(option) || value != "false")
            {
                yield return IsSwitch(option) ? option.Name : $"{option.Name}={(name == "threads" && number > Environment.ProcessorCount ? Environment.ProcessorCount : value)}";
            }
        }
    }

    private static bool IsPath(TailfitCommand command, Option option) => option is PathOption or { Name: ShardFlag.Name } || option == command.PluginFolders;

    private static bool IsSwitch(Option option) => option is Option<bool>;
}
