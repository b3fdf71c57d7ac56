namespace Tailfit.Reports;

/// <summary>A parameter or a coefficient, with its uncertainty.</summary>
/// <param name="Name">Its name, which shows a coefficient's link.</param>
/// <param name="Value">The estimate.</param>
/// <param name="IsFixed">Whether it was given and not estimated.</param>
/// <param name="StandardError">Null if it has none.</param>
/// <param name="Interval">Null if it has none.</param>
internal sealed record ParameterRow(string Name, double Value, bool IsFixed, double? StandardError, Interval? Interval)
{
    /// <summary>The estimates that the errors and intervals concern: a model's coefficients, or else the parameters.</summary>
    public static List<ParameterRow> Of(FitResult fit) =>
        Of(fit, fit.Coefficients.Count > 0 && !fit.Parameters.Keys.Any(fit.StandardErrors.ContainsKey) ? fit.Coefficients : fit.Parameters);

    /// <summary>The rows for a fit's parameters, or for its coefficients.</summary>
    public static List<ParameterRow> Of(FitResult fit, IReadOnlyDictionary<string, double> values)
    {
        List<ParameterRow> estimates = [];
        foreach ((string key, double value) in values)
        {
            double? error = fit.StandardErrors.TryGetValue(key, out double known) ? known : null;
            Interval? interval = fit.ParameterIntervals.TryGetValue(key, out Interval range) ? range : null;
            estimates.Add(new(fit.EstimateName(key), value, fit.Fixed.Contains(key), error, interval));
        }

        return estimates;
    }
}
