namespace Tailfit.Numerics;

/// <summary>Turns the ends of the local searches into an outcome in the data's units and the user's terms.</summary>
internal sealed class SearchOutcome(ShapeSpace space, Sample sample, FitOptions options, string method, string name)
{
    private readonly IFamily family = space.Family;
    private readonly (double Low, double High) extremes = Objective.Extremes(sample);

    private string NoFit => $"{family.Id} has no fit by {method}";

    /// <summary>The outcome if it needs no search: every parameter is fixed, or the data cannot place a distribution.</summary>
    public FitOutcome? WithoutSearch()
    {
        if (options.Fixed.Count == family.Parameters.Count)
        {
            return family.TryCreate([.. family.Parameters.Select(parameter => options.Fixed[parameter.Name])]) is { } member
                ? FitOutcome.Ok(member)
                : FitOutcome.NotApplicable($"{family.Id} has no member with {FixedValues()}: together they lie outside its valid region.");
        }

        if (double.IsInfinity(extremes.Low) || double.IsInfinity(extremes.High))
        {
            string side = double.IsInfinity(extremes.Low) ? "above" : "below";
            return FitOutcome.NoSolution($"{NoFit}: every unit is known only to lie {side} a limit, so the {name} keeps rising as the "
                + "distribution moves away from the limits. At least one observed value is needed.");
        }

        // Counts in classes fix only the probability at each limit.
        int free = family.Parameters.Count - options.Fixed.Count, limits = sample.Values.IsEmpty
            ? sample.Censored.ToArray().SelectMany(group =>
            new[] { group.Lower, group.Upper }).Where(double.IsFinite).Distinct().Count()
            : free;
        if (limits < free)
        {
            return FitOutcome.NoSolution($"{NoFit}: with no exact value, {Text.Count(limits, "class limit")} cannot determine "
                + $"{free} parameters. Use a family with fewer parameters, or fix some.");
        }

        return extremes.Low >= extremes.High && space.CanShift && space.CanScale
            ? FitOutcome.NoSolution($"{NoFit}: every unit could have the one value {Text.Number(extremes.High, 7)}, so the data show no "
                + "spread. Fix the scale, or add observations.")
            : null;
    }

    public FitOutcome On(List<SearchResult> results, Objective objective)
    {
        if (results.Count == 0 || (objective.MetInfinity && !space.CanShift
            && (objective.Extreme(Side.Lower) == 0 || objective.Extreme(Side.Upper) == 0)))
        {
            return Uncovered(objective);
        }

        if (results[0].Termination != Termination.Maximum)
        {
            return results.Find(result => result.Termination != Termination.Unfinished) is { } explained
                ? FitOutcome.NoSolution($"{NoFit}: {Explain(explained)}. {Remedy(explained)}")
                : FitOutcome.Failed($"The search for {family.Id} by {method} did not settle. {Remedy(results[0])}");
        }

        List<SearchResult> maxima = [];
        foreach (SearchResult result in results.Where(result => result.Termination == Termination.Maximum))
        {
            if (maxima.Count == 0 || maxima[^1].Value - result.Value > 1e-5 * objective.Magnitude)
            {
                maxima.Add(result);
            }
        }

        IDistribution?[] members = [.. maxima.Select(InDataUnits)];
        return members[0] is { } best
            ? FitOutcome.Ok([.. members.OfType<IDistribution>()]) with
            {
                SelectedBy = maxima.Count > 1 && method == Methods.MaximumLikelihood ? SelectionRule.Likelihood : null,
                Warnings = [.. Warnings(best, results)],
            }
            : FitOutcome.Failed($"The fit of {family.Id} by {method} is lost to rounding in the data's units. Subtract a constant from the data.");
    }

    private static string Word(Side side, string lower, string upper) => side == Side.Lower ? lower : upper;

    private string FixedValues() => string.Join(", ", options.Fixed.Select(pair => $"{pair.Key} = {Text.Number(pair.Value, 7)}"));

    private string Extreme(Side side) =>
        $"the {Word(side, "smallest", "largest")} value, {Text.Number(side == Side.Lower ? extremes.Low : extremes.High, 7)}";

    private IEnumerable<string> Warnings(IDistribution best, List<SearchResult> results)
    {
        foreach (Side side in Objective.Sides.Where(side => side == Side.Lower ? results[0].Pinned.Lower : results[0].Pinned.Upper))
        {
            yield return $"The fit's {Word(side, "lower", "upper")} end point lies on {Extreme(side)}, so it allows nothing "
                + $"{Word(side, "smaller", "larger")}. mps leaves room beyond the data.";
        }

        foreach (Axis axis in space.Axes)
        {
            double value = best.Parameters[axis.Index];
            if (value == axis.Parameter.Domain.Lower || value == axis.Parameter.Domain.Upper)
            {
                yield return $"The estimate of {axis.Parameter.Name} lies on its bound, {Text.Number(value)}.";
            }
        }

        if (results.Find(result =>
            result.Termination is Termination.Runaway or Termination.Edge or Termination.Rounding && result.Value > results[0].Value + 0.01) is { } higher)
        {
            yield return $"This is a local maximum. Elsewhere {Explain(higher)}.";
        }
    }

    private string Explain(SearchResult result) => result.Termination switch
    {
        Termination.Spike => $"the {name} grows without bound as the {Word(result.Side, "lower", "upper")} end point nears "
            + $"{Extreme(result.Side)}, and has no maximum short of that",
        Termination.Runaway => $"the {name} keeps rising as {result.Parameter!.Name} {Destination(result.Parameter, result.Side)}, "
            + "towards a limiting distribution outside the family",
        Termination.Degenerate =>
            $"the {name} keeps rising as the distribution {Word(result.Side, "shrinks onto one value", "spreads without limit")}",
        Termination.Edge => $"the {name} rises all the way to the edge of the family's valid region",
        Termination.Rounding => $"the {name} keeps rising {ShapeSpace.UntilRounding}",
        _ => $"the data do not determine all the parameters, since many members have the same {name}",
    };

    private static string Destination(Parameter parameter, Side side) =>
        (side == Side.Lower ? parameter.Domain.Lower : parameter.Domain.Upper) is double end && double.IsFinite(end)
            ? $"nears {Text.Number(end)}"
            : $"{Word(side, "falls", "grows")} without bound";

    private string Remedy(SearchResult result)
    {
        string others = (method == Methods.MaximumLikelihood, sample.IsComplete) switch
        {
            (true, true) => "mps or lmom, ",
            (true, false) => "mps, ",
            (false, true) => "lmom, ",
            _ => "",
        };
        return $"Use {others}a family with fewer parameters, or a fixed value for {result.Parameter?.Name ?? "one of them"}.";
    }

    private FitOutcome Uncovered(Objective objective)
    {
        string subject = options.Fixed.Count > 0 ? $"{family.Id} with {FixedValues()}" : family.Id;
        IDistribution[] shapes = [.. space.Scan().Concat(space.Scan(wide: true))];
        if (shapes.Length == 0)
        {
            return FitOutcome.NotApplicable($"No valid member of {subject} was found.");
        }

        foreach (Side side in Objective.Sides)
        {
            double end = Objective.End(shapes[0], side), gap = objective.Gap(shapes[0], side);
            if (!space.CanShift && gap <= 0 && (end == 0 || !space.CanScale)
                && shapes.All(shape => Objective.End(shape, side) == end))
            {
                return FitOutcome.NotApplicable($"{Outsiders(side, space.Units.Origin + (space.Units.Unit * end))} out {subject} by {method}. "
                    + "Use a family with a free location, or give such values as censored.");
            }
        }

        return FitOutcome.NoSolution($"{NoFit}: no member of {subject} was found that covers the data from {Text.Number(extremes.Low, 7)} "
            + $"to {Text.Number(extremes.High, 7)}. Free a parameter, or use another family.");
    }

    // The subject and verb of a sentence: "3 zeros rule".
    private string Outsiders(Side side, double end)
    {
        double sign = side == Side.Lower ? 1 : -1;
        long on = sample.Values.Count(end), count = sample.Values.ToArray().Count(value => sign * value <= sign * end)
            + sample.Censored.ToArray().Where(group => side == Side.Lower ? group.Upper <= end : group.Lower >= end).Sum(group =>
            group.Count);
        string what = end == 0 && on == count ? Text.Count(count, "zero")
            : end == 0 && side == Side.Lower ? Text.Count(count, on == 0 ? "negative value" : "zero or negative value")
            : $"{Text.Count(count, "value")} at or {Word(side, "below", "above")} the end point {Text.Number(end, 7)}";
        return $"{what} {(count == 1 ? "rules" : "rule")}";
    }

    // Rounding can carry an end point across the extreme value, and a pinned one belongs exactly on it.
    private IDistribution? InDataUnits(SearchResult result)
    {
        if (space.ToDataUnits(result.Member) is not { } member)
        {
            return null;
        }

        (double low, double high) = extremes;
        Interval support = member.Support;
        bool Covers(IDistribution candidate) => candidate.Support.Lower <= low && candidate.Support.Upper >= high
            && (candidate.Support.Lower < low || double.IsFinite(candidate.LogDensity(low)))
            && (candidate.Support.Upper > high || double.IsFinite(candidate.LogDensity(high)));

        bool snapLower = result.Pinned.Lower || support.Lower > low;
        bool snapUpper = result.Pinned.Upper || support.Upper < high;
        if (!snapLower && !snapUpper && Covers(member))
        {
            return member;
        }

        double rounding = 1e-16 * Math.Max(Math.Abs(low), Math.Abs(high));
        for (double margin = 0; margin < 1e8 * rounding; margin = Math.Max(rounding, 2 * margin))
        {
            double lower = snapLower ? low - margin : Math.Min(support.Lower, low - margin);
            double upper = snapUpper ? high + margin : Math.Max(support.Upper, high + margin);
            if (WithSupport(member, new(lower, upper)) is { } moved && Covers(moved))
            {
                return moved;
            }
        }

        return Covers(member) ? member : null;
    }

    private IDistribution? WithSupport(IDistribution member, Interval target)
    {
        Interval support = member.Support;
        (double from, double to) = target.Lower != support.Lower ? (support.Lower, target.Lower) : (support.Upper, target.Upper);
        if (from == to)
        {
            return member;
        }

        double origin = space.Units.Origin, width = support.Upper - support.Lower;
        double factor = !space.CanScale ? 1
            : !space.CanShift ? (to - origin) / (from - origin)
            : double.IsFinite(width) ? (target.Upper - target.Lower) / width : 1;
        return space.Move(member, space.CanShift ? to - (factor * from) : origin * (1 - factor), factor);
    }
}
