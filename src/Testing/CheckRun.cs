namespace Tailfit.Testing;

/// <summary>One run of the checks on one part of a plugin, with the guard that turns what the part throws into failures.</summary>
internal class CheckRun(string id, Catalog catalog, Watchdog watchdog, CancellationToken cancellation)
{
    /// <summary>What the results call the part.</summary>
    public string Id { get; protected set; } = id;

    public Catalog Catalog => catalog;

    public FitOptions Options { get; } = new() { Catalog = catalog, Cancellation = cancellation };

    /// <summary>The results of the checks, as far as they get before one gives no answer.</summary>
    public IReadOnlyList<CheckResult> Watch(IEnumerable<CheckResult> checks) => watchdog.Run(this, checks, cancellation);

    /// <summary>Names the check that is about to run, in case it gives no answer.</summary>
    public void Begin(string check) => watchdog.Check = check;

    /// <summary>A check that is one trial.</summary>
    public CheckResult Once(string check, Action<Trial> body)
    {
        Begin(check);
        return Result(check, Guard(new Trial(null) { Subject = Id }, body));
    }

    /// <summary>Restarts the time limit, in a trial of many steps.</summary>
    public void SignOfLife(Trial trial)
    {
        cancellation.ThrowIfCancellationRequested();
        watchdog.Begin(trial);
    }

    public CheckResult Result(string check, params string?[] failures) => new(Id, check, [.. failures.OfType<string>()]);

    /// <summary>The first thing that goes wrong, or null.</summary>
    public string? Guard(Trial trial, Action<Trial> body)
    {
        SignOfLife(trial);
        try
        {
            body(trial);
            return null;
        }
        catch (Exception error) when (!(error is OperationCanceledException && cancellation.IsCancellationRequested))
        {
            return trial.Explain(error);
        }
        finally
        {
            watchdog.End(trial);
        }
    }
}
