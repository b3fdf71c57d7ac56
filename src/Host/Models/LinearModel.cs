using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>
/// A family whose parameters are, through their links, linear in the terms. Its coordinates are each free parameter's
/// intercept followed by its free slopes, all of the order of 1. At 0 they give the member that it was made around.
/// </summary>
internal sealed class LinearModel
{
    private readonly double[] around;

    /// <param name="around">A member near the fit at the mean of the terms. It has the values of the fixed parameters.</param>
    /// <param name="table">The terms.</param>
    /// <param name="termsOf">For each parameter its terms, or null if it is fixed.</param>
    public LinearModel(IDistribution around, TermTable table, Dependence?[] termsOf)
    {
        (Family, Table, this.around) = (around.Family, table, around.Parameters.ToArray());
        List<Predictor> free = [];
        foreach ((int index, Parameter parameter) in Family.Parameters.Index().Where(entry => termsOf[entry.Index] is not null))
        {
            var own = Unknown.Around(around, index);
            free.Add(new(parameter, index, new Link(parameter.Domain), Dimension, termsOf[index]!, own.Origin, own.Unit));
            Dimension += 1 + termsOf[index]!.Free.Length;
        }

        (Predictors, HasTies) = ([.. free], free.Exists(predictor => predictor.Slopes < predictor.Terms.Length));
        Location = Only(parameter => parameter.Role == ParameterRole.Location) is { Link.IsIdentity: true } location ? location : null;
        Scale = Only(Formula.IsScale) is { LogFactorPerUnit: not 0 } scale ? scale : null;
        bool hasOneLocation = Family.Parameters.Count(parameter => parameter.Role == ParameterRole.Location) <= 1;
        IsAffine = hasOneLocation && free.TrueForAll(predictor => predictor.Terms.Length == 0 || predictor == Location || predictor == Scale);
    }

    public IFamily Family { get; }

    public TermTable Table { get; }

    public int Dimension { get; }

    public Predictor[] Predictors { get; }

    public bool HasTies { get; }

    /// <summary>The predictors that only shift and stretch the distribution, if the family has them and they are free.</summary>
    public Predictor? Location { get; }

    /// <inheritdoc cref="Location"/>
    public Predictor? Scale { get; }

    /// <summary>Whether each row's member is the central one in other units, so that one member serves all rows.</summary>
    public bool IsAffine { get; }

    public IEnumerable<string> Names => Predictors.SelectMany(predictor =>
        predictor.Terms.Select(j => Table.Terms[j].Name).Prepend("1").Select(term => $"{predictor.Parameter.Name}:{term}"));

    public IReadOnlyDictionary<string, string> Links => new OrderedDictionary<string, string>(
        Predictors.Select(predictor => KeyValuePair.Create(predictor.Parameter.Name, predictor.Link.Name)));

    /// <summary>What each coordinate stands for.</summary>
    public Unknown[] Unknowns => field ??=
    [
        .. Predictors.SelectMany(predictor => predictor.Dependence.Free
            .Select(j => new Unknown($"{predictor.Parameter.Name}:{Table.Terms[j].Name}", predictor.Parameter, 0, predictor.Unit / Table.Spreads[j], IsSlope: true))
            .Prepend(new(predictor.Parameter.Name, predictor.Parameter, predictor.Origin, predictor.Unit))),
    ];

    /// <summary>The coordinates of a point of the same model made around another member.</summary>
    public double[] PointOf(LinearModel other, double[] point) => [.. Unknowns.Select((unknown, i) => unknown.CoordinateOf(other.Unknowns[i].ValueAt(point[i])))];

    /// <summary>The member at these standardized terms, or at their means if none are given; null if there is none.</summary>
    public IDistribution? Member(ReadOnlySpan<double> point, ReadOnlySpan<double> terms = default)
    {
        Span<double> parameters = stackalloc double[around.Length];
        around.CopyTo(parameters);
        foreach (Predictor predictor in Predictors)
        {
            double sum = point[predictor.Start];
            for (int j = 0; j < predictor.Terms.Length && !terms.IsEmpty; j++)
            {
                sum += Slope(predictor, j, point) * terms[predictor.Terms[j]];
            }

            parameters[predictor.Index] = predictor.Link.Undo(predictor.Origin + (predictor.Unit * sum));
        }

        return Family.TryCreate(parameters);
    }

    /// <summary>The coefficients for the terms as they stand in the data, in the order of <see cref="Names"/>.</summary>
    public double[] Coefficients(double[] point)
    {
        List<double> coefficients = new(Dimension);
        foreach (Predictor predictor in Predictors)
        {
            int intercept = coefficients.Count;
            coefficients.Add(predictor.Origin + (predictor.Unit * point[predictor.Start]));
            for (int j = 0; j < predictor.Terms.Length; j++)
            {
                coefficients.Add(j < predictor.Slopes ? predictor.Unit * point[predictor.Start + 1 + j] / Table.Spreads[predictor.Terms[j]] : Tied(predictor, j, point));
                coefficients[intercept] -= coefficients[^1] * Table.Means[predictor.Terms[j]];
            }
        }

        return [.. coefficients];
    }

    /// <summary>Sets a factor times each row's sum of slopes times terms, and returns a bound on its size.</summary>
    public double Effects(Predictor predictor, ReadOnlySpan<double> point, double[][] columns, Range rows, double factor, Span<double> effects)
    {
        effects.Clear();
        for (int j = 0; j < predictor.Terms.Length; j++)
        {
            TensorPrimitives.MultiplyAdd(columns[predictor.Terms[j]].AsSpan(rows), factor * Slope(predictor, j, point), effects, effects);
        }

        return Math.Abs(TensorPrimitives.MaxMagnitude<double>(effects));
    }

    private double Slope(Predictor predictor, int j, ReadOnlySpan<double> point) =>
        j < predictor.Slopes ? point[predictor.Start + 1 + j] : Tied(predictor, j, point) * Table.Spreads[predictor.Terms[j]] / predictor.Unit;

    private double Tied(Predictor predictor, int j, ReadOnlySpan<double> point)
    {
        (_, double factor, int divisor) = predictor.Dependence.Ties[j - predictor.Slopes];
        foreach (Predictor other in Predictors)
        {
            if (other.Index == divisor)
            {
                return factor / other.Link.Undo(other.Origin + (other.Unit * point[other.Start]));
            }
        }

        return divisor < 0 ? factor : factor / around[divisor];
    }

    private Predictor? Only(Func<Parameter, bool> test) =>
        Family.Parameters.Count(test) == 1 ? Array.Find(Predictors, predictor => test(predictor.Parameter)) : null;

    /// <summary>One free parameter: its link is Origin + Unit·(intercept + slopes·terms), with the intercept at Start.</summary>
    internal sealed record Predictor(Parameter Parameter, int Index, Link Link, int Start, Dependence Dependence, double Origin, double Unit)
    {
        public int[] Terms => Dependence.Terms;

        /// <summary>How many of the terms, from the first, have coordinates of their own.</summary>
        public int Slopes => Dependence.Free.Length;

        /// <summary>The logarithm of the stretch that a step of 1 in the link brings; 0 if it brings no plain stretch.</summary>
        public double LogFactorPerUnit => Parameter.Role switch
        {
            ParameterRole.Scale when Link.Domain == Interval.Positive => 1,
            ParameterRole.InverseScale when Link.Domain == Interval.Positive => -1,
            ParameterRole.LogScale when Link.IsIdentity => 1,
            ParameterRole.Log10Scale when Link.IsIdentity => Math.Log(10),
            _ => 0,
        };
    }
}
