namespace Tailfit.Reports;

/// <summary>The observations that figures show, each with its plotting position and the marker of its kind.</summary>
internal sealed class PlottedData
{
    private const int MostPoints = 400, WholeTail = 40, MostGroups = 150;

    private readonly Kind exact = new("Observed", Marker.Ring);
    private readonly Kind historic = new("Historic peak", Marker.Diamond);
    private readonly Kind above = new("Censored: above this", Marker.Up);
    private readonly Kind below = new("Censored: below this", Marker.Down);
    private readonly Kind between = new("Censored: within the bar", Marker.Square);
    private readonly List<double> barEnds = [];

    public PlottedData(Sample sample)
    {
        Empirical = new EmpiricalDistribution(sample);
        AddValues(sample);
        AddGroups(sample.Censored);
        int shown = exact.Values.Count + historic.Values.Count;
        Thinning = (shown < sample.Values.Length
                ? $" Of the {Spell.Whole(sample.Values.Length)} values, {Spell.Whole(shown)} are drawn, "
                    + $"with all {Spell.Whole(WholeTail)} at each end."
                : "")
            + (sample.Censored.Length > MostGroups ? $" {Spell.Whole(MostGroups)} of the censoring limits are drawn." : "");
    }

    public EmpiricalDistribution Empirical { get; }

    /// <summary>The smallest value or finite limit.</summary>
    public double Least { get; private set; } = double.PositiveInfinity;

    /// <summary>The largest value or finite limit.</summary>
    public double Most { get; private set; } = double.NegativeInfinity;

    /// <summary>The extreme plotting positions that lie strictly between 0 and 1.</summary>
    public Interval Positions { get; private set; } = new(0.5, 0.5);

    /// <summary>A sentence on the points that are left out, or nothing.</summary>
    public string Thinning { get; }

    /// <summary>The indices to draw among this many ordered values: both tails whole, and the rest evenly in logit p.</summary>
    public static List<int> Thin(int count)
    {
        var kept = new List<int>();
        double step = 2 * Math.Log((double)count / WholeTail) / (MostPoints - (2 * WholeTail));
        for (int i = 0; i < count;)
        {
            kept.Add(i);
            i = count <= MostPoints || i < WholeTail || i >= count - WholeTail
                ? i + 1
                : Math.Min(count - WholeTail, i + (int)Math.Ceiling(step * i * (1 - ((double)i / count))));
        }

        return kept;
    }

    /// <summary>Draws every kind of observation, with the values upwards and a function of the plotting position across.</summary>
    public void Draw(Chart chart, Func<double, double> across)
    {
        // A unit censored beyond all exact values has the position 0 or 1, which no probability axis reaches.
        double[] Across(Kind kind) =>
            Array.ConvertAll([.. kind.Positions], p => across(Math.Clamp(p, Positions.Lower, Positions.Upper)));

        var bars = new List<double>();
        foreach (double place in Across(between))
        {
            bars.AddRange(place, place, place);
        }

        chart.Line(null, [.. bars], [.. barEnds], Pen.Censored);
        foreach (Kind kind in (Kind[])[exact, historic, above, below, between])
        {
            chart.Points(kind.Name, Across(kind), [.. kind.Values], kind.Marker, PenOf(kind));
        }
    }

    /// <summary>Draws the censored units, with the values across and a function of the plotting position upwards.</summary>
    public void DrawCensored(Chart chart, Func<double, double> upwards)
    {
        foreach (Kind kind in (Kind[])[above, below, between])
        {
            string name = kind == between ? "Censored: middle of its range" : kind.Name;
            chart.Points(name, [.. kind.Values], Array.ConvertAll([.. kind.Positions], upwards.Invoke), kind.Marker, PenOf(kind));
        }
    }

    private Pen PenOf(Kind kind) => kind == exact || kind == historic ? Pen.Ink : Pen.Censored;

    private void AddValues(Sample sample)
    {
        ReadOnlySpan<double> values = sample.Values;
        var peaks = new HashSet<int>();
        foreach (double peak in sample.Historic?.Peaks ?? [])
        {
            int index = EmpiricalDistribution.CountUpTo(values, peak) - 1;
            while (!peaks.Add(index))
            {
                index--;
            }
        }

        foreach (int index in Thin(values.Length))
        {
            Add(peaks.Contains(index) ? historic : exact, values[index], Empirical.Position(index));
        }
    }

    private void AddGroups(ReadOnlySpan<CensoredGroup> groups)
    {
        int count = Math.Min(groups.Length, MostGroups);
        for (long i = 0; i < count; i++)
        {
            CensoredGroup group = groups[(int)(i * (groups.Length - 1) / Math.Max(1, count - 1))];
            double position = Empirical.Position(group);
            if (double.IsInfinity(group.Upper))
            {
                Add(above, group.Lower, position);
            }
            else if (double.IsInfinity(group.Lower))
            {
                Add(below, group.Upper, position);
            }
            else
            {
                Add(between, (group.Lower / 2) + (group.Upper / 2), position);
                barEnds.AddRange(group.Lower, group.Upper, double.NaN);
                (Least, Most) = (Math.Min(Least, group.Lower), Math.Max(Most, group.Upper));
            }
        }
    }

    private void Add(Kind kind, double value, double position)
    {
        kind.Values.Add(value);
        kind.Positions.Add(position);
        (Least, Most) = (Math.Min(Least, value), Math.Max(Most, value));
        if (position is > 1e-12 and < 1 - 1e-12)
        {
            Positions = new(Math.Min(Positions.Lower, position), Math.Max(Positions.Upper, position));
        }
    }

    private sealed class Kind(string name, Marker marker)
    {
        public string Name => name;

        public Marker Marker => marker;

        public List<double> Values { get; } = [];

        public List<double> Positions { get; } = [];
    }
}
