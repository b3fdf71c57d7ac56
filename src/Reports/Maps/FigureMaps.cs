namespace Tailfit.Reports;

/// <summary>The maps whose names share a prefix: those of one fit, or of the recommended values. Each is added when a cell first has it.</summary>
/// <param name="prefix">What starts their names.</param>
/// <param name="owner">What ends their long names.</param>
/// <param name="layout">Where they are added.</param>
/// <param name="request">What was asked.</param>
/// <param name="store">Where their values go.</param>
internal sealed class FigureMaps(string prefix, string owner, MapLayout layout, MapRequest request, MapStore store)
{
    private const string Value = "value";

    // By figure, and then by what is said of it. Two levels spare each cell the joining of names.
    private readonly Dictionary<string, Dictionary<string, int>> columns = [];

    /// <summary>The coverage of the intervals, for their long names.</summary>
    public double? Level { get; set; }

    /// <summary>Adds the map of design values, even if no cell will have one.</summary>
    public void StartQuantiles() => Column("", "", layout.Unit, layout.ByPoint);

    public void Quantiles(IReadOnlyList<QuantileResult> quantiles)
    {
        for (int i = 0; i < quantiles.Count; i++)
        {
            QuantileResult own = quantiles[i];
            int layer = (CaseOf(own.At) * request.Points.Length) + Nearest(request.Points, request.AreProbabilities ? own.P : own.ReturnPeriod);
            Estimate("", own.Value, Spell.Between(own.Lower, own.Upper), layout.Unit, layout.ByPoint, layer);
            Number("", "predictive", own.Predictive, layout.Unit, layout.ByPoint, layer);
        }
    }

    public void Others(IReadOnlyList<Exceedance> rarities, IReadOnlyList<QuantileResult> designLife, IReadOnlyList<Contrast> contrasts)
    {
        for (int i = 0; i < rarities.Count; i++)
        {
            Exceedance own = rarities[i];
            int layer = (CaseOf(own.At) * request.Values.Length) + Nearest(request.Values, own.X);
            Estimate("exceedance_probability", own.Probability, Spell.Between(own.Lower, own.Upper), "1", layout.ByCaseAndValue, layer);
        }

        if (designLife is [var level])
        {
            Estimate("life_level", level.Value, level.Interval(), layout.Unit, []);
        }

        for (int i = 0; i < contrasts.Count; i++)
        {
            Contrast own = contrasts[i];
            Estimate(own.Kind, own.Value, Spell.Between(own.Lower, own.Upper), own.Kind == Contrast.IntensityChange ? layout.Unit : "1",
                own.X is null ? [] : layout.ByValue, own.X is { } x ? Nearest(request.Values, x) : 0);
        }
    }

    public void Estimate(string figure, double value, Interval? interval, string? unit, GridDimension[] leading, int layer = 0)
    {
        Number(figure, "", value, unit, leading, layer);
        Number(figure, "lower", interval?.Lower, unit, leading, layer);
        Number(figure, "upper", interval?.Upper, unit, leading, layer);
    }

    public void Number(string figure, string aspect, double? value, string? unit, GridDimension[]? leading = null, int layer = 0)
    {
        if (value is { } known)
        {
            store.Set(Column(figure, aspect, unit, leading ?? []) + layer, known);
        }
    }

    private static int Nearest(double[] ascending, double value)
    {
        int best = 0;
        while (best + 1 < ascending.Length && Math.Abs(ascending[best + 1] - value) < Math.Abs(ascending[best] - value))
        {
            best++;
        }

        return best;
    }

    private int CaseOf(IReadOnlyDictionary<string, double>? at)
    {
        int index = 0;
        while (at is not null && index + 1 < request.Cases.Count && !IsSame(request.Cases[index], at))
        {
            index++;
        }

        return index;

        static bool IsSame(IReadOnlyDictionary<string, double> one, IReadOnlyDictionary<string, double> other) => one.All(pair => other[pair.Key] == pair.Value);
    }

    private int Column(string figure, string aspect, string? unit, GridDimension[] leading)
    {
        if (!columns.TryGetValue(figure, out Dictionary<string, int>? aspects))
        {
            columns[figure] = aspects = [];
        }

        if (!aspects.TryGetValue(aspect, out int column))
        {
            string words = figure.Length == 0 ? "design value" : System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(figure).Replace('_', ' ');
            string longName = aspect switch
            {
                "" => words,
                "lower" or "upper" => $"{aspect} end of the {Spell.Percent(Level ?? double.NaN)} interval of the {words}",
                "p" => $"{Map.PValue} {figure}",
                "se" => $"standard error of the {words}",
                _ => $"{aspect} {words}",
            };
            string[] parts = [prefix, figure.Length + aspect.Length == 0 ? Value : figure.Length == 0 ? "" : words.Replace(' ', '_'), aspect];
            aspects[aspect] = column = layout.Numbers(string.Join('_', parts.Where(part => part.Length > 0)), longName + owner, unit, leading);
        }

        return column;
    }
}
