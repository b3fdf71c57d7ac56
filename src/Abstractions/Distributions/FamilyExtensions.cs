namespace Tailfit.Abstractions;

/// <summary>Creates members of a family, and finds its parameters by name.</summary>
public static class FamilyExtensions
{
    /// <summary>The member with these parameters.</summary>
    /// <exception cref="InputException">The parameters define no distribution.</exception>
    public static IDistribution Create(this IFamily family, params ReadOnlySpan<double> parameters) =>
        family.TryCreate(parameters) ?? throw new InputException(WhyInvalid(family, parameters.ToArray()));

    /// <summary>The member with these named parameters.</summary>
    /// <exception cref="InputException">A name is missing or unknown, or the parameters define no distribution.</exception>
    public static IDistribution Create(this IFamily family, IReadOnlyDictionary<string, double> parameters)
    {
        if (parameters.Keys.FirstOrDefault(name => family.IndexOf(name) < 0) is { } unknown)
        {
            throw new InputException($"{family.Id} has no parameter '{unknown}'. Its parameters are {Names(family)}.");
        }

        if (family.Parameters.FirstOrDefault(parameter => !parameters.ContainsKey(parameter.Name)) is { } missing)
        {
            throw new InputException($"{family.Id} needs a value for '{missing.Name}'. Its parameters are {Names(family)}.");
        }

        IDistribution member = family.Create([.. family.Parameters.Select(parameter => parameters[parameter.Name])]);
        (double lower, double upper) = (member.Quantile(0.25), member.Quantile(0.75));
        return lower <= upper ? member : throw new InputException($"{family.Id} gives the quartiles {Text.Number(lower, 7)} and "
            + $"{Text.Number(upper, 7)}, so its quantile function does not rise. Run `tailfit plugins check` on its plugin.");
    }

    /// <summary>The position of a parameter, or −1 if the family has none of that name.</summary>
    public static int IndexOf(this IFamily family, string parameter)
    {
        for (int i = 0; i < family.Parameters.Count; i++)
        {
            if (family.Parameters[i].Name == parameter)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The distribution's parameters by name, in the family's order.</summary>
    public static IReadOnlyDictionary<string, double> NamedParameters(this IDistribution distribution)
    {
        IReadOnlyList<Parameter> parameters = distribution.Family.Parameters;
        var named = new OrderedDictionary<string, double>(parameters.Count);
        for (int i = 0; i < parameters.Count; i++)
        {
            named.Add(parameters[i].Name, distribution.Parameters[i]);
        }

        return named;
    }

    private static string Names(IFamily family) => string.Join(", ", family.Parameters.Select(parameter => parameter.Name));

    private static string WhyInvalid(IFamily family, double[] values)
    {
        if (values.Length != family.Parameters.Count)
        {
            return $"{family.Id} takes {Text.Count(family.Parameters.Count, "parameter")} ({Names(family)}), not {values.Length}.";
        }

        foreach ((Parameter parameter, double value) in family.Parameters.Zip(values))
        {
            if (!parameter.Allows(value))
            {
                return $"{family.Id}: {parameter.Name} = {Text.Number(value, 6)} is not allowed. It must lie "
                    + $"{(parameter.IncludesEnds ? "" : "strictly ")}between {Text.Number(parameter.Domain.Lower)} "
                    + $"and {Text.Number(parameter.Domain.Upper)}.";
            }
        }

        return $"{family.Id} has no member with the parameters ({string.Join(", ", values.Select(v => Text.Number(v, 6)))}): "
            + "together they lie outside its valid region.";
    }
}
