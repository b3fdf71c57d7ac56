namespace Tailfit.Numerics;

/// <summary>A lambda family by L-moments or TL-moments: Asquith (2007); Mahdi and Cadogan (2013).</summary>
internal sealed class LambdaLMomentFitter(LambdaForm form, bool trimmed) : LMomentFitter(form.Family.Id, trimmed)
{
    protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options) =>
        LambdaMatching.Solve(new LMomentEquations(form, Trimming(options)), this, family, lmoments, sample, options);
}
