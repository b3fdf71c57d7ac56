namespace Tailfit.Reports;

/// <summary>
/// The pairs (τ3, τ4) that a family can have: a point without a shape parameter, a curve with one, and an area with more.
/// They are found from the family's parameter list and its members' L-moments alone.
/// </summary>
internal sealed class RatioLocus
{
    private const int Reach = 6, DeepestSplit = 5;
    private const double LongestChord = 0.07, Closeness = 0.004;

    private readonly IFamily family;
    private readonly double[] values;
    private readonly int shape = -1;
    private readonly Lazy<RatioRegion?> region;

    private RatioLocus(IFamily family)
    {
        this.family = family;
        Names = [family.Id];
        InDefaultRun = family.InDefaultRun;
        region = new(() => IsArea && family.Parameters.Count == 4 ? Foreign.AskInTime(() => new RatioRegion(family)) : null);
        values = new double[family.Parameters.Count];
        int shapes = 0, scales = 0, locations = 0;
        for (int i = 0; i < values.Length; i++)
        {
            Parameter parameter = family.Parameters[i];
            values[i] = Ordinary(parameter);
            shapes += parameter.Role == ParameterRole.Shape ? 1 : 0;
            locations += parameter.Role == ParameterRole.Location ? 1 : 0;
            scales += parameter.Role is ParameterRole.Shape or ParameterRole.Location ? 0 : 1;
            shape = parameter.Role == ParameterRole.Shape ? i : shape;
        }

        // A second scale changes the shape too, and a second location stands in for a scale.
        IsArea = shapes + Math.Max(0, scales + Math.Max(0, locations - 1) - 1) > Math.Min(shapes, 1);
        if (!IsArea)
        {
            Trace();
        }
    }

    /// <summary>The family's id, followed by those of the families that lie on the same point or curve.</summary>
    public List<string> Names { get; }

    public bool IsArea { get; }

    public bool InDefaultRun { get; }

    /// <summary>The area of a family with four parameters, found when first wanted; null for any other, or a stalled one.</summary>
    public RatioRegion? Region => region.Value;

    public bool IsPoint => T3.Count == 1;

    /// <summary>The L-skewness along the curve, with NaN at a gap.</summary>
    public List<double> T3 { get; } = [];

    public List<double> T4 { get; } = [];

    private double Length { get; set; }

    /// <summary>The loci of all families. One that lies on another is merged into it; a faulty or stalled one is left out.</summary>
    public static List<RatioLocus> Of(Catalog catalog)
    {
        var loci = new List<RatioLocus>();
        foreach (IFamily family in catalog.Families)
        {
            if (Foreign.AskInTime(() => new RatioLocus(family)) is not { } locus || !(locus.IsArea || locus.T3.Exists(double.IsFinite)))
            {
                continue;
            }

            int twin = locus.IsArea ? -1 : loci.FindIndex(other => locus.Coincides(other));
            if (twin < 0)
            {
                loci.Add(locus);
                continue;
            }

            (RatioLocus kept, RatioLocus merged) =
                locus.Length > 1.05 * loci[twin].Length ? (locus, loci[twin]) : (loci[twin], locus);
            kept.Names.AddRange(merged.Names);
            loci[twin] = kept;
        }

        return loci;
    }

    public static double Ordinary(Parameter parameter) => parameter switch
    {
        { Typical: [var usual, ..] } => usual,
        { Role: ParameterRole.Scale or ParameterRole.InverseScale } when parameter.Allows(1) => 1,
        _ when parameter.Allows(0) && parameter.Domain.Lower < 0 => 0,
        { Domain: ( > double.NegativeInfinity and var lower, < double.PositiveInfinity and var upper) } => (lower + upper) / 2,
        { Domain: var (lower, upper) } => double.IsFinite(lower) ? lower + 1 : upper - 1,
    };

    /// <summary>Maps the real line onto the domain, with 0 at the ordinary value.</summary>
    public static double Sweep(Interval domain, double ordinary, double step)
    {
        (double lower, double upper) = domain;
        double inside = ordinary > lower && ordinary < upper ? ordinary : double.NaN;
        return (double.IsFinite(lower), double.IsFinite(upper)) switch
        {
            (true, true) => lower + ((upper - lower) / (1 + Math.Exp(-step))),
            (true, false) => lower + ((double.IsNaN(inside) ? 1 : inside - lower) * Math.Exp(step)),
            (false, true) => upper - ((double.IsNaN(inside) ? 1 : upper - inside) * Math.Exp(-step)),
            _ => ordinary + (Math.Sinh(step) / 4),
        };
    }

    private void Trace()
    {
        if (shape < 0)
        {
            Add(RatiosAt(0));
            return;
        }

        Ratios previous = RatiosAt(-Reach);
        Add(previous);
        for (int step = 1 - Reach; step <= Reach; step++)
        {
            Ratios next = RatiosAt(step);
            Refine(previous, next, DeepestSplit);
            previous = next;
        }
    }

    // Halves a step that is long, or at one end of which the L-moments stop existing.
    private void Refine(Ratios from, Ratios to, int splits)
    {
        double chord = double.Hypot(to.T3 - from.T3, to.T4 - from.T4);
        if (splits > 0 && (chord > LongestChord || double.IsNaN(from.T3) != double.IsNaN(to.T3)))
        {
            Ratios middle = RatiosAt((from.Step + to.Step) / 2);
            Refine(from, middle, splits - 1);
            Refine(middle, to, splits - 1);
            return;
        }

        Length += double.IsNaN(chord) ? 0 : chord;
        Add(to);
    }

    private void Add(Ratios ratios)
    {
        T3.Add(ratios.T3);
        T4.Add(ratios.T4);
    }

    private Ratios RatiosAt(double step)
    {
        double[] member = [.. values];
        if (shape >= 0)
        {
            member[shape] = Sweep(family.Parameters[shape].Domain, values[shape], step);
        }

        // Hosking (1990), L-moments, theorem 2: (5τ3² − 1)/4 ≤ τ4 < 1. Anything else is rounding error at an extreme shape.
        return Foreign.Ask(() => family.TryCreate(member)?.LMoments(4)) is [_, > 0, var t3, < 1 and var t4] && 4 * t4 >= (5 * t3 * t3) - 1
            ? new Ratios(step, t3, t4)
            : new Ratios(step, double.NaN, double.NaN);
    }

    private bool Coincides(RatioLocus other) =>
        !other.IsArea && other.IsPoint == IsPoint && (Length > other.Length ? other.LiesOn(this) : LiesOn(other));

    private bool LiesOn(RatioLocus other)
    {
        int compared = 0;
        for (int i = 0; i < T3.Count; i++)
        {
            // All curves meet in the corners, where none is traced to its very end.
            bool counts = Math.Abs(T3[i]) < 0.9;
            compared += counts ? 1 : 0;
            if (counts && !other.Passes(T3[i], T4[i]))
            {
                return false;
            }
        }

        return compared > 0;
    }

    private bool Passes(double t3, double t4)
    {
        for (int i = 0; i < T3.Count; i++)
        {
            int next = Math.Min(i + 1, T3.Count - 1);
            double across = T3[next] - T3[i], up = T4[next] - T4[i];
            double along =
                Math.Clamp((((t3 - T3[i]) * across) + ((t4 - T4[i]) * up)) / ((across * across) + (up * up) + 1e-30), 0, 1);
            if (Math.Abs(t3 - T3[i] - (along * across)) + Math.Abs(t4 - T4[i] - (along * up)) < Closeness)
            {
                return true;
            }
        }

        return false;
    }

    private sealed record Ratios(double Step, double T3, double T4);
}
