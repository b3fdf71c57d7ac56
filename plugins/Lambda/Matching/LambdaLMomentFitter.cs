namespace Tailfit.Lambda;

/// <summary>A lambda family by L-moments or TL-moments: Asquith (2007); Mahdi and Cadogan (2013).</summary>
internal sealed class LambdaLMomentFitter(IFamily owner, Func<Trim, LMomentEquations> equations, bool trimmed) : LMomentFitter(owner.Id, trimmed)
{
    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options) =>
        LambdaMatching.Solve(equations(Trimming(options)), this, family, lmoments, sample, options);
}
