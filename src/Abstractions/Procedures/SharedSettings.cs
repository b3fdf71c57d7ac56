namespace Tailfit.Abstractions;

/// <summary>The settings that every procedure is offered.</summary>
[Flags]
public enum SharedSettings
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary><see cref="ProcedureRequest.Probabilities"/>: <c>--p</c> and <c>--return-period</c>.</summary>
    Probabilities = 1,

    /// <summary><see cref="ProcedureRequest.Level"/>: <c>--level</c>.</summary>
    Level = 2,

    /// <summary>A job's <see cref="SimulationOptions"/>: <c>--replicates</c> and <c>--seed</c>.</summary>
    Simulation = 4,
}
