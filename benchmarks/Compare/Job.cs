namespace Tailfit.Compare;

/// <summary>A piece of work, who can do it, and how many times as fast as the best peer Tailfit is meant to be, if that is set.</summary>
internal sealed record Job(string Name, double? Target, double Tolerance, Contestant Ours, params Contestant[] Peers)
{
    /// <summary>The right answer, where it is known. Tailfit must then give it, and a peer is timed even if it does not.</summary>
    public double[]? Truth { get; init; }

    /// <summary>Whether the target is so near the most that is possible that it takes more rounds to tell.</summary>
    public bool IsTimedAtLength { get; init; }
}

/// <summary>One way of doing a job. Measuring gives null if it is not installed.</summary>
internal sealed record Contestant(string Name, Func<Measurement?> Measure);

/// <summary>The time for one run, the numbers that it gave, and a way to time it again.</summary>
internal sealed record Measurement(double Seconds, double[] Answer, Func<double> Again)
{
    /// <summary>A time that is not taken again, such as a limit.</summary>
    public static Measurement Fixed(double seconds) => new(seconds, [], () => seconds);

    public Measurement Times(double factor) => new(factor * Seconds, Answer, () => factor * Again());

    public bool AgreesWith(double[] other, double tolerance) => Answer.Length == other.Length
        && Answer.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance * Math.Max(1, Math.Abs(pair.Second)));
}
