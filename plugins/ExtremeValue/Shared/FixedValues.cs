namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The parameters that need no estimate, as a <see cref="HoskingForm"/> sees them; NaN for those that do.</summary>
/// <param name="Location">The location times <see cref="HoskingForm.Sign"/>.</param>
/// <param name="Scale">The family's own scale.</param>
/// <param name="K">Hosking's shape.</param>
internal readonly record struct FixedValues(double Location, double Scale, double K);
