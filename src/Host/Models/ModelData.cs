namespace Tailfit.Host;

/// <summary>A series' rows with their terms, and the way to fit any family to them.</summary>
internal sealed class ModelData
{
    /// <exception cref="InputException">The rows cannot carry the model.</exception>
    public ModelData(ModelPlan plan, Observations rows)
    {
        (Plan, Rows, Table) = (plan, [.. rows.Rows], new TermTable(plan, rows));
        Seen = Rows.Where(row => double.IsFinite(row.Upper - row.Lower)).Sum(row => row.Count);
        if (Array.FindIndex(Rows, row => row.Entry is double.NaN || row.Entry > (double.IsFinite(row.Lower) ? row.Lower : row.Upper)) is >= 0 and int late)
        {
            throw new InputException($"Row {late + 1} has an entry age above its value. Both count from birth, not from entry.");
        }
    }

    public ModelPlan Plan { get; }

    public Observation[] Rows { get; }

    public TermTable Table { get; }

    /// <summary>The number of units whose value is known, or known to lie in a finite range.</summary>
    public long Seen { get; }

    /// <summary>For each of the family's parameters its terms, or null if it is fixed.</summary>
    /// <exception cref="InputException">The family lacks a parameter of the model, or that parameter is fixed.</exception>
    public int[]?[] TermsOf(IFamily family, FitOptions options)
    {
        int[]?[] terms = [.. family.Parameters.Select(parameter => options.Fixed.ContainsKey(parameter.Name) ? null : Array.Empty<int>())];
        foreach (Formula formula in Plan.Formulas)
        {
            int index = formula.IndexIn(family);
            terms[index < 0 ? throw new InputException(
                $"{family.Id} has no parameter '{formula.Parameter}'. Its parameters are {string.Join(", ", family.Parameters.Select(p => p.Name))}.") : index] =
                [.. (terms[index] ?? throw new InputException($"{formula.Parameter} is fixed, so it cannot have a model."))
                    .Union(Table.IndicesOf(formula.Terms))];
        }

        return terms;
    }

    /// <summary>The maximum, sought from the data less their least-squares trend, and failing that from the plain fit.</summary>
    /// <param name="candidate">The family, with its fitter by maximum likelihood.</param>
    /// <param name="terms">From <see cref="TermsOf"/>.</param>
    /// <param name="plain">The fit that ignores terms and entry ages, if there is one.</param>
    /// <param name="options">The options.</param>
    public ModelFit? Fit(Candidate candidate, int[]?[] terms, IDistribution? plain, FitOptions options)
    {
        ModelFit? From(LinearModel model, double[] start) => ModelFit.Find(new RowLikelihood(model, Rows), start, options.Cancellation);
        LinearModel? around = plain is null ? null : new LinearModel(plain, Table, terms);
        return (WithoutTrend(candidate, terms, options) is var (model, start) ? From(model, start) : null)
            ?? (around is null ? null : From(around, new double[around.Dimension]));
    }

    private static double Typical(Observation row) =>
        double.IsInfinity(row.Lower) ? row.Upper : double.IsInfinity(row.Upper) ? row.Lower : (row.Lower + row.Upper) / 2;

    // A strong trend can hide the family's shape from a plain fit, or leave it without a maximum.
    private (LinearModel Model, double[] Start)? WithoutTrend(Candidate candidate, int[]?[] terms, FitOptions options)
    {
        IReadOnlyList<Parameter> parameters = candidate.Family.Parameters;
        int location = parameters.ToList().FindIndex(parameter => parameter.Role == ParameterRole.Location);
        int moved = location >= 0 ? location : parameters.ToList().FindIndex(Formula.IsScale);
        double[] typical = Array.ConvertAll(Rows, row => location >= 0 ? Typical(row) : Math.Log(Typical(row)));
        if (moved < 0 || terms[moved] is not [_, ..] own || !Array.TrueForAll(typical, double.IsFinite))
        {
            return null;
        }

        double[] slopes = Table.Slopes(own, typical);
        var flat = new Observation[Rows.Length];
        for (int i = 0; i < flat.Length; i++)
        {
            double trend = 0;
            for (int j = 0; j < own.Length; j++)
            {
                trend += slopes[j] * Table.Columns[own[j]][i];
            }

            (double shift, double factor) = location >= 0 ? (trend, 1.0) : (0.0, Math.Exp(-trend));
            flat[i] = Rows[i] with { Lower = (Rows[i].Lower - shift) * factor, Upper = (Rows[i].Upper - shift) * factor };
        }

        if (candidate.Fit(new Observations(flat).ToSeries("").Sample, options with { WantsAdvice = false }).Best is not { } member
            || member.Family.Id != candidate.FamilyId)
        {
            return null;
        }

        var model = new LinearModel(member, Table, terms);
        double[] start = new double[model.Dimension];
        for (int j = 0; j < own.Length && (location >= 0 ? model.Location : model.Scale) is { } predictor; j++)
        {
            start[predictor.Start + 1 + j] = slopes[j] / (location >= 0 ? predictor.Unit : predictor.LogFactorPerUnit);
        }

        return (model, start);
    }
}
