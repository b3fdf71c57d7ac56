using System.Runtime.Intrinsics;

namespace Tailfit.Families.Tests;

public enum Fault
{
    None,
    NoMember,
    ThrowsOnCreation,
    FallingQuantile,
    NaNQuantile,
    ThrowsInTail,
    LosesUpperTail,
    CdfForgetsScale,
    DensityOffByConstant,
    WrongSlope,
    WrongVectorForm,
    BiasedDraws,
    UnseededDraws,
    WrongExponent,
    WrongVariance,
    WrongLKurtosis,
    WrongRole,
    BiasedFit,
    RoughFit,
    NeverFits,
    IgnoresFixedValues,
    SharedScratch,
    SharedScratchInFit,
}

/// <summary>The logistic family and its L-moment fit, with one deliberate fault.</summary>
internal sealed class FaultyPlugin(Fault fault) : IPlugin
{
    private readonly Fault fault = fault;
    private volatile object scratch;
    private volatile bool hasRaced;
    private Thread firstThread;

    public string Name => "Faulty";

    public IEnumerable<IFamily> Families =>
    [
        new Family(
            "faulty",
            "Faulty",
            [Parameter.Location(),
                Parameter.Scale() with { Role = fault == Fault.WrongRole ? ParameterRole.InverseScale : ParameterRole.Scale }],
            (family, values) => fault switch
            {
                Fault.NoMember => null,
                Fault.ThrowsOnCreation => throw new InvalidOperationException("Broken."),
                _ => new Member(this, family, values),
            }),
    ];

    public IEnumerable<IFitter> Fitters => [new Matcher(this)];

    private double Error(Fault which, double size) => fault == which ? size : 0;

    // Passes the value through a shared field. Once several threads run, one waits there until another overwrites it,
    // so that the race happens on every run.
    private double Through(Fault which, double value)
    {
        if (fault != which || hasRaced || (firstThread ??= Thread.CurrentThread) == Thread.CurrentThread)
        {
            return value;
        }

        scratch = value;
        double seen = value;
        SpinWait.SpinUntil(() => hasRaced || (seen = (double)scratch) != value, TimeSpan.FromSeconds(30));
        hasRaced = true;
        return seen;
    }

    private sealed class Member(FaultyPlugin plugin, IFamily family, double[] values) : Distribution(family, values)
    {
        private readonly double location = values[0], scale = values[1];

        public override TailExponents TailExponents => new(0, plugin.Error(Fault.WrongExponent, -0.1));

        public override Moments Moments() =>
            new(location, (Math.Pow(Math.PI * scale, 2) / 3) + plugin.Error(Fault.WrongVariance, 1e-3), 0, 4.2);

        public override void Draw(RandomSource random, Span<double> draws)
        {
            base.Draw(plugin.fault == Fault.UnseededDraws ? new RandomSource(Random.Shared.NextInt64()) : random, draws);
            foreach (ref double draw in draws)
            {
                draw += plugin.Error(Fault.BiasedDraws, scale / 2);
            }
        }

        protected override double QuantileCore(Probability p) => location + (scale * plugin.fault switch
        {
            Fault.FallingQuantile when p.Lower is > 0.6 and < 0.7 => p.Logit - 0.2,
            Fault.NaNQuantile when p.Upper < 1e-9 => double.NaN,
            Fault.ThrowsInTail when p.Lower is > 0 and < 1e-9 => throw new InvalidOperationException("Broken."),
            Fault.LosesUpperTail => Math.Log(p.Lower / (1 - p.Lower)),
            _ => p.Logit,
        });

        protected override double QuantileDensityCore(Probability p) =>
            (scale + plugin.Error(Fault.WrongSlope, 1e-4)) / (p.Lower * p.Upper);

        protected override Probability TailsCore(double x) =>
            Probability.FromLogit((x - location) / (plugin.fault == Fault.CdfForgetsScale ? 1 : scale));

        protected override double LogDensityCore(double x) => plugin.Error(Fault.DensityOffByConstant, 1e-4)
            + Math.Log(Cdf(x) * Survival(x) / (x == Quantile(0.5 / 200) ? plugin.Through(Fault.SharedScratch, scale) : scale));

        protected override Vector512<double> LogDensityCore(Vector512<double> x) =>
            base.LogDensityCore(x) + Vector512.Create(plugin.Error(Fault.WrongVectorForm, 1e-4));

        protected override double[] LMomentsCore(int count, Trim trim) => count == 4 && trim == default
            ? [location, scale, 0, (1.0 / 6) + plugin.Error(Fault.WrongLKurtosis, 1e-4)]
            : base.LMomentsCore(count, trim);
    }

    private sealed class Matcher(FaultyPlugin plugin)
        : LMomentFitter("faulty", abilities: plugin.fault == Fault.IgnoresFixedValues ? FitterAbilities.FixedParameters : FitterAbilities.None)
    {
        public override int Order(IFamily family, FitOptions options) => 2;

        protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample sample, FitOptions options)
        {
            double error = plugin.Error(Fault.RoughFit, 0.01) + plugin.Error(Fault.BiasedFit, sample is null ? 0 : 0.2);
            double scale = sample?.Count < 100 ? plugin.Through(Fault.SharedScratchInFit, lmoments[1]) : lmoments[1];
            return plugin.fault == Fault.NeverFits
                ? FitOutcome.NoSolution("Never.")
                : Solution(family, lmoments[0], scale * (1 + error));
        }
    }
}
