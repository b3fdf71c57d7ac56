namespace Tailfit.Numerics;

/// <summary>Reads the coefficients of a model's result.</summary>
internal static class Coefficients
{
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
}
