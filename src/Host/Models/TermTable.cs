using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>Each term in each row, centred and scaled, so that a raw year is as easy to fit as any other covariate.</summary>
internal sealed class TermTable
{
    // A term that the others explain to within this share of its spread adds nothing but rounding.
    private const double LeastOwnSpread = 1e-6;

    private readonly Dictionary<string, Interval> ranges = [];

    /// <exception cref="InputException">A covariate is missing or constant, or a formula's terms are collinear.</exception>
    public TermTable(ModelPlan plan, Observations rows)
    {
        (Terms, Count) = (plan.Terms, rows.Rows.Count);
        (Columns, Means, Spreads) = (new double[Terms.Length][], new double[Terms.Length], new double[Terms.Length]);
        foreach ((int j, Term term) in Terms.Index())
        {
            IReadOnlyList<double> values = Term.Column(rows, term.Covariate) is { } given && given.Count == Count ? given
                : throw new InputException($"The model needs {term.Covariate} in each row, and the series lacks it.");
            double[] column = Columns[j] = [.. values.Select(term.At)];
            ranges[term.Covariate] = new(values.Min(), values.Max());
            TensorPrimitives.Subtract(column, Means[j] = column.Average(), column);
            Spreads[j] = TensorPrimitives.Norm<double>(column) / Math.Sqrt(Count);
            if (!(Spreads[j] > 1e-12 * Math.Abs(Means[j])))
            {
                throw new InputException($"{term.Name} is the same in every row, so its effect cannot be estimated. Leave it out of the model.");
            }

            TensorPrimitives.Divide(column, Spreads[j], column);
        }

        Array.ForEach(plan.Formulas, formula => Orthonormal(IndicesOf(formula.Terms)));
    }

    public Term[] Terms { get; }

    public int Count { get; }

    public double[][] Columns { get; }

    public double[] Means { get; }

    public double[] Spreads { get; }

    public int[] IndicesOf(IEnumerable<Term> terms) => [.. terms.Select(term => Array.IndexOf(Terms, term)).Distinct()];

    public double[] Row(int row) => Array.ConvertAll(Columns, column => column[row]);

    public double[] At(IReadOnlyDictionary<string, double> covariates) =>
        [.. Terms.Select((term, j) => (term.At(covariates[term.Covariate]) - Means[j]) / Spreads[j])];

    /// <summary>The least-squares slopes of the values on these terms.</summary>
    public double[] Slopes(int[] terms, double[] values)
    {
        double[][] basis = Orthonormal(terms);
        double[] slopes = new double[terms.Length], rest = [.. values];
        for (int j = terms.Length - 1; j >= 0; j--)
        {
            slopes[j] = TensorPrimitives.Dot<double>(basis[j], rest) / TensorPrimitives.Dot<double>(basis[j], Columns[terms[j]]);
            TensorPrimitives.MultiplyAdd(Columns[terms[j]], -slopes[j], rest, rest);
        }

        return slopes;
    }

    /// <summary>A warning for each covariate that is asked for outside the range of the data.</summary>
    public IEnumerable<string> Extrapolations(ModelPlan plan) =>
        from name in Terms.Where(term => !term.IsSeasonal).Select(term => term.Covariate).Distinct()
        let range = ranges[name]
        let outside = plan.At.Concat(plan.Years).Select(at => at[name]).Where(value => !range.Contains(value)).ToArray()
        where outside.Length > 0
        select $"{name} = {Text.Number(outside.MaxBy(value => Math.Abs(value - ((range.Lower + range.Upper) / 2))), 8)} lies outside the data, "
            + $"which run from {Text.Number(range.Lower, 6)} to {Text.Number(range.Upper, 6)}. Values there rest on the form of the model.";

    private double[][] Orthonormal(int[] terms)
    {
        double[][] basis = [.. terms.Select(j => Columns[j].ToArray())];
        for (int j = 0; j < basis.Length; j++)
        {
            foreach (double[] earlier in basis[..j])
            {
                TensorPrimitives.MultiplyAdd(earlier, -TensorPrimitives.Dot<double>(earlier, basis[j]), basis[j], basis[j]);
            }

            double norm = TensorPrimitives.Norm<double>(basis[j]);
            TensorPrimitives.Divide(basis[j], norm, basis[j]);
            if (norm < LeastOwnSpread * Math.Sqrt(Count))
            {
                throw new InputException($"{Terms[terms[j]].Name} is collinear with {string.Join(" and ", terms[..j].Select(k => Terms[k].Name))}: "
                    + "the data cannot tell their effects apart. Leave one out of the model.");
            }
        }

        return basis;
    }
}
