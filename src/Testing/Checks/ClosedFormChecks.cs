using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>What a family states about itself agrees with what its quantile function implies.</summary>
internal static class ClosedFormChecks
{
    private const string Source = "the quantile function";

    public static void TailExponents(Trial trial)
    {
        TailExponents stated = trial.Member.TailExponents;
        Interval support = trial.Member.Support;
        foreach ((int side, string name, double exponent, double end) in
            new[] { (-1, "lower", stated.Lower, support.Lower), (1, "upper", stated.Upper, support.Upper) })
        {
            trial.LeavePoint();
            Require(exponent == 0 || (exponent > 0 && double.IsFinite(end)) || (exponent < 0 && double.IsInfinity(end)),
                $"the {name} tail exponent is {exponent}, but that end of the support is {end}");

            // The local exponent may approach its limit slowly, so its drift over the last doubling is allowed for.
            double local = double.NaN, drift = double.NaN, reach = 0;
            for (double logit = 1.5; logit < 400 && LocalExponent(trial, side, logit) is { } next; logit *= 2)
            {
                (local, drift, reach) = (next, Math.Abs(next - local), logit);
            }

            if (reach >= 6)
            {
                trial.At(Probability.FromLogit(side * reach));
                Agree($"the {name} tail exponent", exponent, Source, local, 0.02 + (5 * drift));
            }
        }
    }

    public static void Moments(Trial trial)
    {
        static double[] List(Moments moments) => [moments.Mean, moments.Variance, moments.Skewness, moments.Kurtosis];
        double[] stated = List(trial.Member.Moments()), derived = List(new DerivedMember(trial.Member).Moments());
        string[] names = ["the mean", "the variance", "the skewness", "the kurtosis"];
        TailExponents tails = trial.Member.TailExponents;
        for (int order = 1; order <= 4; order++)
        {
            double value = stated[order - 1], expected = derived[order - 1];
            Require(double.IsNaN(value) != tails.HasMoment(order),
                $"{names[order - 1]} is {value}, but by the tail exponents it {(tails.HasMoment(order) ? "exists" : "does not exist, and must be NaN")}");

            // A moment that barely exists lies mostly beyond the reach of quadrature.
            if (order * Math.Min(tails.Lower, tails.Upper) > -0.8)
            {
                double unit = order == 1 ? trial.Spread : order == 2 ? 0 : 1;
                Agree(names[order - 1], value, Source, expected, 1e-6 * (unit + Math.Abs(expected)));
            }
        }
    }

    public static void LMoments(Trial trial)
    {
        var derived = new DerivedMember(trial.Member);
        TailExponents tails = derived.TailExponents;
        foreach (Trim trim in (Trim[])[default, new(1, 1), new(0, 2)])
        {
            double[] expected = derived.LMoments(6, trim);
            bool isWithinReach = Math.Min(tails.Lower + trim.Lower, tails.Upper + trim.Upper) > -0.8;

            // A closed form may serve some counts only.
            for (int count = trim == default ? 1 : 6; count <= 6; count++)
            {
                double[] stated = trial.Member.LMoments(count, trim);
                Require(stated.Length == count, $"LMoments({count}) gives {stated.Length} values");
                for (int r = 0; r < count && isWithinReach; r++)
                {
                    string name = $"{(r < 2 ? "l" : "t")}{r + 1}{(trim == default ? "" : $" with the trimming ({trim.Lower}, {trim.Upper})")}";
                    Agree(name, stated[r], Source, expected[r], 1e-6 * (r < 2 ? expected[1] : 1));
                }
            }
        }
    }

    public static void Roles(Trial trial)
    {
        IFamily family = trial.Member.Family;
        foreach ((double shift, double factor) in new[] { ParameterSets.Possible(family, 7, 1),
            ParameterSets.Possible(family, 0, 0.03) })
        {
            IDistribution? moved = family.TryCreate(ParameterSets.Rescale(family, trial.Member.Parameters.ToArray(), shift, factor));
            string change = $"{Text.Number(shift)} + {Text.Number(factor)} x";
            Require(moved is not null, $"by the parameters' roles, {change} has parameters that define no member");
            foreach (Probability p in trial.Grid(7))
            {
                double x = trial.Member.Quantile(p);
                Agree($"by the parameters' roles, the quantile of {change}", moved.Quantile(p), Source, shift + (factor * x),
                    1e5 * ((factor * trial.Rounding(x)) + (1e-14 * shift)));
            }
        }
    }

    // From the ratio of two successive steps of Q in the logit; null where they overflow or are lost in rounding.
    private static double? LocalExponent(Trial trial, int side, double logit)
    {
        double At(double z) => trial.Member.Quantile(trial.At(Probability.FromLogit(side * z)));
        double inner = At(logit - 0.5), middle = At(logit), outer = At(logit + 0.5);
        bool isResolved = Math.Min(Math.Abs(outer - middle), Math.Abs(middle - inner)) > 1e5 * trial.Rounding(outer);
        return isResolved && At(logit + 1e-4) != middle ? 2 * Math.Log((middle - inner) / (outer - middle)) : null;
    }
}
