namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>What several tests ask of a model.</summary>
internal static class ModelExtensions
{
    /// <summary>The member of the same shape with location 0 and scale 1.</summary>
    public static IDistribution StandardMember(this IDistribution distribution)
    {
        Standardization units = Standardization.For(distribution);
        double[] values = distribution.Parameters.ToArray();
        for (int i = 0; i < values.Length; i++)
        {
            // Rounding makes the scale exactly 1, so that equal shapes give equal members.
            Parameter parameter = distribution.Family.Parameters[i];
            values[i] = parameter.Role == ParameterRole.Shape ? values[i] : Math.Round(units.Apply(parameter, values[i]), 13);
        }

        return distribution.Family.TryCreate(values) ?? distribution;
    }

    /// <summary>The member with one parameter changed, or null if there is none.</summary>
    public static IDistribution? With(this IDistribution distribution, int parameter, double value)
    {
        double[] values = distribution.Parameters.ToArray();
        values[parameter] = value;
        return distribution.Family.TryCreate(values);
    }

    /// <summary>An estimated parameter that changes more than location and scale, or null if there is none.</summary>
    public static Parameter? EstimatedShape(this FittedModel model)
    {
        IReadOnlyList<Parameter> parameters = model.Distribution.Family.Parameters;
        bool hasThirdUnit = parameters.Count(parameter => parameter.Role != ParameterRole.Shape) > 2;
        return parameters.LastOrDefault(
            parameter => (hasThirdUnit || parameter.Role == ParameterRole.Shape) && !model.Options.Fixed.ContainsKey(parameter.Name));
    }

    /// <summary>Why a test of complete samples cannot be used, or null if it can.</summary>
    public static string? WhyNotComplete(this FittedModel model, string test, int fewest) =>
        !model.Sample.IsComplete
            ? $"{test} needs complete data, and {model.Sample.CensoredCount} of the {model.Sample.Count} units are censored. Use ad."
            : model.Sample.Count < fewest ? $"{test} needs at least {fewest} values, and the sample has {model.Sample.Count}."
            : null;
}
