namespace Tailfit.Host;

/// <summary>A model's options, read and checked before any data are touched.</summary>
internal sealed class ModelPlan
{
    private const int LongestLife = 1000;

    /// <exception cref="InputException">The options cannot be used.</exception>
    public ModelPlan(ModelOptions options)
    {
        Formulas = [.. options.Formulas.Select(Formula.Parse)];
        Terms = [.. Formulas.SelectMany(formula => formula.Terms).Distinct()];
        Life = options.DesignLife;
        string[] covariates = [.. Terms.Select(term => term.Covariate).Distinct()];
        if (Formulas.CountBy(formula => formula.Parameter).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new InputException($"There are two models for {twice}. Join their terms with +.");
        }

        if (options.At.SelectMany(at => at.Keys).Concat(Life is null ? [] : [Life.Covariate]).FirstOrDefault(name => !covariates.Contains(name)) is { } unused)
        {
            throw new InputException($"'{unused}' is not a covariate of the model"
                + (covariates.Length > 0 ? $", which uses {string.Join(", ", covariates)}." : ". Give one with --model."));
        }

        if (Life is not (null or { Risk: > 0 and < 1 }) || (long?)Life?.Last - Life?.First is < 0 or >= LongestLife)
        {
            throw new InputException($"A design life needs a risk strictly between 0 and 1, and from 1 to {LongestLife} years, the first given first.");
        }

        At = options.At.Count > 0 ? [.. options.At] : [Life is null ? [] : new Dictionary<string, double> { [Life.Covariate] = Life.Last }];
        if (covariates.FirstOrDefault(name => !At.All(at => at.ContainsKey(name))) is { } missing)
        {
            throw new InputException($"With this model a design value depends on {missing}. Say where it is wanted, as in "
                + $"--at {string.Join(',', covariates.Select(name => name + "=VALUE"))}.");
        }

        Years = Life is null ? [] :
        [
            .. Enumerable.Range(Life.First, Life.Last - Life.First + 1).Select(year => new Dictionary<string, double>(At[0]) { [Life.Covariate] = year }),
        ];
        _ = At.Concat(Years).Sum(at => Terms.Sum(term => term.At(at[term.Covariate])));
    }

    /// <summary>The plan of a series that has only entry ages.</summary>
    public static ModelPlan WithoutTerms { get; } = new(new([]));

    public Formula[] Formulas { get; }

    public Term[] Terms { get; }

    /// <summary>At least one set. Without terms it is empty, and without --at it is the last year of the design life.</summary>
    public IReadOnlyDictionary<string, double>[] At { get; }

    public DesignLife? Life { get; }

    /// <summary>The covariates in each year of the design life.</summary>
    public IReadOnlyDictionary<string, double>[] Years { get; }

    public static string Spell(IReadOnlyDictionary<string, double> at) => string.Join(", ", at.Select(pair => $"{pair.Key} = {Text.Number(pair.Value, 8)}"));
}
