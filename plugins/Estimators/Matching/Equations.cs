using System.Numerics.Tensors;

namespace Tailfit.Plugins.Estimators;

/// <summary>
/// The equations that match one family, with its fixed parameters, to statistics of one kind. They hold an atlas of shapes
/// from which to start, so they are worth keeping. Safe to use from many threads.
/// </summary>
internal sealed class Equations
{
    // The residual below which the equations count as solved, and that at which the search stops.
    private const double Solved = 1e-8, Polished = 1e-13;

    private readonly ShapeSpace space;
    private readonly ShapeStatistics statistics;

    // The statistics that decide the shape. Where the mean gives the scale, the spread counts relative to it.
    private readonly List<int> used = [];
    private readonly bool meanGivesScale;
    private readonly Lazy<Entry[]> atlas;

    public Equations(IFamily family, FitOptions options, Func<int, ShapeStatistics> first)
    {
        double knownScale = KnownScale(family, options);
        space = new ShapeSpace(family, options, new(0, knownScale > 0 ? knownScale : 1));
        IDistribution[] shapes = space.Scan().ToArray() is { Length: > 0 } grid ? grid : [.. space.Scan(wide: true)];

        // The mean says something of the scale or shape only if it is measured from a bound.
        bool hasBound = shapes.All(shape => shape.Support.Lower >= 0) || shapes.All(shape => shape.Support.Upper <= 0);
        meanGivesScale = !space.CanShift && space.CanScale && hasBound;
        bool hasOnlyShapes = !space.CanScale && knownScale == 0;

        // A statistic that is the same for all shapes, as the skewness is in a symmetric family, gives no equation.
        for (int index = 0; used.Count < space.Dimension && index < (2 * space.Dimension) + 4; index++)
        {
            if (index switch { 0 => hasOnlyShapes && !space.CanShift, 1 => hasOnlyShapes || meanGivesScale, _ => true }
                && Varies(shapes, first(Math.Max(2, index + 1)), index))
            {
                used.Add(index);
            }
        }

        Order = Math.Max(used.LastOrDefault() + 1, space.CanScale && !meanGivesScale ? 2 : 1);
        statistics = first(Math.Max(2, Order));
        atlas = new(() => Survey([.. shapes, .. space.Scan(wide: true)]));
    }

    /// <summary>How many statistics must be given.</summary>
    public int Order { get; }

    /// <summary>The members with these statistics: a centre, a spread and ratios, in the data's units.</summary>
    public FitOutcome Solve(string method, ReadOnlySpan<double> given, FitOptions options)
    {
        string noFit = $"{space.Family.Id} has no fit by {method}";
        double[] targets = given[..Order].ToArray();
        targets[0] -= space.Units.Origin;
        TensorPrimitives.Divide(targets.AsSpan(0, Math.Min(2, Order)), space.Units.Unit, targets);
        if (used.Count < space.Dimension)
        {
            return FitOutcome.NoSolution($"{noFit}: its members do not have enough such statistics to tell them apart. Use ml or mps.");
        }

        var regression = new ShapeRegression(Features(targets), shape => Features(statistics.Of(shape)), options.Cancellation)
        {
            Enough = Polished * Polished,
        };
        List<Placement> ends = Search(regression, Features(targets), options);
        List<Placement> roots = [];
        foreach (Placement end in ends.Where(IsRoot))
        {
            if (!roots.Exists(root => AreAlike(root.Shape, end.Shape)))
            {
                roots.Add(end);
            }
        }

        IDistribution[] members =
        [
            .. roots.OrderBy(root => root.Coordinates.Sum(Math.Abs)).Select(root =>
            Place(root.Shape, targets)).OfType<IDistribution>(),
        ];
        return members.Length > 0 ? FitOutcome.Ok(members)
            : FitOutcome.NoSolution($"{noFit}: {WhyNone(given.ToArray(), targets, ends)}");
    }

    private static bool IsRoot(Placement end) => end.Loss < Solved * Solved;

    // Different parameters can give one distribution, and near a double root the parameters are loosely determined.
    private static bool AreAlike(IDistribution first, IDistribution second)
    {
        static double Form(IDistribution shape, double p) =>
            (shape.Quantile(p) - shape.Quantile(0.5)) / (shape.Quantile(0.8) - shape.Quantile(0.2));
        return ((double[])[0.001, 0.1, 0.9, 0.999]).All(p =>
            Math.Abs(Math.Asinh(Form(first, p)) - Math.Asinh(Form(second, p))) < 1e-5);
    }

    // The unit that a fixed scale sets; 0 if there is none.
    private static double KnownScale(IFamily family, FitOptions options) => family.Parameters
        .Select(parameter => !options.Fixed.TryGetValue(parameter.Name, out double value) ? 0 : parameter.Role switch
        {
            ParameterRole.Scale => Math.Abs(value),
            ParameterRole.InverseScale => 1 / Math.Abs(value),
            ParameterRole.LogScale => Math.Exp(value),
            ParameterRole.Log10Scale => Math.Pow(10, value),
            _ => 0,
        })
        .FirstOrDefault(unit => unit > 0 && double.IsFinite(unit));

    private bool Varies(IDistribution[] shapes, ShapeStatistics kind, int index)
    {
        double[] values = [.. shapes.Select(shape => Feature(kind.Of(shape), index)).Where(double.IsFinite)];
        return values.Length < 2 || values.Max() - values.Min() > 1e-7;
    }

    private double Feature(double[] figures, int index) =>
        index == 1 ? Math.Log(figures[1] / (meanGivesScale ? Math.Abs(figures[0]) : 1)) : Math.Asinh(figures[index]);

    private double[] Features(double[] figures) => [.. used.Select(index => Feature(figures, index))];

    private List<Placement> Search(ShapeRegression regression, double[] features, FitOptions options)
    {
        if (space.Dimension == 0)
        {
            return space.Shape([]) is { } only ? [new(space, [], only, [], 0, 1, 0)] : [];
        }

        if (regression.Place(space, space.FromDataUnits(options.Start)) is { } near
            && regression.Descend(near) is var end && IsRoot(end))
        {
            return [end];
        }

        // Each entry that is closer to the targets than its neighbours may lie beside a root.
        Entry[] entries = atlas.Value;
        double[] misses = Array.ConvertAll(entries, entry => TensorPrimitives.Distance<double>(entry.Features, features));
        IEnumerable<int> ranked = Enumerable.Range(0, entries.Length).Where(i => double.IsFinite(misses[i]));
        IEnumerable<int> starts =
            ranked.Where(i => Array.TrueForAll(entries[i].Neighbours, j => misses[j] >= misses[i])).OrderBy(i => misses[i]);
        List<Placement> ends = [];
        foreach (int i in starts.Take(4 * space.Dimension))
        {
            if (misses[i] > entries[i].Reach && ends.Exists(IsRoot))
            {
                continue;
            }

            ends.Add(regression.Descend(regression.Place(entries[i].Space, entries[i].Coordinates)!));
        }

        if (!ends.Exists(IsRoot) && space.Dimension > 1)
        {
            ends.AddRange(ranked.OrderBy(i => misses[i]).Except(starts).Take(4)
                .Select(i => regression.Descend(regression.Place(entries[i].Space, entries[i].Coordinates)!)));
        }

        return ends;
    }

    private Entry[] Survey(IDistribution[] shapes)
    {
        Entry[] entries =
        [
            .. shapes.Select(space.Locate)
                .Select(at => at.Space.Shape(at.Coordinates) is { } shape
                ? new Entry(at.Space, at.Coordinates, Features(statistics.Of(shape))) : null)
                .OfType<Entry>().Where(entry => Array.TrueForAll(entry.Features, double.IsFinite)),
        ];
        foreach (Entry entry in entries)
        {
            int[] order = [.. Enumerable.Range(0, entries.Length)];
            Array.Sort(Array.ConvertAll(entries, other =>
                TensorPrimitives.Distance<double>(other.Coordinates, entry.Coordinates)), order);
            entry.Neighbours = [.. order.Take(5)];
            entry.Reach = entry.Neighbours.Max(j => TensorPrimitives.Distance<double>(entries[j].Features, entry.Features));
        }

        return entries;
    }

    private IDistribution? Place(IDistribution shape, double[] targets)
    {
        double[] own = statistics.Of(shape);
        double factor = !space.CanScale ? 1 : meanGivesScale ? targets[0] / own[0] : targets[1] / own[1];
        return space.Move(shape, space.CanShift ? targets[0] - (factor * own[0]) : 0, factor) is { } member
            ? space.ToDataUnits(member) : null;
    }

    private string WhyNone(double[] given, double[] targets, List<Placement> ends)
    {
        string Describe(double[] figures) => string.Join(", ", used.Select(index => index == 1 && meanGivesScale
            ? $"{statistics.Name(1)}/{statistics.Name(0)} = {Text.Number(figures[1] / figures[0])}"
            : $"{statistics.Name(index)} = {Text.Number(figures[index])}"));

        Placement? nearest = ends.MinBy(end => end.Loss);
        double[]? reached = nearest is null ? null : statistics.Of(nearest.Shape);
        if (reached is not null && meanGivesScale && double.IsFinite(reached[0]) && !(reached[0] * targets[0] > 0))
        {
            return $"{statistics.Name(0)} = {Text.Number(given[0])} lies outside its support, which ends at "
                + $"{Text.Number(space.Units.Origin)}. Use a family with a free location.";
        }

        return reached is null || IsRoot(nearest!)
            ? "no valid member was found for which these statistics exist. Use ml or mps."
            : $"no member was found with {Describe(targets)}; the nearest has {Describe(reached)}. Use ml, mps or another family.";
    }

    private sealed record Entry(ShapeSpace Space, double[] Coordinates, double[] Features)
    {
        public int[] Neighbours { get; set; } = [];

        /// <summary>How much the features change from here to the neighbours.</summary>
        public double Reach { get; set; }
    }
}
