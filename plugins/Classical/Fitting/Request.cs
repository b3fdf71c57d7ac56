namespace Tailfit.Plugins.Classical;

/// <summary>Finds the member with given statistics: [l1, l2, t3] or [mean, sd, skewness], as many as are needed.</summary>
internal delegate FitOutcome Equations(Request request, ReadOnlySpan<double> statistics);

/// <summary>Says why a family cannot take a sample; null if it can.</summary>
internal delegate string? Objection(Sample sample);

/// <summary>One fit that was asked for, and the ways to answer it.</summary>
internal readonly record struct Request(IFamily Family, string Method, FitOptions Options)
{
    /// <summary>The value at which the parameter at this position is held, if it is.</summary>
    public double? Fixed(int index) =>
        Options.Fixed.Count > 0 && Options.Fixed.TryGetValue(Family.Parameters[index].Name, out double value) ? value : null;

    public FitOutcome Solution(params ReadOnlySpan<double> parameters) => Family.TryCreate(parameters) is { } member
        ? FitOutcome.Ok(member)
        : FitOutcome.Failed($"{Family.Id} by {Method} came to parameters that double precision cannot hold: "
            + $"{string.Join(", ", parameters.ToArray().Select(value => Text.Number(value)))}. Give the data in other units.");

    public FitOutcome NoSolution(string reason) => FitOutcome.NoSolution($"{Family.Id} has no fit by {Method}: {reason}");

    /// <summary>The refusal of a fixed parameter that is not among those allowed; otherwise null.</summary>
    public FitOutcome? RefuseFixedBeyond(string[] allowed)
    {
        bool isAllowed = Options.Fixed.Count == 0 || (Options.Fixed.Count == 1 && allowed.Any(Options.Fixed.ContainsKey));
        return isAllowed ? null : FitOutcome.NotApplicable(
            $"{Family.Id} by {Method} can hold {string.Join(" or ", allowed)} fixed, but not "
            + $"{string.Join(" and ", Options.Fixed.Keys)}. Use ml or mps.");
    }
}
