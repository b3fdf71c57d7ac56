namespace Tailfit.Numerics;

/// <summary>Where a local search begins: the origin of these coordinates, and the criterion there.</summary>
internal sealed record StartingPoint(LocalCoordinates Local, double Value)
{
    /// <summary>The start at the member or, if that misses some of the data, at one like it that does not; or null.</summary>
    public static StartingPoint? At(ShapeSpace space, Objective objective, IDistribution member)
    {
        // Moving one end point out can bring the other in.
        IDistribution? moved = member;
        for (int attempt = 0; attempt < 2 && moved is not null; attempt++)
        {
            var local = new LocalCoordinates(space, objective, moved, LocalCoordinates.AnchorsFor(space, objective, moved));
            if (local.Value(local.Origin) is double value && double.IsFinite(value))
            {
                return new(local, value);
            }

            moved = local.Member(local.Origin);
        }

        return null;
    }
}
