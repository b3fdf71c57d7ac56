namespace Tailfit.Abstractions;

/// <summary>A fitter that can work from given statistics instead of data.</summary>
public interface IStatisticsMatcher : IFitter
{
    /// <summary>Finds every member with these statistics, which come in the order that <see cref="Methods"/> gives.</summary>
    FitOutcome Match(IFamily family, ReadOnlySpan<double> targets, FitOptions options);
}
