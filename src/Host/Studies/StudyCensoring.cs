namespace Tailfit.Host;

/// <summary>How the true values of a study's sample are observed.</summary>
internal sealed record StudyCensoring
{
    /// <summary>The share of each sample, its largest values, that is type II censored.</summary>
    public double Share { get; private init; }

    /// <summary>The left-censoring limits, dealt to the units in turn.</summary>
    public IReadOnlyList<double> Below { get; private init; } = [];

    /// <summary>The right-censoring limits, dealt to the units in turn.</summary>
    public IReadOnlyList<double> Above { get; private init; } = [];

    /// <summary>The ascending points at which every unit is inspected.</summary>
    public IReadOnlyList<double> Inspections { get; private init; } = [];

    /// <summary>The years that come on top of each sample, still without their peaks.</summary>
    public HistoricPeriod? Historic { get; private init; }

    public Rounding? Rounding { get; private init; }

    /// <summary>Whether a method must cope with censored units. Rounded values alone can be taken as they were written down.</summary>
    public bool Censors => Share > 0 || HasLimits || Inspections.Count > 0 || Historic is not null;

    private bool HasLimits => Below.Count + Above.Count > 0;

    /// <summary>Reads the <c>censoring</c> object of a spec.</summary>
    public static StudyCensoring Read(SpecField field)
    {
        field.WithKeys("fraction", "below", "above", "inspections", "historic", "resolution");
        double[] Numbers(string key) => [.. field[key]?.Items().Select(item => item.Number()) ?? []];
        var censoring = new StudyCensoring
        {
            Share = field["fraction"]?.Share() ?? 0,
            Below = Numbers("below"),
            Above = Numbers("above"),
            Inspections = [.. Numbers("inspections").Distinct().Order()],
            Historic = field["historic"]?.WithKeys("years", "threshold") is { } period
                ? new((int)period.Required("years").Whole(1, SimulationLimits.SampleSize), period.Required("threshold").Number(), [])
                : null,
            Rounding = field["resolution"] is { } step ? new(step.Number() > 0 ? step.Number() : throw step.Error("must be above 0.")) : null,
        };
        return censoring.Conflict() is { } conflict ? throw field.Error(conflict) : censoring;
    }

    public int ObservedOf(int size) => size - (int)Math.Round(Share * size, MidpointRounding.AwayFromZero);

    /// <summary>What is recorded of the values of the units, and of those of the historic years.</summary>
    public Sample Observe(double[] values, double[] historicValues)
    {
        Sample sample = Systematic(values);
        if (Historic is not null)
        {
            sample = sample.WithHistoricPeriod(Historic with { Peaks = Array.FindAll(historicValues, value => value > Historic.Threshold) });
        }

        return Rounding is null ? sample : sample.Round(Rounding);
    }

    private string? Conflict()
    {
        if (!Censors && Rounding is null)
        {
            return "needs a 'fraction', a limit 'below' or 'above', 'inspections', 'historic' or 'resolution'.";
        }

        if (Share > 0 && (HasLimits || Historic is not null))
        {
            return $"takes either a fraction or {(HasLimits ? "limits" : "a historic period")}, not both.";
        }

        if (Inspections.Count > 0 && (Share > 0 || HasLimits || Historic is not null || Rounding is not null))
        {
            return "takes no other field beside 'inspections'.";
        }

        return Below.Count > 0 && Above.Count > 0 && Below.Max() >= Above.Min() ? "must have 'below' less than 'above'." : null;
    }

    private Sample Systematic(double[] values)
    {
        if (Share > 0)
        {
            return Sample.SmallestOf(Sample.Of(values).Values[..ObservedOf(values.Length)], values.Length);
        }

        if (!HasLimits && Inspections.Count == 0)
        {
            return Sample.Of(values);
        }

        CensoredGroup?[] ranges = [.. values.Select(RangeOf)];
        return Sample.Of([.. values.Where((_, unit) => ranges[unit] is null)], ranges.OfType<CensoredGroup>());
    }

    // Null for a value that is seen exactly.
    private CensoredGroup? RangeOf(double value, int unit)
    {
        if (Inspections.Count > 0)
        {
            return new(Inspections.LastOrDefault(point => point < value, double.NegativeInfinity),
                Inspections.FirstOrDefault(point => point >= value, double.PositiveInfinity));
        }

        if (Above.Count > 0 && value > Above[unit % Above.Count])
        {
            return CensoredGroup.Above(Above[unit % Above.Count]);
        }

        return Below.Count > 0 && value < Below[unit % Below.Count] ? CensoredGroup.Below(Below[unit % Below.Count]) : null;
    }
}
