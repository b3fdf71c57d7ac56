namespace Tailfit.Lambda;

/// <summary>
/// The equations of one method of matching: the shape statistics give the exponents, and the first two the units.
/// </summary>
/// <param name="form">The family.</param>
public abstract class ShapeEquations(LambdaForm form)
{
    private const int UsualSolutions = 2;

    private static readonly bool[] Sides = [true, false];

    /// <summary>The number of statistics that are matched.</summary>
    public int Order => field > 0 ? field : field = form.Family.Parameters.Count;

    /// <summary>The names of the statistics, for messages.</summary>
    public abstract IReadOnlyList<string> Names { get; }

    /// <summary>The rule that orders the solutions if the user names none.</summary>
    public virtual SelectionRule DefaultRule => SelectionRule.Coverage;

    /// <summary>Whether one term can stand alone, which is so if the weights are free.</summary>
    protected virtual bool HasSingleTerms => false;

    /// <summary>Every valid member with these statistics, in the order of their larger absolute exponent.</summary>
    internal List<LambdaDistribution> Solve(ReadOnlySpan<double> statistics)
    {
        Triple target = Smooth(statistics);
        var members = new List<LambdaDistribution>(UsualSolutions);
        if (!double.IsFinite(target.Size))
        {
            return members;
        }

        var shapes = new List<LambdaCurve>(UsualSolutions);
        List<LambdaCurve> limits = HasSingleTerms ? SingleTerms(target) : [];
        foreach (LambdaCurve shape in limits.Count == 0 ? Shapes(target) : limits.Concat(Shapes(target)))
        {
            if (Matches(shape, target) && !IsRepeat(shape, shapes, target) && (limits.Count == 0 || !IsAtLimit(shape, limits))
                && form.Member(Place(shape, statistics[0], statistics[1])) is { } member)
            {
                shapes.Add(shape);
                members.Add(member);
            }
        }

        members.Sort(static (left, right) => left.Curve.LargestExponent.CompareTo(right.Curve.LargestExponent));
        return members;
    }

    /// <summary>The first statistic that is not matched, for a member; NaN if there is none.</summary>
    public virtual double NextStatistic(LambdaCurve curve) => double.NaN;

    /// <summary>Why no distribution at all has these statistics; null if some does.</summary>
    public virtual string? WhyImpossible(ReadOnlySpan<double> statistics) => null;

    /// <summary>Curves with about these shape statistics, in any units. Repeated and invalid ones may be among them.</summary>
    protected abstract IEnumerable<LambdaCurve> Shapes(Triple target);

    /// <summary>The shape statistics, on scales along which they change evenly.</summary>
    protected abstract Triple Smooth(ReadOnlySpan<double> statistics);

    /// <summary>Fills the span with a curve's statistics.</summary>
    protected abstract void Measure(LambdaCurve curve, Span<double> statistics);

    /// <summary>The factor by which a curve must be stretched, from the ratio of the wanted second statistic to its own.</summary>
    protected virtual double Stretch(double ratio) => ratio;

    /// <summary>The exponent for a coordinate that runs over all numbers, and is 0 at 0.</summary>
    protected abstract double Exponent(double coordinate, bool isLower);

    /// <summary>A curve's shape statistics, on those scales.</summary>
    protected Triple Smooth(LambdaCurve curve)
    {
        Span<double> statistics = stackalloc double[Order];
        Measure(curve, statistics);
        return Smooth(statistics);
    }

    /// <summary>The coordinate of the exponent with which one term alone has the target's skewness; NaN if there is none.</summary>
    protected double SingleTermCoordinate(Triple target, bool isLower) =>
        Roots.Find(coordinate => Smooth(SingleTerm(coordinate, isLower)).X - target.X, -12, 9, 1e-15);

    private static bool IsAtLimit(LambdaCurve shape, List<LambdaCurve> limits) => limits.Exists(limit => limit != shape
        && Math.Abs(limit.LowerWeight == 0 ? limit.UpperExponent - shape.UpperExponent : limit.LowerExponent - shape.LowerExponent)
            < 1e-6 * (1 + limit.LargestExponent));

    private bool Matches(LambdaCurve shape, Triple target) => (Smooth(shape) - target).Size < 3 * SmallSystem.Tolerance;

    // Roots are one if the statistics cannot tell them from the point between them.
    private bool IsRepeat(LambdaCurve shape, List<LambdaCurve> known, Triple target)
    {
        foreach (LambdaCurve other in known)
        {
            if (Matches(shape.Halfway(other), target))
            {
                return true;
            }
        }

        return false;
    }

    private LambdaCurve Place(LambdaCurve shape, double location, double spread)
    {
        Span<double> own = stackalloc double[Order];
        Measure(shape, own);
        double factor = Stretch(spread / own[1]);
        return shape.Rescale(location - (factor * own[0]), factor);
    }

    // With one weight 0 the curve is a generalized Pareto's, and the other exponent, which then has no effect, is given as 0.
    private LambdaCurve SingleTerm(double coordinate, bool isLower) =>
        isLower ? new(0, 1, Exponent(coordinate, true), 0, 0) : new(0, 0, 0, 1, Exponent(coordinate, false));

    private List<LambdaCurve> SingleTerms(Triple target) =>
        [.. Sides.Select(isLower => SingleTerm(SingleTermCoordinate(target, isLower), isLower))
            .Where(term => Matches(term, target))];
}
