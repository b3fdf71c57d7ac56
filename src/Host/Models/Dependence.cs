namespace Tailfit.Host;

/// <summary>The terms of one free parameter, by their positions in the <see cref="TermTable"/>.</summary>
/// <param name="Free">Those whose coefficients are estimated.</param>
/// <param name="Ties">Those whose coefficient is Factor over the parameter at Divisor, or just Factor if that is −1.</param>
internal sealed record Dependence(int[] Free, (int Term, double Factor, int Divisor)[] Ties)
{
    public static Dependence None { get; } = new([], []);

    /// <summary>The free terms, and then the tied ones.</summary>
    public int[] Terms { get; } = Ties.Length == 0 ? Free : [.. Free, .. Ties.Select(tie => tie.Term)];

    /// <summary>For each of the family's parameters its terms, or null if it is fixed.</summary>
    /// <exception cref="InputException">The family lacks a parameter of the model, or that parameter is fixed.</exception>
    public static Dependence?[] Of(IFamily family, Formula[] formulas, TermTable table, FitOptions options)
    {
        int Known(int index, string name) => index >= 0 ? index : throw new InputException(
            $"{family.Id} has no parameter '{name}'. Its parameters are {string.Join(", ", family.Parameters.Select(parameter => parameter.Name))}.");
        Dependence?[] all = [.. family.Parameters.Select(parameter => options.Fixed.ContainsKey(parameter.Name) ? null : None)];
        foreach (Formula formula in formulas)
        {
            int index = Known(formula.IndexIn(family), formula.Parameter);
            Dependence earlier = all[index] ?? throw new InputException($"{formula.Parameter} is fixed, so it cannot have a model.");
            all[index] = new([.. earlier.Free.Union(table.IndicesOf(formula.Free))],
            [
                .. earlier.Ties,
                .. formula.Ties.Select(tie => (Array.IndexOf(table.Terms, tie.Term), tie.Factor, tie.Divisor is { } name ? Known(family.IndexOf(name), name) : -1)),
            ]);
            if (earlier != None && all[index]!.Terms.Distinct().Count() < all[index]!.Terms.Length)
            {
                throw new InputException($"Two of the models are for {family.Id}'s {family.Parameters[index].Name}, and tie the same term.");
            }
        }

        foreach ((_, _, int divisor) in all.SelectMany(own => own?.Ties ?? []))
        {
            if (divisor >= 0 && all[divisor] is { Terms.Length: > 0 })
            {
                throw new InputException($"A coefficient is tied to {family.Parameters[divisor].Name}, which therefore cannot have terms of its own.");
            }
        }

        return all;
    }
}
