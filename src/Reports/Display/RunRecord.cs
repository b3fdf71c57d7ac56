namespace Tailfit.Reports;

/// <summary>What is needed to repeat a run.</summary>
internal static class RunRecord
{
    public const string Input = "Input", Option = "Option", Seed = "Seed", Version = "Tailfit version", Plugin = "Plugin";

    public static IReadOnlyList<string> Headings => ["Setting", "Name", "Value"];

    /// <summary>A row for each input, option and plugin: its kind, its name and its value.</summary>
    public static DisplayTable Of(RunInfo run)
    {
        return new("Record of the run", Headings,
        [
            .. run.Inputs.Select(input => new Datum[] { Input, input.Key, "SHA-256 " + input.Value }),
            .. run.Options.Select(option => new Datum[] { Option, option.Key, option.Value }),

            // As text, since a spreadsheet would round a seed of more than 15 digits.
            [Seed, default, Spell.Whole(run.Seed)],
            [Version, default, run.Version],
            .. run.Plugins.Select(plugin => new Datum[] { Plugin, plugin.Key, plugin.Value }),
        ]);
    }
}
