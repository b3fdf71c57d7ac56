namespace Tailfit.Abstractions;

/// <summary>The work behind one result of a procedure.</summary>
/// <param name="Name">The result's name: a station, a region or a series.</param>
/// <param name="Run">
/// The work. It refuses data by an <see cref="InputException"/> that names the rule. Long work calls
/// <see cref="SimulationOptions.ReplicateDone"/> now and then, or is given up at the time limit.
/// </param>
public sealed record ProcedureJob(string Name, Func<SimulationOptions, ProcedureResult> Run)
{
    /// <summary>What the user should know about the reading. It joins the result's notes, even if the work fails.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The input that it came from.</summary>
    public string? File { get; init; }

    /// <summary>A job whose result is only the reason why there is none.</summary>
    public static ProcedureJob Refused(string name, string reason) => new(name, _ => throw new InputException(reason));
}
