namespace Tailfit.Host;

/// <summary>The design-life level of Rootzén and Katz (2013), "Design life level: quantifying risk in a changing climate".</summary>
/// <param name="Covariate">The covariate that counts the years.</param>
/// <param name="First">The first year of service.</param>
/// <param name="Last">The last, which is included.</param>
/// <param name="Risk">The probability that the level is passed at least once in those years.</param>
public sealed record DesignLife(string Covariate, int First, int Last, double Risk);
