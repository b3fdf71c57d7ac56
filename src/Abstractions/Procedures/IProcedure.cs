namespace Tailfit.Abstractions;

/// <summary>
/// A prescribed analysis, such as an agency's or a lab's own. It declares its settings and returns its results as data, from
/// which the flags, help, JSON, CSV and report follow. Safe to use from many threads.
/// </summary>
public interface IProcedure
{
    /// <summary>The name after <c>tailfit run</c>, in lower case.</summary>
    string Id { get; }

    /// <summary>What it does, in one line.</summary>
    string Title { get; }

    /// <summary>Its own settings.</summary>
    IReadOnlyList<Setting> Settings => [];

    /// <summary>Which of the settings that all procedures are offered have an effect on this one. A user who gives another is warned.</summary>
    SharedSettings SharedSettings => SharedSettings.None;

    /// <summary>Where its rare values lie, which turns return periods into probabilities.</summary>
    Tail Tail => Tail.Upper;

    /// <summary>Reads the input, and divides the work into one job for each result. A job that fails costs only its own result.</summary>
    /// <exception cref="InputException">The settings, or the input as a whole, cannot be used.</exception>
    IEnumerable<ProcedureJob> Jobs(ProcedureRequest request);
}
