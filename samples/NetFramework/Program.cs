using System;
using System.IO;
using System.Net.Http;
using System.Threading.Tasks;

namespace NetFramework
{
    /// <summary>Prints the design values of a file, from a running <c>tailfit serve</c>.</summary>
    internal static class Program
    {
        private static async Task<int> Main(string[] arguments)
        {
            if (arguments.Length < 2 || !Uri.TryCreate(arguments[0], UriKind.Absolute, out Uri address) || !address.Scheme.StartsWith("http", StringComparison.Ordinal))
            {
                Console.Error.WriteLine("Usage: NetFramework URL FILE [FLAG=VALUE ...], as in http://127.0.0.1:8642 llano.csv return-period=50,100");
                return 2;
            }

            try
            {
                using var client = new TailfitClient(address, Environment.GetEnvironmentVariable("TAILFIT_TOKEN"));
                var flags = new ArraySegment<string>(arguments, 2, arguments.Length - 2);
                FitResult result = await client.Fit(File.ReadAllBytes(arguments[1]), flags);
                Array.ForEach(result.Series, Print);
                return 0;
            }
            catch (Exception exception) when (exception is HttpRequestException || exception is IOException || exception is UnauthorizedAccessException)
            {
                Console.Error.WriteLine($"error: {exception.GetBaseException().Message}");
                return 1;
            }
        }

        private static void Print(Series series)
        {
            Console.WriteLine($"{series.Name}: {series.Error ?? series.Summary}");
            Array.ForEach(series.Notes, note => Console.WriteLine($"  Note: {note}"));
            if (series.Design is null)
            {
                Console.WriteLine("  There is no design value.");
                return;
            }

            foreach (Quantile row in series.Design.Quantiles)
            {
                Console.WriteLine($"  T = {Text(row.ReturnPeriod)}: {Text(row.Value)} ({Text(row.Lower)} to {Text(row.Upper)})");
            }

            Array.ForEach(series.Design.Warnings, warning => Console.WriteLine($"  Warning: {warning}"));
        }

        private static string Text(double? number) => number is null ? "none" : FormattableString.Invariant($"{number:G6}");
    }
}
