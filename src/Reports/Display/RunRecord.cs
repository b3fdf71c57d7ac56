namespace Tailfit.Reports;

/// <summary>What is needed to repeat a run.</summary>
internal static class RunRecord
{
    public const string Input = "Input", Option = "Option", Seed = "Seed", Plugin = "Plugin";

    // A spreadsheet keeps 15 digits of a number.
    private const long LongestNumber = 999_999_999_999_999;

    public static IReadOnlyList<string> Headings => ["Setting", "Name", "Value"];

    /// <summary>A row for each input, option and plugin: its kind, its name and its value.</summary>
    public static DisplayTable Of(RunInfo run)
    {
        Datum seed = run.Seed is >= -LongestNumber and <= LongestNumber ? (Datum)(double)run.Seed : Spell.Whole(run.Seed);
        return new("Record of the run", Headings,
        [
            .. run.Inputs.Select(input => new Datum[] { Input, input.Key, "SHA-256 " + input.Value }),
            .. run.Options.Select(option => new Datum[] { Option, option.Key, option.Value }),
            [Seed, default, seed],
            ["Tailfit version", default, run.Version],
            .. run.Plugins.Select(plugin => new Datum[] { Plugin, plugin.Key, plugin.Value }),
        ]);
    }
}
