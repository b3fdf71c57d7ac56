using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>
/// A family whose parameters are, through their links, linear in the terms. Its coordinates are each free parameter's
/// intercept followed by its slopes, all of the order of 1. At 0 they give the member that it was made around.
/// </summary>
internal sealed class LinearModel
{
    private readonly Predictor[] predictors;
    private readonly double[] around;

    /// <param name="around">A member near the fit at the mean of the terms. It has the values of the fixed parameters.</param>
    /// <param name="table">The terms.</param>
    /// <param name="termsOf">For each parameter its terms, or null if it is fixed.</param>
    public LinearModel(IDistribution around, TermTable table, int[]?[] termsOf)
    {
        (Family, Table, this.around) = (around.Family, table, around.Parameters.ToArray());
        List<Predictor> free = [];
        foreach ((int index, Parameter parameter) in Family.Parameters.Index().Where(entry => termsOf[entry.Index] is not null))
        {
            var link = new Link(parameter.Domain);
            double unit = !link.IsIdentity ? 1 : parameter.Role switch
            {
                ParameterRole.Location or ParameterRole.Scale => around.Quantile(0.75) - around.Quantile(0.25),
                ParameterRole.InverseScale => Math.Abs(this.around[index]),
                _ => 1,
            };
            free.Add(new(parameter, index, link, Dimension, termsOf[index]!, link.Apply(this.around[index]), unit));
            Dimension += 1 + termsOf[index]!.Length;
        }

        predictors = [.. free];
        Location = Only(parameter => parameter.Role == ParameterRole.Location) is { Link.IsIdentity: true } location ? location : null;
        Scale = Only(Formula.IsScale) is { LogFactorPerUnit: not 0 } scale ? scale : null;
        bool hasOneLocation = Family.Parameters.Count(parameter => parameter.Role == ParameterRole.Location) <= 1;
        IsAffine = hasOneLocation && free.TrueForAll(predictor => predictor.Terms.Length == 0 || predictor == Location || predictor == Scale);
    }

    public IFamily Family { get; }

    public TermTable Table { get; }

    public int Dimension { get; }

    /// <summary>The predictors that only shift and stretch the distribution, if the family has them and they are free.</summary>
    public Predictor? Location { get; }

    /// <inheritdoc cref="Location"/>
    public Predictor? Scale { get; }

    /// <summary>Whether each row's member is the central one in other units, so that one member serves all rows.</summary>
    public bool IsAffine { get; }

    public IEnumerable<string> Names => predictors.SelectMany(predictor =>
        predictor.Terms.Select(j => Table.Terms[j].Name).Prepend("1").Select(term => $"{predictor.Parameter.Name}:{term}"));

    public IReadOnlyDictionary<string, string> Links => new OrderedDictionary<string, string>(
        predictors.Select(predictor => KeyValuePair.Create(predictor.Parameter.Name, predictor.Link.Name)));

    /// <summary>The member at these standardized terms, or at their means if none are given; null if there is none.</summary>
    public IDistribution? Member(ReadOnlySpan<double> point, ReadOnlySpan<double> terms = default)
    {
        Span<double> parameters = stackalloc double[around.Length];
        around.CopyTo(parameters);
        foreach (Predictor predictor in predictors)
        {
            double sum = point[predictor.Start];
            for (int j = 0; j < predictor.Terms.Length && !terms.IsEmpty; j++)
            {
                sum += point[predictor.Start + 1 + j] * terms[predictor.Terms[j]];
            }

            parameters[predictor.Index] = predictor.Link.Undo(predictor.Origin + (predictor.Unit * sum));
        }

        return Family.TryCreate(parameters);
    }

    /// <summary>The coefficients for the terms as they stand in the data, in the order of <see cref="Names"/>.</summary>
    public double[] Coefficients(double[] point)
    {
        double[] coefficients = new double[Dimension];
        foreach (Predictor predictor in predictors)
        {
            coefficients[predictor.Start] = predictor.Origin + (predictor.Unit * point[predictor.Start]);
            foreach ((int j, int term) in predictor.Terms.Index())
            {
                double slope = coefficients[predictor.Start + 1 + j] = predictor.Unit * point[predictor.Start + 1 + j] / Table.Spreads[term];
                coefficients[predictor.Start] -= slope * Table.Means[term];
            }
        }

        return coefficients;
    }

    private Predictor? Only(Func<Parameter, bool> test) =>
        Family.Parameters.Count(test) == 1 ? Array.Find(predictors, predictor => test(predictor.Parameter)) : null;

    /// <summary>One free parameter: its link is Origin + Unit·(intercept + slopes·terms), with the intercept at Start.</summary>
    internal sealed record Predictor(Parameter Parameter, int Index, Link Link, int Start, int[] Terms, double Origin, double Unit)
    {
        /// <summary>The logarithm of the stretch that a step of 1 in the link brings; 0 if it brings no plain stretch.</summary>
        public double LogFactorPerUnit => Parameter.Role switch
        {
            ParameterRole.Scale when Link.Domain == Interval.Positive => 1,
            ParameterRole.InverseScale when Link.Domain == Interval.Positive => -1,
            ParameterRole.LogScale when Link.IsIdentity => 1,
            ParameterRole.Log10Scale when Link.IsIdentity => Math.Log(10),
            _ => 0,
        };

        /// <summary>Sets each row's sum of slopes times terms, times a factor.</summary>
        public void Effects(ReadOnlySpan<double> point, double[][] columns, double factor, Span<double> effects)
        {
            effects.Clear();
            for (int j = 0; j < Terms.Length; j++)
            {
                TensorPrimitives.MultiplyAdd(columns[Terms[j]], factor * point[Start + 1 + j], effects, effects);
            }
        }
    }
}
