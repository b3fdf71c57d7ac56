namespace Tailfit.Reports;

/// <summary>Fits without a solution that ended the same way for the same reason.</summary>
internal sealed record Unsolved(FitStatus Status, string? Reason, IReadOnlyList<FitResult> Fits)
{
    public static IEnumerable<Unsolved> Among(IEnumerable<FitResult> fits) =>
        fits.Where(fit => fit.Status != FitStatus.Ok).GroupBy(fit => fit.Status.Word() + fit.Reason)
            .Select(same => new Unsolved(same.First().Status, same.First().Reason, [.. same]));

    /// <summary>How a fit ended, in words.</summary>
    public static string Outcome(FitStatus status) => status.Word().Replace('-', ' ');
}
