namespace Tailfit.Abstractions;

/// <summary>The cells of one row of a table, in the order in which their columns were asked for.</summary>
/// <param name="Line">The row's line in its file, from 1, for messages.</param>
/// <param name="Numbers">NaN for a missing value, and infinite for a cell such as "inf".</param>
/// <param name="Texts">Without quotes and padding.</param>
public sealed record InputRow(long Line, IReadOnlyList<double> Numbers, IReadOnlyList<string> Texts);
