namespace Tailfit.Plugins.ExtremeValue;

/// <summary>A law of maxima, from which the law of minima follows.</summary>
internal abstract class MirrorableDistribution(IFamily family, double[] parameters) : Distribution(family, parameters)
{
    /// <summary>
    /// The mirror image, about the location, of the member that <paramref name="namesake"/> makes of these parameters.
    /// </summary>
    public static Distribution Mirror(
        IFamily family, double[] parameters, Func<IFamily, double[], MirrorableDistribution> namesake) =>
        new Negated(family, parameters, namesake(family, [-parameters[0], .. parameters.AsSpan(1)]));

    // The law of −X. Unlike 2·location − X, a change of sign is exact.
    private sealed class Negated(IFamily family, double[] parameters, MirrorableDistribution original)
        : Distribution(family, parameters)
    {
        public override TailExponents TailExponents => new(original.TailExponents.Upper, original.TailExponents.Lower);

        public override Moments Moments()
        {
            Moments moments = original.Moments();
            return moments with { Mean = -moments.Mean, Skewness = -moments.Skewness };
        }

        protected override Interval SupportCore() => new(-original.Support.Upper, 0 - original.Support.Lower);

        protected override double QuantileCore(Probability p) => -original.QuantileCore(p.Complement);

        protected override double QuantileDensityCore(Probability p) => original.QuantileDensityCore(p.Complement);

        protected override Probability TailsCore(double x) => original.TailsCore(-x).Complement;

        protected override double LogCdfCore(double x) => original.LogSurvivalCore(-x);

        protected override double LogSurvivalCore(double x) => original.LogCdfCore(-x);

        protected override double LogDensityCore(double x) => original.LogDensityCore(-x);

        protected override T QuantileCore<T>(T lower, T upper) => -original.QuantileCore(upper, lower);

        protected override void TailsCore(ReadOnlySpan<double> x, Span<double> lower, Span<double> upper)
        {
            Negate(x, upper);
            original.TailsCore(upper, upper, lower);
        }

        protected override void LogDensityCore(ReadOnlySpan<double> x, Span<double> logDensity)
        {
            // Both kinds of original read a value before they write its result.
            Negate(x, logDensity);
            original.LogDensityCore(logDensity, logDensity);
        }

        private static void Negate(ReadOnlySpan<double> x, Span<double> negated)
        {
            for (int i = 0; i < x.Length; i++)
            {
                negated[i] = -x[i];
            }
        }

        protected override double[] LMomentsCore(int count, Trim trim) =>
            [.. original.LMomentsCore(count, new(trim.Upper, trim.Lower)).Select((value, index) => index % 2 == 0 ? -value : value)];
    }
}
