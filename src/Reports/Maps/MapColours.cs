using OxyPlot;

namespace Tailfit.Reports;

/// <summary>Sorts the values of a map into a few classes, each with a colour and a name. Class 0 is for missing values.</summary>
internal sealed class MapColours
{
    private const int Classes = 10;
    private static readonly OxyColor Missing = OxyColor.FromUInt32(0xFFE3E5E8);

    // Okabe and Ito's colours, which most readers can tell apart, and some more.
    private static readonly uint[] Distinct =
        [0xFF0072B2, 0xFFE69F00, 0xFF009E73, 0xFFD55E00, 0xFFCC79A7, 0xFF56B4E9, 0xFFF0E442, 0xFF000000, 0xFF8C564B, 0xFF6A3D9A, 0xFF999999];

    private readonly Func<double, int> classify;

    private MapColours(IEnumerable<OxyColor> colours, IEnumerable<string> names, Func<double, int> classify) =>
        (Palette, Names, this.classify) = ([Missing, .. colours], ["missing", .. names], classify);

    public OxyColor[] Palette { get; }

    public string[] Names { get; }

    /// <summary>Classes with round limits, evenly spaced over all but the outermost values.</summary>
    public static MapColours Even(ReadOnlySpan<double> values)
    {
        double[] sorted = MapSummary.Ascending(values) is [_, ..] some ? some : [0];
        int outermost = (sorted.Length + 40) / 50;
        (double low, double high) = (sorted[outermost], sorted[^(1 + outermost)]);
        double step = high > low ? Scale.RoundStep((high - low) / Classes) : 1;
        double[] limits = [.. Enumerable.Range(1, 2 * Classes).Select(i => (Math.Floor(low / step) + i) * step).TakeWhile((limit, i) => i == 0 || limit < high)];
        return Between(limits, 3 + (int)Math.Clamp(Math.Log10(Math.Max(Math.Abs(low), Math.Abs(high)) / step), 0, 12));
    }

    public static MapColours Between(double[] limits, int digits = 4)
    {
        string[] spelt = Array.ConvertAll(limits, limit => Spell.Number(limit, digits));
        IList<OxyColor> ramp = OxyPalettes.Viridis(256).Colors;
        return new(
            Enumerable.Range(0, limits.Length + 1).Select(i => ramp[i * (ramp.Count - 1) / limits.Length]),
            [$"up to {spelt[0]}", .. spelt.Zip(spelt.Skip(1), (from, to) => $"{from} to {to}"), $"over {spelt[^1]}"],
            value => Array.BinarySearch(limits, value) is var found && found >= 0 ? found : ~found);
    }

    /// <summary>Each flag has its own colour. Where they are too many, the commonest have, and the rest share one.</summary>
    public static MapColours OfFlags(double[] values, string[] meanings)
    {
        int[] flags = meanings.Length <= Distinct.Length ? [.. Enumerable.Range(0, meanings.Length)]
            : [.. values.Where(double.IsFinite).CountBy(flag => (int)flag).OrderByDescending(own => own.Value).ThenBy(own => own.Key).Select(own => own.Key)];
        int count = Math.Min(flags.Length, Distinct.Length);
        return new(
            Distinct.Take(count).Select(OxyColor.FromUInt32),
            flags.Take(count).Select((flag, i) => i == count - 1 && flags.Length > count ? "others" : meanings[flag].Replace('_', ' ')),
            flag => Math.Min(Array.IndexOf(flags, (int)flag), count - 1));
    }

    public byte ClassOf(double value) => (byte)(double.IsNaN(value) ? 0 : 1 + classify(value));
}
