namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The parameters that need no estimate, as a <see cref="Form"/> sees them; NaN for those that do.</summary>
/// <param name="Location">The location times <see cref="Form.Sign"/>.</param>
/// <param name="Scale">The family's own scale.</param>
/// <param name="K">Hosking's shape.</param>
internal readonly record struct Known(double Location, double Scale, double K);
