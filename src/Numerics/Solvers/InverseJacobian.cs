namespace Tailfit.Numerics;

/// <summary>The inverse of a matrix of slopes, held as its rows. It is not finite if the matrix is singular.</summary>
internal readonly record struct InverseJacobian(Triple First, Triple Second, Triple Third)
{
    public static InverseJacobian FromColumns(Triple x, Triple y, Triple z)
    {
        double perDeterminant = 1 / x.Dot(y.Cross(z));
        return new(perDeterminant * y.Cross(z), perDeterminant * z.Cross(x), perDeterminant * x.Cross(y));
    }

    /// <summary>The change of the unknowns that changes the residuals by this much.</summary>
    public Triple Solve(Triple change) => new(First.Dot(change), Second.Dot(change), Third.Dot(change));
}
