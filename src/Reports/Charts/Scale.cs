using Tailfit.Numerics;

namespace Tailfit.Reports;

/// <summary>
/// An axis: its title, its ticks, and the place from 0 to 1 of each value. The plotting library sees places only, so
/// neither the size of the data nor their distance from zero can upset it.
/// </summary>
internal sealed class Scale
{
    private readonly Spacing spacing;
    private readonly double start;
    private readonly double end;

    private Scale(string title, Spacing spacing, double first, double last, double margin)
    {
        (Title, this.spacing) = (title, spacing);
        (start, end) = (Stretch(first), Stretch(last));
        double room =
            end - start > 1e-14 * Math.Abs(start) ? (margin * end) - (margin * start) : start == 0 ? 1 : Math.Abs(start) / 8;
        (start, end) = (spacing == Spacing.Even && start == 0 && margin < 0.05 ? 0 : start - room, end + room);
    }

    private enum Spacing
    {
        Even,
        Logarithmic,
        Gumbel,
        Largest,
        Smallest,
        Probit,
    }

    public string Title { get; }

    public List<Tick> Ticks { get; } = [];

    public bool IsLogarithmic => spacing == Spacing.Logarithmic;

    /// <summary>An even scale over a range, with a margin at each end, except that a narrow margin does not pass zero.</summary>
    public static Scale Linear(string title, double least, double most, double margin = 0.04)
    {
        var scale = new Scale(title, Spacing.Even, least, most, margin);
        (least, most) = (scale.ValueAt(0), scale.ValueAt(1));
        double size = Math.Max(Math.Abs(least), Math.Abs(most)), rough = (most / 7) - (least / 7);
        int digits = (int)Math.Clamp(Math.Log10(size / rough) + 2, 1, 15);
        double step = RoundStep(rough * Math.Max(1, Spell.Number(size, digits).Length / 4.5));
        for (int i = 0; i < 12; i++)
        {
            double value = (Math.Ceiling(least / step) + i) * step;
            scale.AddTick(value, Spell.Number(value, digits), 0.02);
        }

        return scale;
    }

    /// <summary>A logarithmic scale over a positive range; an even one if the range is too narrow for it to matter.</summary>
    public static Scale Logarithmic(string title, double least, double most, double margin = 0.04)
    {
        if (!(least > 0 && most >= 10 * least))
        {
            return Linear(title, least, most, margin);
        }

        var scale = new Scale(title, Spacing.Logarithmic, least, most, margin);
        int first = (int)Math.Floor(scale.start), last = (int)Math.Ceiling(scale.end);
        foreach (double multiple in scale.end - scale.start < 2.6 ? [1, 2, 5] : (double[])[1])
        {
            for (int power = first; power <= last; power++)
            {
                double value = multiple * Math.Pow(10, power);
                scale.AddTick(value, Spell.Number(value, 2), 0.11);
            }
        }

        return scale;
    }

    /// <summary>A logarithmic scale over any positive range.</summary>
    public static Scale AlwaysLogarithmic(string title, double least, double most)
    {
        if (most >= 10 * least)
        {
            return Logarithmic(title, least, most);
        }

        var scale = new Scale(title, Spacing.Logarithmic, least, most, 0.04);
        Scale even = Linear(title, least, most);
        even.Ticks.ForEach(tick => scale.AddTick(even.ValueAt(tick.Place), tick.Label, 0.05));
        return scale;
    }

    /// <summary>Probabilities of not exceeding, spaced as on this paper.</summary>
    public static Scale Paper(string title, ProbabilityPaper paper, Interval range)
    {
        Spacing spacing = paper switch { ProbabilityPaper.Gumbel => Spacing.Largest, ProbabilityPaper.Weibull => Spacing.Smallest, _ => Spacing.Probit };
        var scale = new Scale(title, spacing, Math.Min(range.Lower, 0.01), Math.Max(range.Upper, 0.9), 0.02);
        foreach (double p in (double[])[0.5, 0.1, 0.9, 0.01, 0.99, 1e-3, 0.999, 1e-4, 0.9999, 1e-5, 1e-6, 0.05, 0.2, 0.7, 0.02])
        {
            scale.AddTick(p, Spell.Percent(p), 0.06);
        }

        return scale;
    }

    /// <summary>Probabilities of not exceeding on normal paper, labelled with the chance of exceeding, as flood studies have it.</summary>
    public static Scale Exceedance(string title, Interval range)
    {
        var scale = new Scale(title, Spacing.Probit, range.Lower, range.Upper, 0.02);
        foreach (double percent in (double[])[1, 10, 50, 0.2, 90, 99, 0.01, 1e-3, 1e-4, 99.9, 2, 4, 20, 0.5, 80, 95, 0.1, 0.05, 98, 35, 65])
        {
            scale.AddTick(1 - (percent / 100), Spell.Number(percent), 0.042);
        }

        return scale;
    }

    /// <summary>Probabilities of not exceeding on Gumbel paper, labelled as return periods.</summary>
    public static Scale ReturnPeriods(string title, Interval range)
    {
        var scale = new Scale(title, Spacing.Largest, range.Lower, range.Upper, 0.02);
        foreach (double period in (double[])[2, 10, 100, 1e3, 1e4, 1e5, 1e6, 5, 20, 50, 200, 500, 2000, 5000, 1.01, 1.25])
        {
            scale.AddTick(1 - (1 / period), Spell.Number(period), 0.045);
        }

        return scale;
    }

    /// <summary>A scale for measurements: logarithmic if they are positive and differ by more than fifty times.</summary>
    public static Scale ForValues(string title, double least, double most) =>
        least > 0 && most > 50 * least ? Logarithmic(title, least, most) : Linear(title, least, most);

    /// <summary>
    /// Gumbel paper. Its values are tail probabilities, rarer to the right, labelled as return periods or as percentages.
    /// </summary>
    public static Scale Rarity(string title, double commonest, double rarest, bool asPercent, double clearance)
    {
        var scale = new Scale(title, Spacing.Gumbel, commonest, rarest, 0.015);
        void Add(double period, double shown) =>
            scale.AddTick(1 / period, asPercent ? Spell.Number(100 / period, 2) + "%" : Spell.Number(shown), clearance);

        Add(2, 2);
        foreach (double multiple in (double[])[10, 5, 20])
        {
            for (double period = multiple; period < 2 / rarest; period *= 10)
            {
                Add(period, period);
            }
        }

        Add(1 / 0.99, 1.01);
        Add(1 / 0.8, 1.25);
        return scale;
    }

    /// <summary>Named rows at 0, 1, 2, ….</summary>
    public static Scale Rows(string title, IReadOnlyList<string> names)
    {
        var scale = new Scale(title, Spacing.Even, -0.6, names.Count - 0.4, 0);
        for (int i = 0; i < names.Count; i++)
        {
            scale.AddTick(i, names[i], 0);
        }

        return scale;
    }

    /// <summary>The nearest of 1, 2 and 5 times a power of ten, leaning to the larger.</summary>
    public static double RoundStep(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * (rough / power) switch { <= 1.25 => 1, <= 2.8 => 2, <= 6.2 => 5, _ => 10 };
    }

    /// <summary>The place of a value: below 0 or above 1 if it is off the axis, and NaN for NaN.</summary>
    public double Place(double value) => Math.Clamp(((Stretch(value) / 2) - (start / 2)) / ((end / 2) - (start / 2)), -100, 100);

    public double ValueAt(double place)
    {
        double stretched = ((1 - place) * start) + (place * end);
        return spacing switch
        {
            Spacing.Logarithmic => Math.Pow(10, stretched),
            Spacing.Gumbel => -Special.Expm1(-Math.Exp(-stretched)),
            Spacing.Largest => Math.Exp(-Math.Exp(-stretched)),
            Spacing.Smallest => -Special.Expm1(-Math.Exp(stretched)),
            Spacing.Probit => StandardNormal.Tails(stretched).Lower,
            _ => stretched,
        };
    }

    /// <summary>Values at even steps along the whole axis.</summary>
    public double[] Grid(int count)
    {
        double[] grid = new double[count];
        for (int i = 0; i < count; i++)
        {
            grid[i] = ValueAt(i / (count - 1.0));
        }

        return grid;
    }

    private double Stretch(double value) => spacing switch
    {
        Spacing.Logarithmic => Math.Log10(Math.Max(value, 0)),
        Spacing.Gumbel => value >= 1 ? double.NegativeInfinity : -Math.Log(-Special.Log1p(-value)),
        Spacing.Largest => -Math.Log(-Math.Log(value)),
        Spacing.Smallest => Math.Log(-Special.Log1p(-value)),
        Spacing.Probit => value is > 0 and < 1 ? StandardNormal.Quantile(Probability.FromLower(value)) : double.NaN,
        _ => value,
    };

    private void AddTick(double value, string label, double clearance)
    {
        double place = Place(value);
        if (place is > -1e-9 and < 1 + 1e-9 && Ticks.TrueForAll(tick => Math.Abs(tick.Place - place) > clearance))
        {
            Ticks.Add(new Tick(Math.Clamp(place, 0, 1), label));
        }
    }

    internal sealed record Tick(double Place, string Label);
}
