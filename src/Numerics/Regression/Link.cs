namespace Tailfit.Numerics;

/// <summary>The function of a parameter that is linear in a model's terms. It takes the parameter's domain onto the whole line.</summary>
internal readonly record struct Link(Interval Domain)
{
    public string Name => IsLogit ? "logit" : IsIdentity ? "identity" : "log";

    public bool IsIdentity => double.IsInfinity(Domain.Lower) && double.IsInfinity(Domain.Upper);

    private bool IsLogit => double.IsFinite(Domain.Upper - Domain.Lower);

    /// <summary>The member that a fit's coefficients give at these covariate values; null if there is none.</summary>
    public static IDistribution? Member(IFamily family, FitResult fit, Func<string, double> covariate)
    {
        double[] parameters = [.. family.Parameters.Select(parameter => fit.Parameters[parameter.Name])];
        foreach (IGrouping<string, KeyValuePair<string, double>> own in fit.Coefficients.GroupBy(pair => pair.Key.Split(':', 2)[0]))
        {
            int index = family.IndexOf(own.Key);
            parameters[index] = new Link(family.Parameters[index].Domain).Undo(
                own.Sum(pair => pair.Value * (TermOf(pair.Key) is { } term ? term.At(covariate(term.Covariate)) : 1)));
        }

        return family.TryCreate(parameters);
    }

    /// <summary>The term in a coefficient's name; null for an intercept.</summary>
    public static Term? TermOf(string coefficient) => coefficient.Split(':', 2)[^1] is not "1" and var text ? Term.Parse(text) : null;

    public double Apply(double value) => IsIdentity ? value
        : IsLogit ? Math.Log((value - Domain.Lower) / (Domain.Upper - value))
        : Math.Log(double.IsFinite(Domain.Lower) ? value - Domain.Lower : Domain.Upper - value);

    public double Undo(double linear) => IsIdentity ? linear
        : IsLogit ? Domain.Lower + ((Domain.Upper - Domain.Lower) * Probability.FromLogit(linear).Lower)
        : double.IsFinite(Domain.Lower) ? Domain.Lower + Math.Exp(linear) : Domain.Upper - Math.Exp(linear);
}
