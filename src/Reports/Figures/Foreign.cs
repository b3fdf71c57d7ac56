namespace Tailfit.Reports;

/// <summary>Calls into plugins, whose faults must cost no more than their own part of a report.</summary>
internal static class Foreign
{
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
}
