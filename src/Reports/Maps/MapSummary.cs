namespace Tailfit.Reports;

/// <summary>What the maps come to, for the terminal and the report.</summary>
internal sealed class MapSummary
{
    private static readonly Dictionary<string, string> Reasons = new()
    {
        ["no_values"] = "no usable values",
        ["unusable_values"] = "too few values, or no spread",
        ["no_solution"] = "no fit has a solution",
        ["failed"] = "the computation failed",
        ["rejected"] = "each fit is rejected, or excludes observed data",
        ["not_for_this_tail"] = "no fit that passes can speak for this tail",
    };

    private readonly MapSet maps;
    private readonly OrderedDictionary<string, int> statuses = [];

    public MapSummary(MapSet maps)
    {
        this.maps = maps;
        Map status = maps.Find(MapSet.Status)!;
        double[] flags = status.Read();
        string[] meanings = status.Meanings;
        for (int flag = 0; flag < meanings.Length; flag++)
        {
            int cells = 0;
            foreach (double own in flags)
            {
                cells += own == flag ? 1 : 0;
            }

            statuses[meanings[flag]] = cells;
        }
    }

    /// <summary>Whether no cell had values that could be fitted.</summary>
    public bool IsEmpty => statuses["no_values"] + statuses["unusable_values"] == maps.Cells;

    public string Conclusion
    {
        get
        {
            List<string> missing = [];
            foreach ((string status, string reason) in Reasons)
            {
                missing.AddRange(statuses[status] > 0 ? [$"{Spell.Whole(statuses[status])} ({reason})"] : []);
            }

            bool isNamedRejected = statuses["rejected"] > 0 && maps.Find(MapSet.FirstFamily) is null;
            return $"{Spell.Whole(statuses["ok"])} of {Text.Count(maps.Cells, "cell")} {(statuses["ok"] == 1 ? "has" : "have")} a design value."
                + (missing.Count == 0 ? "" : $" It is missing in {string.Join(", ", missing)}.")
                + (isNamedRejected ? " Where a named family is rejected, its own maps still have values." : "")
                + (isNamedRejected && maps.Maps.Any(map => map.IsPValue) ? " Even the right family fails a test in about 5% of cells." : "");
        }
    }

    /// <summary>The range of each layer of design values over the cells that have one.</summary>
    public DisplayTable Values()
    {
        Map map = maps.Find(MapSet.Value)!;
        double[] values = map.Read();
        List<IReadOnlyList<Datum>> rows = [];
        for (int layer = 0; layer < map.Layers; layer++)
        {
            if (Ascending(values.AsSpan(layer * maps.Cells, maps.Cells)) is [var least, ..] sorted)
            {
                rows.Add([maps.Label(map, layer), least, (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2, sorted[^1]]);
            }
        }

        return new("Design values over the cells" + (map.Attributes.GetValueOrDefault("units") is string unit ? $" ({unit})" : ""), ["", "Least", "Median", "Greatest"], rows);
    }

    public DisplayTable Remarks(int most)
    {
        RemarkTally.Remarks[] all = [.. maps.Remarks.All];
        return new(all.Length > most ? $"The {Spell.Whole(most)} commonest of {Spell.Whole(all.Length)} kinds of notes and warnings" : "Notes and warnings",
            ["Cells", "First at", "What it says there"],
            [.. all.Take(most).Select(kind => new Datum[] { (double)kind.Cells, kind.Cell, kind.Sentence })]);
    }

    /// <summary>The finite values, sorted.</summary>
    public static double[] Ascending(ReadOnlySpan<double> values)
    {
        double[] finite = new double[values.Length];
        int count = 0;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                finite[count++] = value;
            }
        }

        Array.Sort(finite, 0, count);
        return finite[..count];
    }
}
