namespace Tailfit.Lambda;

/// <summary>The inverse of a matrix of slopes, held as its rows. It is not finite if the matrix is singular.</summary>
public readonly record struct InverseJacobian(Triple First, Triple Second, Triple Third)
{
    /// <summary>The inverse of the matrix with these columns.</summary>
    public static InverseJacobian FromColumns(Triple x, Triple y, Triple z)
    {
        double perDeterminant = 1 / x.Dot(y.Cross(z));
        return new(perDeterminant * y.Cross(z), perDeterminant * z.Cross(x), perDeterminant * x.Cross(y));
    }

    /// <summary>
    /// The longest row, leaving out the third of two dimensions. Its size is about 1 / (the least singular value).
    /// </summary>
    internal Triple LongestRow(int dimensions)
    {
        Triple longer = First.Size > Second.Size ? First : Second;
        return dimensions > 2 && Third.Size > longer.Size ? Third : longer;
    }

    /// <summary>The unit vector along which the residuals change least, by one step of inverse iteration.</summary>
    internal Triple Weakest(int dimensions)
    {
        Triple along = Solve(LongestRow(dimensions));
        return 1 / Math.Sqrt(along.Dot(along)) * along;
    }

    /// <summary>The change of the unknowns that changes the residuals by this much.</summary>
    public Triple Solve(Triple change) => new(First.Dot(change), Second.Dot(change), Third.Dot(change));
}
