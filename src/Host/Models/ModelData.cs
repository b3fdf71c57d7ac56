namespace Tailfit.Host;

/// <summary>A series' rows with their terms, and the way to fit any family to them.</summary>
internal sealed class ModelData
{
    // Beyond this many rows, a fit to some of them is the cheapest good start.
    private const int ManyRows = 4000;

    private readonly Lazy<SortedRows>[] thinned;

    /// <exception cref="InputException">The rows cannot carry the model.</exception>
    public ModelData(ModelPlan plan, Observations rows)
    {
        (Plan, Rows, Table) = (plan, rows.Rows, new TermTable(plan, rows));
        Sorted = new(Rows, Table.Columns);
        for (int i = 0; Sorted.Entries is not null && i < Rows.Count; i++)
        {
            if (Rows[i] is var row && (row.Entry is double.NaN || row.Entry > (double.IsFinite(row.Lower) ? row.Lower : row.Upper)))
            {
                throw new InputException($"Row {i + 1} has an entry age above its value. Both count from birth, not from entry.");
            }
        }

        thinned = new Lazy<SortedRows>[(int)Math.Max(0, Math.Ceiling(Math.Log((double)Rows.Count / ManyRows, 8)))];
        for (int depth = 0; depth < thinned.Length; depth++)
        {
            Lazy<SortedRows>? more = depth == 0 ? null : thinned[depth - 1];
            thinned[depth] = new(() => (more?.Value ?? Sorted).Thinned());
        }
    }

    public ModelPlan Plan { get; }

    public IReadOnlyList<Observation> Rows { get; }

    public SortedRows Sorted { get; }

    public TermTable Table { get; }

    /// <summary>The maximum; null if there is none.</summary>
    /// <param name="candidate">The family, with its fitter by maximum likelihood.</param>
    /// <param name="terms">From <see cref="Dependence.Of"/>.</param>
    /// <param name="plain">The fit that ignores terms and entry ages, if there is one.</param>
    /// <param name="options">The options.</param>
    public ModelFit? Fit(Candidate candidate, Dependence?[] terms, IDistribution? plain, FitOptions options)
    {
        ModelFit? fit = thinned.Length == 0 ? null : Fit(thinned[^1].Value, candidate, terms, plain, options);
        for (int depth = thinned.Length - 1; depth >= 0 && fit is not null; depth--)
        {
            fit = ModelSearch.ByNewton(new(fit.Model, depth == 0 ? Sorted : thinned[depth - 1].Value), fit.Point, options.Cancellation);
        }

        return fit ?? Fit(Sorted, candidate, terms, plain, options);
    }

    // A strong trend can hide the family's shape from a plain fit, or leave it without a maximum.
    private ModelFit? Fit(SortedRows rows, Candidate candidate, Dependence?[] terms, IDistribution? plain, FitOptions options)
    {
        var trend = LeastSquaresTrend.Of(rows, candidate.Family, terms);
        RowLikelihood? around = plain is null ? null : new(new LinearModel(plain, Table, terms), rows);
        if (around is not null && trend?.IsWeak == true && ModelSearch.ByNewton(around, trend.StartFromPlain(around.Model), options.Cancellation) is { } quick)
        {
            return quick;
        }

        Sample? level = trend?.Removed();
        IDistribution? member = level is not null && candidate.Fit(level, options with { WantsAdvice = false }).Best is { } best
            && best.Family.Id == candidate.FamilyId ? best : null;

        // The model can have a maximum where neither plain fit has.
        if (level is not null && (member ?? plain) is null && SampleProblem.Of(candidate.Family, level, options) is { } problem)
        {
            member = problem.Member(new double[problem.Unknowns.Count]);
        }

        LinearModel? flat = member is null ? null : new(member, Table, terms);
        return (flat is null ? null : ModelSearch.Find(new(flat, rows), trend!.Start(flat), options.Cancellation))
            ?? (around is null ? null : ModelSearch.Find(around, new double[around.Model.Dimension], options.Cancellation));
    }
}
