namespace Tailfit.Host;

/// <summary>The terms on which one parameter depends.</summary>
internal sealed record Formula(string Parameter, Term[] Terms)
{
    /// <exception cref="InputException">The text is no formula.</exception>
    public static Formula Parse(string text) =>
        text.Split('~', StringSplitOptions.TrimEntries) is [[_, ..] parameter, var right]
        && right.Split('+', StringSplitOptions.TrimEntries) is var terms && !terms.Contains("")
            ? new(parameter, [.. terms.Where(term => term != "1").Select(Term.Parse).Distinct()])
            : throw new InputException($"'{text}' is not a model. Write it as in --model 'location ~ year + soi'.");

    public static bool IsScale(Parameter parameter) => parameter.Role is not (ParameterRole.Location or ParameterRole.Shape);

    /// <summary>
    /// The position of the parameter in a family, or −1. So that families can be compared, "location" and "scale" also stand
    /// for the parameter with that role. A family without a location has its scale moved instead, as life tests do.
    /// </summary>
    public int IndexIn(IFamily family)
    {
        int Only(Func<Parameter, bool> test) => family.Parameters.Where(test).ToArray() is [var only] ? family.IndexOf(only.Name) : -1;
        int named = family.IndexOf(Parameter), location = Only(parameter => parameter.Role == ParameterRole.Location);
        return named >= 0 ? named : Parameter == "location" && location >= 0 ? location : Parameter is "location" or "scale" ? Only(IsScale) : -1;
    }
}
