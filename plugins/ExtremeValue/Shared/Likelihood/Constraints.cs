namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// Known quantities that tie the centre or the steepness of an <see cref="Estimate"/> to its curvature; NaN if free.
/// </summary>
/// <param name="Location">Hosking's location, which gives the centre.</param>
/// <param name="Scale">Hosking's scale, which gives the steepness from the centre.</param>
/// <param name="PowerScale">The distance from the end point to Hosking's location, which gives the centre.</param>
/// <param name="K">The shape, other than 0, which gives the steepness.</param>
internal readonly record struct Constraints(double Location, double Scale, double PowerScale, double K);
