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
            double[] column = Columns[j] = [.. values];
            ranges[term.Covariate] = new(TensorPrimitives.Min<double>(column), TensorPrimitives.Max<double>(column));
            for (int i = 0; i < Count && (term.Function.Length > 0 || !double.IsFinite(ranges[term.Covariate].Upper - ranges[term.Covariate].Lower)); i++)
            {
                column[i] = term.At(column[i]);
            }

            TensorPrimitives.Subtract(column, Means[j] = TensorPrimitives.Average<double>(column), column);
            Spreads[j] = TensorPrimitives.Norm<double>(column) / Math.Sqrt(Count);
            if (!(Spreads[j] > 1e-12 * Math.Abs(Means[j])))
            {
                // A given coefficient needs no spread: it carries a test at one stress to another.
                Spreads[j] = plan.Formulas.Any(formula => formula.Free.Contains(term))
                    ? throw new InputException($"{term.Name} is the same in every row, so its effect cannot be estimated. Leave it out of the model.")
                    : 1;
                Array.Clear(column);
            }

            TensorPrimitives.Divide(column, Spreads[j], column);
        }

        Array.ForEach(plan.Formulas, formula => RefuseCollinear(IndicesOf(formula.Free)));
    }

    public Term[] Terms { get; }

    public int Count { get; }

    public double[][] Columns { get; }

    public double[] Means { get; }

    public double[] Spreads { get; }

    /// <summary>The sums of products of each pair of columns, by rows.</summary>
    public static double[] Products(double[][] columns) => [.. columns.SelectMany(first => columns.Select(second => TensorPrimitives.Dot<double>(first, second)))];

    public int[] IndicesOf(IEnumerable<Term> terms) => [.. terms.Select(term => Array.IndexOf(Terms, term)).Distinct()];

    public double[] Row(int row) => Array.ConvertAll(Columns, column => column[row]);

    public double[] At(IReadOnlyDictionary<string, double> covariates) =>
        [.. Terms.Select((term, j) => (term.At(covariates[term.Covariate]) - Means[j]) / Spreads[j])];

    /// <summary>A warning for each covariate that is asked for outside the range of the data.</summary>
    public IEnumerable<string> Extrapolations(ModelPlan plan) =>
        from name in Terms.Where(term => !term.IsSeasonal).Select(term => term.Covariate).Distinct()
        let range = ranges[name]
        let outside = plan.At.Concat(plan.Years).Select(at => at[name]).Where(value => !range.Contains(value)).ToArray()
        where outside.Length > 0
        select $"{name} = {Text.Number(outside.MaxBy(value => Math.Abs(value - ((range.Lower + range.Upper) / 2))), 8)} lies outside the data, "
            + $"which run from {Text.Number(range.Lower, 6)} to {Text.Number(range.Upper, 6)}. Values there rest on the form of the model.";

    private void RefuseCollinear(int[] terms)
    {
        for (int count = 2; count <= terms.Length; count++)
        {
            double[] products = Products(Array.ConvertAll(terms[..count], j => Columns[j]));
            if (!new Cholesky(new double[products.Length], count).TryFactor(products, -LeastOwnSpread * LeastOwnSpread * Count))
            {
                throw new InputException($"{Terms[terms[count - 1]].Name} is collinear with {string.Join(" and ", terms[..(count - 1)].Select(k => Terms[k].Name))}: "
                    + "the data cannot tell their effects apart. Leave one out of the model.");
            }
        }
    }
}
