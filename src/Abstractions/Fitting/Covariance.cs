namespace Tailfit.Abstractions;

/// <summary>The sampling covariance of the estimates, or the reason why it is withheld.</summary>
public sealed class Covariance
{
    private Covariance(IReadOnlyList<IReadOnlyList<double>>? matrix, string? reason) => (Matrix, Reason) = (matrix, reason);

    /// <summary>The matrix, in the family's order, with zero rows for fixed parameters. Null when withheld.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Matrix { get; }

    /// <summary>Why the theory does not hold for this fit. Null when there is a matrix.</summary>
    public string? Reason { get; }

    /// <summary>A known covariance.</summary>
    public static Covariance Of(double[][] matrix) => new(matrix, null);

    /// <summary>No covariance, for this reason.</summary>
    public static Covariance Withheld(string reason) => new(null, reason);
}
