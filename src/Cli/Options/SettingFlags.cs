using System.CommandLine;

namespace Tailfit.Cli;

/// <summary>The flags of the settings that a plugin declares.</summary>
internal sealed class SettingFlags
{
    private readonly List<(Setting Setting, Option Option)> flags = [];

    /// <summary>Adds the flags at a position in the command's help.</summary>
    /// <exception cref="InputException">The command already has a flag of that name.</exception>
    public SettingFlags(TailfitCommand command, IEnumerable<Setting> settings, int position = 0)
    {
        foreach (Setting setting in settings)
        {
            string name = "--" + setting.Name, description = setting.Description + (setting.Default is null ? "" : $" Default: {setting.Default}.");
            if (name == "--help" || command.Options.Any(option => option.Name == name))
            {
                throw new InputException($"A plugin has a setting {name}, which is a flag of `tailfit {command.Name}` itself. The plugin must rename it.");
            }

            Option option = setting.Kind == SettingKind.Switch ? Flags.Switch(name, description)
                : setting.IsRepeatable ? new Option<string[]>(name) { HelpName = ValueName(setting), Description = description }
                : Flags.Word(name, ValueName(setting), description);
            command.Options.Insert(position + flags.Count, option);
            flags.Add((setting, option));
        }
    }

    /// <summary>The settings that were given, checked.</summary>
    public KeyValuePair<string, string>[] Read(Invocation invocation) => UsageException.Check<KeyValuePair<string, string>[]>(
        [
            .. from flag in flags
               where invocation.Has(flag.Option)
               from value in Values(invocation, flag.Option)
               select KeyValuePair.Create(flag.Setting.Name, value),
        ],
        given => _ = new SettingValues(flags.Select(flag => flag.Setting), given));

    private static string[] Values(Invocation invocation, Option option) => option switch
    {
        Option<string[]> repeated => invocation.Get(repeated)!,
        Option<string> single => [invocation.Get(single)!],
        _ => ["true"],
    };

    private static string ValueName(Setting setting) => setting.ValueName ?? (setting.Choices.Count > 0 ? string.Join('|', setting.Choices)
        : setting.Kind switch { SettingKind.Number => "X", SettingKind.WholeNumber => "N", _ => "TEXT" });
}
