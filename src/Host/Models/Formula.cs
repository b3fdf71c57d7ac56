using System.Globalization;
using System.Text.RegularExpressions;

namespace Tailfit.Host;

/// <summary>The terms on which one parameter depends.</summary>
/// <param name="Parameter">The parameter's name or role.</param>
/// <param name="Free">The terms whose coefficients are estimated.</param>
/// <param name="Ties">The terms whose coefficients are given.</param>
internal sealed partial record Formula(string Parameter, Term[] Free, Formula.Tie[] Ties)
{
    public IEnumerable<Term> Terms => Free.Concat(Ties.Select(tie => tie.Term));

    /// <exception cref="InputException">The text is no formula.</exception>
    public static Formula Parse(string text)
    {
        if (text.Split('~', StringSplitOptions.TrimEntries) is not [[_, ..] parameter, var right]
            || (right.Split('+', StringSplitOptions.TrimEntries) is var parts && parts.Contains("")))
        {
            throw new InputException($"'{text}' is not a model. Write it as in --model 'location ~ year + soi'.");
        }

        ILookup<bool, string> isTied = parts.Where(part => part != "1").Distinct().ToLookup(part => Product().IsMatch(part));
        var formula = new Formula(parameter, [.. isTied[false].Select(Term.Parse).Distinct()], [.. isTied[true].Select(ParseTie)]);
        return formula.Terms.CountBy(term => term).FirstOrDefault(count => count.Value > 1).Key is { } twice
            ? throw new InputException($"{twice.Name} stands twice in '{text}'. Give its coefficient or have it estimated, but not both.")
            : formula;
    }

    public static bool IsScale(Parameter parameter) => parameter.Role is not (ParameterRole.Location or ParameterRole.Shape);

    /// <summary>
    /// The position of the parameter in a family, or −1. So that families can be compared, "location" and "scale" also stand
    /// for the parameter with that role. A family without a location has its scale moved instead, as life tests do.
    /// </summary>
    public int IndexIn(IFamily family)
    {
        int Only(Func<Parameter, bool> test) => family.Parameters.Where(test).ToArray() is [var only] ? family.IndexOf(only.Name) : -1;
        return family.IndexOf(Parameter) is >= 0 and int named ? named
            : Parameter == "location" && Only(parameter => parameter.Role == ParameterRole.Location) is >= 0 and int location ? location
            : Parameter is "location" or "scale" ? Only(IsScale) : -1;
    }

    private static Tie ParseTie(string text)
    {
        GroupCollection groups = Product().Match(text).Groups;
        return new(Term.Parse(groups["term"].Value), double.Parse(groups["factor"].Value, CultureInfo.InvariantCulture), groups["divisor"] is { Success: true } name ? name.Value : null);
    }

    [GeneratedRegex(@"^(?<factor>-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE]-?[0-9]{1,2})?)\s*(/\s*(?<divisor>\w+)\s*)?\*\s*(?<term>.+)$")]
    private static partial Regex Product();

    /// <summary>A term whose coefficient is a number, or a number over another parameter, as in "-1/shape * log(length)".</summary>
    internal sealed record Tie(Term Term, double Factor, string? Divisor);
}
