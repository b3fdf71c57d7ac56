namespace Tailfit.Host;

/// <summary>The covariance of a fit's estimates, from the theory that suits its method.</summary>
internal static class StandardErrors
{
    public static Covariance CovarianceOf(FittedModel model) => model.Fitter switch
    {
        ICovarianceSource own => own.Covariance(model),
        { Method: Methods.MaximumLikelihood } => ObservedInformation.Covariance(model),
        LMomentFitter => LMomentInfluence.Covariance(model),
        _ => Covariance.Withheld($"There is no formula for the standard errors of {model.Fitter.Method}. The bootstrap gives intervals."),
    };

    /// <summary>With the errors of named estimates, from vectors whose products are their covariances. A null name is a fixed parameter.</summary>
    public static FitResult FromDeviations(FitResult fit, string?[] names, double[][] deviations) => fit with
    {
        StandardErrors = Copies.Of(names.Index().Where(own => own.Item is not null)
            .Select(own => KeyValuePair.Create(own.Item!, ShortVector.Norm(deviations[own.Index])))),
        Covariance = Covariance.Of([.. deviations.Select(row => Array.ConvertAll(deviations, other => ShortVector.Dot(row, other)))]),
    };

    public static FitResult Add(FitResult fit, FittedModel model)
    {
        Covariance covariance = CovarianceOf(model);
        if (covariance.Matrix is not { } matrix)
        {
            return fit with { Covariance = covariance };
        }

        IReadOnlyList<Parameter> parameters = model.Distribution.Family.Parameters;
        IReadOnlyDictionary<string, double> errors =
            Copies.Of(model.FreeParameters().Select(i => KeyValuePair.Create(parameters[i].Name, Math.Sqrt(matrix[i][i]))));
        return errors.Values.All(double.IsFinite)
            ? fit with { Covariance = covariance, StandardErrors = errors }
            : fit with { Covariance = Covariance.Withheld("The variance of an estimate is not a finite positive number.") };
    }
}
