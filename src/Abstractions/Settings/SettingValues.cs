namespace Tailfit.Abstractions;

/// <summary>The values of some settings, checked against their declarations.</summary>
public sealed class SettingValues
{
    private readonly Setting[] declared;
    private readonly List<Given> given = [];

    /// <summary>Checks values, each as a user would type it. A switch has the value "true".</summary>
    /// <exception cref="InputException">A name is unknown or repeated, or a setting does not take its value.</exception>
    public SettingValues(IEnumerable<Setting> declared, IEnumerable<KeyValuePair<string, string>> given)
    {
        this.declared = [.. declared];
        foreach (KeyValuePair<string, string> pair in given)
        {
            this.given.Add(new Given(pair.Key, Find(pair.Key).Accept(pair.Value)));
        }

        if (Array.Find(this.declared, setting => !setting.IsRepeatable && All(setting.Name).Count > 1) is { } twice)
        {
            throw new InputException($"--{twice.Name} is given more than once.");
        }
    }

    /// <summary>No settings.</summary>
    internal static SettingValues None { get; } = new([], []);

    /// <summary>Whether the user gave the setting.</summary>
    public bool Has(string name) => All(name).Count > 0;

    /// <summary>Each value that the user gave, in order.</summary>
    public IReadOnlyList<string> All(string name) => [.. given.Where(own => own.Name == name).Select(own => own.Value)];

    /// <summary>The value that was given, or else the default, or else null.</summary>
    public string? Text(string name) => All(name) is [.., string last] ? last : Array.Find(declared, setting => setting.Name == name)?.Default;

    /// <summary>The same as a number; null also if it is none.</summary>
    public double? Number(string name) => Setting.ToNumber(Text(name));

    private Setting Find(string name) => Array.Find(declared, setting => setting.Name == name) ?? throw new InputException(
        $"There is no setting --{name} here." + (declared.Length == 0 ? "" : $" The settings are {string.Join(", ", declared.Select(setting => "--" + setting.Name))}."));

    // A class, since LINQ over a pair would be compiled at every start.
    private sealed record Given(string Name, string Value);
}
