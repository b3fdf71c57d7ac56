namespace Tailfit.Abstractions;

/// <summary>The draws of one estimate or design value.</summary>
/// <param name="Name">What was drawn.</param>
/// <param name="Chains">Its values in each chain, in the order in which they were drawn.</param>
public sealed record Draws(string Name, IReadOnlyList<IReadOnlyList<double>> Chains);
