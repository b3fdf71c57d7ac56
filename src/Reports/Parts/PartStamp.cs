using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Tailfit.Reports;

/// <summary>Which part of which run a file holds. Parts belong together if all but their index is the same.</summary>
/// <param name="Shard">Which part of how many.</param>
/// <param name="IsDealt">Whether the series were dealt to the parts in turn. Otherwise each part has a run of them.</param>
/// <param name="Input">A digest of the input's content.</param>
/// <param name="Options">A digest of the options and the seed.</param>
/// <param name="Program">A digest of the versions of Tailfit and its plugins.</param>
internal sealed record PartStamp(Shard Shard, bool IsDealt, string Input, string Options, string Program)
{
    /// <summary>The paths of the inputs do not count, since each machine may have its own copy.</summary>
    public static PartStamp Of(Shard shard, bool isDealt, RunInfo run)
    {
        static IEnumerable<string> Pairs(IEnumerable<KeyValuePair<string, string>> all) => all.Select(pair => $"{pair.Key}={pair.Value}").Order(StringComparer.Ordinal);
        static string Digest(IEnumerable<string> lines) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))))[..12];
        return new(
            shard, isDealt, Digest(isDealt ? run.Inputs.Values : run.Inputs.Values.Order(StringComparer.Ordinal)),
            Digest([Spell.Whole(run.Seed), .. Pairs(run.Options.Where(option => option.Key is not ("--format" or "--time-limit" or "--seed")))]),
            Digest([run.Version, .. Pairs(run.Plugins)]));
    }

    /// <summary>Reads what <see cref="ToString"/> wrote; null for anything else.</summary>
    public static PartStamp? Parse(string? text) =>
        text?.Split(' ') is ["part", var index, "of", var count, ("dealt" or "consecutive") and var order, var input, var options, var program]
        && int.TryParse(index, CultureInfo.InvariantCulture, out int own) && int.TryParse(count, CultureInfo.InvariantCulture, out int all) && own >= 1 && own <= all
            ? new(new(own, all), order == "dealt", input, options, program)
            : null;

    /// <summary>Why this part does not belong with another; null if it does.</summary>
    public string? Difference(PartStamp other) => this switch
    {
        _ when Input != other.Input || IsDealt != other.IsDealt => "was made from other input",
        _ when Options != other.Options => "was made with other options or another seed",
        _ when Program != other.Program => "was made by another version of Tailfit, or with other plugins",
        _ when Shard.Count != other.Shard.Count => $"is one of {Text.Count(Shard.Count, "part")}, not of {Spell.Whole(other.Shard.Count)}",
        _ => null,
    };

    public override string ToString() =>
        $"part {Spell.Whole(Shard.Index)} of {Spell.Whole(Shard.Count)} {(IsDealt ? "dealt" : "consecutive")} {Input} {Options} {Program}";
}
