namespace Tailfit.Testing;

/// <summary>The parameter values at which a family is checked.</summary>
internal static class ParameterSets
{
    public const int Wanted = 8;
    private const int RemoteSets = 100;
    private const double GoldenSection = 0.6180339887498949;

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

    /// <summary>
    /// Values near those of the first and the last member, each moved by another amount, since a formula that swaps two
    /// parameters is right where they are equal, and one that inverts a parameter is right at 1. Then shapes of the sign that
    /// no member has, where a formula may have another branch.
    /// </summary>
    public static IEnumerable<double[]> Uneven(IFamily family, IReadOnlyList<IDistribution> members)
    {
        double[] Moved(IDistribution member, int direction) => [.. family.Parameters.Select((parameter, i) =>
        {
            double value = member.Parameters[i];
            double step = direction * (0.05 + (0.1 * ((i + 1) * GoldenSection % 1))) * Math.Max(Math.Abs(value), 0.3);
            return ((double[])[value + step, value - step, value + (step / 10), value - (step / 10)]).FirstOrDefault(parameter.Allows, value);
        })];

        double[] first = Moved(members[0], 1);
        yield return first;
        yield return Moved(members[^1], -1);
        double[] mirrored = [.. family.Parameters.Select((parameter, i) =>
            parameter.Role == ParameterRole.Shape && members.All(member => member.Parameters[i] * first[i] >= 0)
                && -Math.CopySign(Math.Min(Math.Abs(first[i]), 0.15), first[i]) is var other && parameter.Allows(other) ? other : first[i])];
        if (!mirrored.SequenceEqual(first))
        {
            yield return mirrored;
        }
    }

    /// <summary>Values from all over the domains. Not all need be valid.</summary>
    public static IEnumerable<double[]> Remote(IFamily family)
    {
        var random = new RandomSource();
        double Any(Parameter parameter)
        {
            (double lower, double upper) = parameter.Domain;
            double share = random.NextUniform(), distance = Math.Exp(6 * (share - 0.5));
            return double.IsFinite(upper - lower) ? double.Lerp(lower, upper, share)
                : double.IsFinite(lower) ? lower + distance
                : double.IsFinite(upper) ? upper - distance
                : Math.Sinh(6 * (share - 0.5));
        }

        return Enumerable.Range(0, RemoteSets).Select(_ => family.Parameters.Select(Any).ToArray());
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
