namespace Tailfit.Reports;

/// <summary>Calls into plugins, whose faults must cost no more than their own part of a report.</summary>
internal static class Foreign
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    /// <summary>The answer, or null if the plugin threw.</summary>
    public static T? Ask<T>(Func<T?> question)
    {
        try
        {
            return question();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return default;
        }
    }

    /// <summary>As <see cref="Ask"/>, for code that no fit has tried and that may never return. Its thread is then left behind.</summary>
    public static T? AskInTime<T>(Func<T?> question)
        where T : class
    {
        Task<T?> answer = SpareThreads.Run(() => Ask(question));
        return answer.Wait(TimeLimit) ? answer.Result : null;
    }
}
