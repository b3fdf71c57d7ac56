namespace Tailfit.Numerics;

/// <summary>
/// The members of a family that agree with the fixed parameters, seen as a shape that is then shifted and scaled. A search
/// runs over the few coordinates of the shape, and places each one on the data with <see cref="Move"/>. All members are in
/// <see cref="Units"/>. Immutable.
/// </summary>
public sealed class ShapeSpace
{
    /// <summary>Ends a sentence about a search that has come to a member which <see cref="IsLostToRounding"/>.</summary>
    internal const string UntilRounding = "until the location is over 100,000 times the data's spread away, where rounding hides it";

    private const int MostScanned = 36, WideScan = 300;

    private readonly Parameter[] parameters;

    // The fixed values in the data's units, with NaN for free parameters.
    private readonly double[] known;

    // The parameters of a shape before it is moved: the fixed values, and 0 and 1 for those that take up a shift and a scale.
    private readonly double[] template;
    private readonly int shiftPivot, scalePivot;

    /// <summary>Makes the space of a family.</summary>
    /// <param name="family">The family.</param>
    /// <param name="options">The fixed parameters, which the family must have.</param>
    /// <param name="units">The origin and unit to work in, as far as the family and the fixed parameters allow.</param>
    public ShapeSpace(IFamily family, FitOptions options, Standardization units)
    {
        Family = family;
        parameters = [.. family.Parameters];
        known = Array.ConvertAll(parameters, parameter => options.Fixed.GetValueOrDefault(parameter.Name, double.NaN));
        int locations = parameters.Count(parameter => parameter.Role == ParameterRole.Location);
        int knownLocation = Find(i => parameters[i].Role == ParameterRole.Location && !IsFree(i));
        Units = new(
            knownLocation >= 0 ? known[knownLocation] : locations > 0 ? units.Origin : 0,
            locations > 1 || parameters.Any(parameter => parameter.Role is not (ParameterRole.Shape or ParameterRole.Location))
                ? units.Unit : 1);
        template = [.. parameters.Zip(known, Units.Apply)];
        shiftPivot = knownLocation >= 0 ? -1 : Find(i => parameters[i].Role == ParameterRole.Location);
        bool isScaleKnown = Find(i => !IsFree(i) && parameters[i].Rescale(template[i], 0, 2) != template[i]) >= 0;
        scalePivot = isScaleKnown ? -1 : Find(CarriesScale);
        Axes = SetPivots(scalePivot >= 0 && !parameters[scalePivot].Allows(1) ? -1 : 1);
    }

    private ShapeSpace(ShapeSpace other, int scalePivot, double sign)
    {
        (Family, Units, parameters, known, shiftPivot) =
            (other.Family, other.Units, other.parameters, other.known, other.shiftPivot);
        template = [.. other.template];
        this.scalePivot = scalePivot;
        Axes = SetPivots(sign);
    }

    /// <summary>The family.</summary>
    public IFamily Family { get; }

    /// <summary>The units of the members. A fixed location is their origin.</summary>
    public Standardization Units { get; }

    /// <summary>Whether a member may be shifted.</summary>
    public bool CanShift => shiftPivot >= 0;

    /// <summary>Whether a member may be scaled about 0.</summary>
    public bool CanScale => scalePivot >= 0;

    /// <summary>The number of coordinates of a shape.</summary>
    public int Dimension => Axes.Length;

    internal Axis[] Axes { get; }

    /// <summary>The parameter that a coordinate stands for. The two rise together.</summary>
    public Parameter ParameterOf(int coordinate) => Axes[coordinate].Parameter;

    /// <summary>The range of a coordinate, which is finite only where the parameter's domain includes its end.</summary>
    public Interval LimitsOf(int coordinate) => Axes[coordinate].Limits;

    /// <summary>
    /// Whether a coordinate is within 1e-6 of a limit without being on it. A search that ends there has found no optimum.
    /// </summary>
    public bool IsBesideBound(ReadOnlySpan<double> coordinates)
    {
        for (int j = 0; j < Axes.Length; j++)
        {
            Interval limits = Axes[j].Limits;
            if (Math.Min(coordinates[j] - limits.Lower, limits.Upper - coordinates[j]) is > 0 and < 1e-6)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether the member's location is too far from data of this size. Quantiles are differences of terms as large as the
    /// location, and their rounding makes bumps that pass for optima. The limit is 100,000 times the size.
    /// </summary>
    public bool IsLostToRounding(IDistribution member, double size) => CanShift && Math.Abs(member.Parameters[shiftPivot]) > 1e5 * size;

    /// <summary>The shape with these coordinates, or null if they define no distribution.</summary>
    public IDistribution? Shape(ReadOnlySpan<double> coordinates)
    {
        Span<double> values = stackalloc double[template.Length];
        template.CopyTo(values);
        for (int j = 0; j < Axes.Length; j++)
        {
            values[Axes[j].Index] = Axes[j].ToValue(coordinates[j]);
        }

        return Create(values);
    }

    /// <summary>The coordinates of a member's shape, in the space that suits its neighbourhood. Go on with that space.</summary>
    public (ShapeSpace Space, double[] Coordinates) Locate(IDistribution member)
    {
        double[] values = member.Parameters.ToArray();
        double origin = CanShift ? values[shiftPivot] : 0;
        double Size(int i) => parameters[i].Role switch
        {
            ParameterRole.Location => values[i] - origin,
            ParameterRole.InverseScale => 1 / values[i],
            ParameterRole.LogScale => Math.Exp(values[i]),
            ParameterRole.Log10Scale => Math.Pow(10, values[i]),
            _ => values[i],
        };

        // Of several scales, any but the largest may pass through 0.
        int pivot = scalePivot;
        for (int i = 0; CanScale && i < values.Length; i++)
        {
            pivot = CarriesScale(i) && Math.Abs(Size(i)) > 2 * Math.Abs(Size(pivot)) ? i : pivot;
        }

        double size = CanScale ? Size(pivot) : 1;
        ShapeSpace space = pivot == scalePivot && (!CanScale || size * template[pivot] >= 0)
            ? this : new(this, pivot, size < 0 ? -1 : 1);
        var own = new Standardization(origin, Math.Abs(size));
        return (space, Array.ConvertAll(space.Axes, axis => axis.ToCoordinate(own.Apply(axis.Parameter, values[axis.Index]))));
    }

    /// <summary>The member that describes <paramref name="shift"/> + <paramref name="factor"/>·X; null if there is none.</summary>
    /// <param name="member">The distribution of X.</param>
    /// <param name="shift">0 unless <see cref="CanShift"/>.</param>
    /// <param name="factor">Positive, and 1 unless <see cref="CanScale"/>.</param>
    public IDistribution? Move(IDistribution member, double shift, double factor)
    {
        Span<double> values = stackalloc double[parameters.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = IsFree(i) ? parameters[i].Rescale(member.Parameters[i], shift, factor) : member.Parameters[i];
        }

        return factor > 0 ? Family.TryCreate(values) : null;
    }

    /// <summary>
    /// Shapes to start from: a grid of typical values or, if <paramref name="wide"/>, points far across the domains.
    /// </summary>
    public IEnumerable<IDistribution> Scan(bool wide = false) => (wide ? Scatter() : Grid()).OfType<IDistribution>();

    /// <summary>A member given in the data's units, brought into this space by setting the fixed parameters; or null.</summary>
    public IDistribution? FromDataUnits(IDistribution? member) => member is not null && member.Family.Id == Family.Id
        ? Convert(member, Units.Apply, template)
        : null;

    /// <summary>A member in the data's units, with the fixed values exactly as given; null if rounding makes it invalid.</summary>
    public IDistribution? ToDataUnits(IDistribution member) => Convert(member, Units.Undo, known);

    /// <summary>A member in these units with the fixed parameters set; or null.</summary>
    internal IDistribution? Constrain(IDistribution member) =>
        member.Family.Id == Family.Id ? Convert(member, static (_, value) => value, template) : null;

    private IDistribution? Convert(IDistribution member, Func<Parameter, double, double> convert, double[] fixedValues)
    {
        Span<double> values = stackalloc double[parameters.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = IsFree(i) ? convert(parameters[i], member.Parameters[i]) : fixedValues[i];
        }

        return Family.TryCreate(values);
    }

    private IEnumerable<IDistribution?> Grid()
    {
        int each = Math.Clamp((int)Math.Pow(MostScanned + 0.5, 1.0 / Math.Max(1, Dimension)), 2, 6);
        double[][] choices = Array.ConvertAll(Axes, axis => axis.Ordinary(each));
        double[] values = [.. template];
        for (int cell = 0, cells = choices.Aggregate(1, (product, choice) => product * choice.Length); cell < cells; cell++)
        {
            for (int j = 0, rest = cell; j < Axes.Length; rest /= choices[j].Length, j++)
            {
                values[Axes[j].Index] = choices[j][rest % choices[j].Length];
            }

            yield return Create([.. values]);
        }
    }

    // Multiples of irrational steps fill a box evenly; the box grows as the scan goes on.
    private IEnumerable<IDistribution?> Scatter()
    {
        double[] coordinates = new double[Dimension];
        for (int point = 1; point <= WideScan && Dimension > 0; point++)
        {
            for (int j = 0; j < Dimension; j++)
            {
                double share = point * Math.Pow(2, (j + 1.0) / (Dimension + 1)) % 1, reach =
                    1 + (14 * Math.Pow((double)point / WideScan, 3));
                (double home, Interval limits) = (Axes[j].Home, Axes[j].Limits);
                coordinates[j] = double.Lerp(Math.Max(limits.Lower, home - reach), Math.Min(limits.Upper, home + reach), share);
            }

            yield return Shape(coordinates);
        }
    }

    // In some families the sign of the scale follows from the shape.
    private IDistribution? Create(Span<double> values)
    {
        IDistribution? member = Family.TryCreate(values);
        if (member is not null || !CanScale || Array.Exists(Axes, static axis => axis.Parameter.Role != ParameterRole.Shape))
        {
            return member;
        }

        values[scalePivot] = -values[scalePivot];
        return Family.TryCreate(values);
    }

    private Axis[] SetPivots(double sign)
    {
        if (CanShift)
        {
            template[shiftPivot] = 0;
        }

        if (CanScale)
        {
            template[scalePivot] = parameters[scalePivot].Role is ParameterRole.LogScale or ParameterRole.Log10Scale ? 0 : sign;
        }

        IEnumerable<int> others =
            Enumerable.Range(0, parameters.Length).Where(i => IsFree(i) && i != shiftPivot && i != scalePivot);
        return [.. others.Select(i => new Axis(parameters[i], i))];
    }

    private bool IsFree(int index) => double.IsNaN(known[index]);

    private bool CarriesScale(int index) => IsFree(index) && index != shiftPivot && parameters[index].Role != ParameterRole.Shape;

    private int Find(Func<int, bool> test) => Enumerable.Range(0, parameters.Length).FirstOrDefault(test, -1);
}
