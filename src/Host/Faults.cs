using System.Reflection;

namespace Tailfit.Host;

/// <summary>Turns an exception from a plugin into a sentence.</summary>
internal static class Faults
{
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
