namespace Tailfit.Cli;

/// <summary>The command line is wrong, whatever the data.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>Runs a library's check of options, whose complaint is then one of usage.</summary>
    public static T Check<T>(T options, Action<T> check)
    {
        try
        {
            check(options);
            return options;
        }
        catch (InputException exception)
        {
            throw new UsageException(exception.Message);
        }
    }
}
