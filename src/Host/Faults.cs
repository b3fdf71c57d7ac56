using System.Reflection;

namespace Tailfit.Host;

/// <summary>Turns the faults of plugins into sentences.</summary>
internal static class Faults
{
    /// <summary>
    /// Whether an exception may be kept to one result. A lack of memory may not: it strikes whichever work asks next, so the
    /// fits that were left would be a matter of chance.
    /// </summary>
    public static bool IsContainable(Exception exception) => exception switch
    {
        OutOfMemoryException => false,
        AggregateException several => several.InnerExceptions.All(IsContainable),
        _ => exception.InnerException is not { } inner || IsContainable(inner),
    };

    /// <summary>As <see cref="IsContainable"/>, for work that must also stop when it is cancelled.</summary>
    public static bool IsFailure(Exception exception) => exception is not OperationCanceledException && IsContainable(exception);

    /// <summary>The rest of a sentence about work that ran out of time.</summary>
    public static string Stalled(TimeSpan limit) =>
        $"did not return within {Text.Number(limit.TotalSeconds)} s. If it is only slow, raise the time limit (--time-limit).";

    public static string Describe(Exception exception) => exception switch
    {
        TargetInvocationException or TypeInitializationException or AggregateException when exception.InnerException is { } inner =>
            Describe(inner),
        ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } => Describe(first),
        InputException => exception.Message,
        MissingMemberException or TypeLoadException =>
            $"{FirstLine(exception)} It may have been built for a newer version of Tailfit, or of one of its own libraries.",
        _ => $"{exception.GetType().Name}: {FirstLine(exception)}",
    };

    private static string FirstLine(Exception exception) => exception.Message.Split('\n')[0].TrimEnd('\r', ' ', '.') + ".";
}
