namespace Tailfit.Testing;

/// <summary>The parameter values at which a family is checked.</summary>
internal static class ParameterSets
{
    public const int Wanted = 8;

    /// <summary>The first value of every parameter, then the second, and so on, and then mixtures. Not all need be valid.</summary>
    public static IEnumerable<double[]> Of(IFamily family)
    {
        int locations = 0;
        IReadOnlyList<double>[] choices = [.. family.Parameters.Select(parameter => parameter.Typical.Count > 0
            ? parameter.Typical
            : Defaults(parameter, parameter.Role == ParameterRole.Location ? locations++ : 0))];
        int longest = choices.Select(values => values.Count).Append(2).Max();
        var random = new RandomSource();
        var seen = new List<double[]>();
        for (int i = 0; i < 500; i++)
        {
            double[] set = [.. choices.Select(values =>
                values[i < longest ? i % values.Count : (int)(random.NextUniform() * values.Count)])];
            if (i < longest || !seen.Exists(other => other.SequenceEqual(set)))
            {
                seen.Add(set);
                yield return set;
            }
        }
    }

    /// <summary>The parameters after the data x become shift + factor·x, as far as the family's roles can take that up.</summary>
    public static double[] Rescale(IFamily family, double[] values, double shift, double factor)
    {
        (shift, factor) = Possible(family, shift, factor);
        return [.. family.Parameters.Zip(values, (parameter, value) => parameter.Rescale(value, shift, factor))];
    }

    public static (double Shift, double Factor) Possible(IFamily family, double shift, double factor)
    {
        int locations = family.Parameters.Count(parameter => parameter.Role == ParameterRole.Location);
        int scales = family.Parameters.Count(parameter => parameter.Role != ParameterRole.Shape) - Math.Min(1, locations);
        return (locations > 0 ? shift : 0, scales > 0 ? factor : 1);
    }

    // Several locations, such as two ends, come in ascending order.
    private static double[] Defaults(Parameter parameter, int earlierLocations)
    {
        double usual = parameter.Role is ParameterRole.Scale or ParameterRole.InverseScale ? 1 : earlierLocations;
        (double lower, double upper) = parameter.Domain;
        return parameter.Role != ParameterRole.Shape && parameter.Allows(usual) ? [usual]
            : double.IsFinite(upper - lower) ? [.. ((double[])[0.5, 0.3, 0.7]).Select(share => double.Lerp(lower, upper, share))]
            : double.IsFinite(lower) ? [lower + 2, lower + 5, lower + 0.8]
            : double.IsFinite(upper) ? [upper - 2, upper - 5, upper - 0.8]
            : [0.1, -0.2, 0, 0.4];
    }
}
