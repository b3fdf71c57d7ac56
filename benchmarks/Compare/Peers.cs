using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Tailfit.Compare;

/// <summary>Calls the other libraries, wherever the user has installed them.</summary>
internal static class Peers
{
    private const string RmcName = "RMC.Numerics";

    public static string PythonProgram => Environment.GetEnvironmentVariable("PYTHON") ?? "python3";

    private static Assembly? Rmc =>
        Environment.GetEnvironmentVariable("RMC_NUMERICS") is { } path && File.Exists(path) ? Assembly.LoadFrom(Path.GetFullPath(path)) : null;

    public static Contestant R(string package, string job, double[] data) => new($"R {package}", () => Script("Rscript", "peers.R", job, data));

    public static Contestant Python(string package, string job, double[] data) => new(package, () => Script(PythonProgram, "peers.py", job, data));

    /// <summary>Compiled, so that reflection costs the peer nothing. Its distribution object is made once and reused.</summary>
    public static Contestant RmcFit(string distribution, string method, double[][] samples) => new(RmcName, () =>
    {
        if (Rmc?.GetType($"Numerics.Distributions.{distribution}") is not { } type)
        {
            return null;
        }

        object instance = Activator.CreateInstance(type)!;
        MethodInfo estimate = type.GetMethod("Estimate")!;
        ConstantExpression how = Expression.Constant(Enum.Parse(estimate.GetParameters()[1].ParameterType, method));
        ParameterExpression data = Expression.Parameter(typeof(double[]));
        Func<double[], object> fit = Expression.Lambda<Func<double[], object>>(
            Expression.Block(Expression.Call(Expression.Constant(instance), estimate, data, how), Expression.Constant(instance)), data).Compile();
        return Timing.InTurn(samples, fit, fitted => (double[])type.GetProperty("GetParameters")!.GetValue(fitted)!);
    });

    /// <summary>It gives four L-moments, where the others are timed on five.</summary>
    public static Contestant RmcLMoments(double[] data) => new(RmcName, () =>
        Rmc?.GetType("Numerics.Data.Statistics.Statistics")?.GetMethod("LinearMoments")?.CreateDelegate<Func<IList<double>, double[]>>() is { } lmoments
            ? Timing.Of(() => lmoments(data), answer => answer)
            : null);

    public static double[] Numbers(string text) =>
        Array.ConvertAll(text.Split((char[])[' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries), word => double.Parse(word, CultureInfo.InvariantCulture));

    // A script reads the data as raw doubles, and prints its time and then its answer.
    private static Measurement? Script(string interpreter, string script, string job, double[] data)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(file, MemoryMarshal.AsBytes(data.AsSpan()));
            return Timing.Run(interpreter, Path.Combine(AppContext.BaseDirectory, script), job, file) is { } output && Numbers(output) is var numbers
                ? new(numbers[0], numbers[1..], () => Script(interpreter, script, job, data)!.Seconds)
                : null;
        }
        finally
        {
            File.Delete(file);
        }
    }
}
