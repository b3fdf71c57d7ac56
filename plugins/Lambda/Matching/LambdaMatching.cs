namespace Tailfit.Lambda;

/// <summary>Turns the roots of a method's equations into an outcome: the solutions in order, or where the statistics lie.</summary>
public static class LambdaMatching
{
    /// <summary>The fit to these statistics, which are the sample's if there is one.</summary>
    public static FitOutcome Solve(
        ShapeEquations equations,
        IFitter fitter,
        IFamily family,
        ReadOnlySpan<double> statistics,
        Sample? sample,
        FitOptions options)
    {
        if (equations.WhyImpossible(statistics) is { } impossible)
        {
            return FitOutcome.NoSolution($"{family.Id} has no fit by {fitter.Method}: {impossible}.");
        }

        List<LambdaDistribution> members = equations.Solve(statistics);
        if (members.Count == 0)
        {
            // A bootstrap only counts such outcomes, and has no time for the searches behind a full explanation.
            string where = options.Start is null
                ? WhereAgainstReach(equations, statistics.ToArray())
                : NoMember(equations, statistics.ToArray());
            return FitOutcome.NoSolution($"{family.Id} has no fit by {fitter.Method}: {where}."
                + Solutions.Elsewhere(family, fitter.Method, statistics, sample, options));
        }

        if (sample is not null)
        {
            Trim trim = fitter is LMomentFitter byLMoments ? byLMoments.Trimming(options) : default;
            return Solutions.Rank(members, sample, options, equations.DefaultRule, trim);
        }

        Func<LambdaDistribution, double> gap = statistics.Length > equations.Order ? GapTo(statistics[equations.Order], equations) : _ => double.NaN;
        return Solutions.RankWithoutData(members, options, gap);
    }

    // Apart, so that a replicate does not allocate the closure.
    private static Func<LambdaDistribution, double> GapTo(double next, ShapeEquations equations) => member => Math.Abs(equations.NextStatistic(member.Curve) - next);

    private static string Listed(ShapeEquations equations, double[] statistics, int except = -1) => string.Join(
        " and ", Enumerable.Range(2, equations.Order - 2).Where(i => i != except)
            .Select(i => $"{equations.Names[i]} = {Text.Number(statistics[i])}"));

    private static string NoMember(ShapeEquations equations, double[] statistics) =>
        $"no member has {Listed(equations, statistics)}";

    private static string WhereAgainstReach(ShapeEquations equations, double[] statistics)
    {
        for (int index = equations.Order - 1; index >= 3; index--)
        {
            double value = statistics[index], edge = NearestReached(equations, statistics, index);
            if (!double.IsNaN(edge))
            {
                return $"{equations.Names[index]} = {Text.Number(value)} lies {(value < edge ? "below" : "above")} its reach, which "
                    + $"{(value < edge ? "begins" : "ends")} near {Text.Number(edge, 3)} at {Listed(equations, statistics, index)}";
            }
        }

        return NoMember(equations, statistics) + ", or comes close";
    }

    // Steps away on both sides until some member has the value, and then closes in on the edge.
    private static double NearestReached(ShapeEquations equations, double[] statistics, int index)
    {
        double[] trial = [0, 1, .. statistics.AsSpan(2, equations.Order - 2)];
        double value = statistics[index], unit = Math.Max(1, Math.Abs(value));
        bool IsReached(double offset)
        {
            trial[index] = value + (unit * offset);
            return equations.WhyImpossible(trial) is null && equations.Solve(trial).Count > 0;
        }

        for (double missed = 0, offset = 0.004; offset < 4; (missed, offset) = (offset, offset * 1.7))
        {
            int side = IsReached(offset) ? 1 : IsReached(-offset) ? -1 : 0;
            while (side != 0 && unit * (offset - missed) > 1e-5 + (5e-4 * Math.Abs(value + (unit * side * offset))))
            {
                double middle = (missed + offset) / 2;
                (missed, offset) = IsReached(side * middle) ? (missed, middle) : (middle, offset);
            }

            if (side != 0)
            {
                return value + (unit * side * offset);
            }
        }

        return double.NaN;
    }
}
