namespace Tailfit.Numerics;

/// <summary>
/// What a <see cref="LikelihoodSearch"/> maximizes in place of the likelihood. It must be smooth, and need the support to
/// cover the data.
/// </summary>
/// <param name="Method">The method's id, for messages.</param>
/// <param name="Name">What messages call the criterion: "product of spacings".</param>
/// <param name="For">
/// Makes the criterion for a sample, which may be the data in other units. It should be on the scale of a log-likelihood, and
/// is called from one thread.
/// </param>
public sealed record SearchCriterion(string Method, string Name, Func<Sample, Func<IDistribution, double>> For);
