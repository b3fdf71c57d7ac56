using System.Collections.Concurrent;

namespace Tailfit.Compare;

/// <summary>Sixteen clients send the service good and bad requests and drop some, while a plugin keeps changing. Memory should stay flat.</summary>
internal sealed class ServiceSoak : IDisposable
{
    private const int Clients = 16, Stages = 10;

    private static readonly (string Route, string Line)[] Good =
    [
        ("/v1/fit?family=gev&test=none&interval=none", "fit --family gev --test none --interval none"),
        ("/v1/fit?family=gumbel&replicates=39", "fit --family gumbel --replicates 39"),
        ("/v1/describe", "describe"),
        ("/v1/run/b17c?low-outliers=none", "run b17c --low-outliers none"),
    ];

    private readonly ServiceProcess service = new();
    private readonly byte[] llano = File.ReadAllBytes(Jobs.Llano);
    private readonly ConcurrentDictionary<string, int> outcomes = [];

    /// <summary>Whether every answer was the tool's, a refusal of bad input, or an honest "busy".</summary>
    public bool Run(int requests)
    {
        string[] expected = Array.ConvertAll(Good, own => Timing.Run(Jobs.Tool, [.. own.Line.Split(' '), Jobs.Llano, "--format", "jsonl"])!);
        string plugin = typeof(Burr.BurrPlugin).Assembly.Location, copy = Path.Combine(service.Plugins.CreateSubdirectory("Burr").FullName, Path.GetFileName(plugin));
        List<long> memory = [];
        for (int stage = 0; stage < Stages; stage++)
        {
            Parallel.For(0, requests / Stages, new() { MaxDegreeOfParallelism = Clients }, i => Count(i % 100 == 0 ? Replace(plugin, copy) : Send(i, expected)));
            memory.Add(service.Memory);
        }

        Console.WriteLine(string.Join(", ", outcomes.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $"{pair.Key}: {pair.Value}")));
        Console.WriteLine($"Memory in MB after each tenth: {string.Join(", ", memory)}");
        return !outcomes.ContainsKey("wrong");
    }

    public void Dispose() => service.Dispose();

    private void Count(string outcome) => outcomes.AddOrUpdate(outcome, 1, (_, count) => count + 1);

    // A new date makes the service load it again at its next look.
    private string Replace(string plugin, string copy)
    {
        lock (outcomes)
        {
            string draft = Path.Combine(service.Plugins.FullName, "draft");
            File.Copy(plugin, draft, overwrite: true);
            File.SetLastWriteTimeUtc(draft, DateTime.UtcNow);
            File.Move(draft, copy, overwrite: true);
        }

        return service.Post("/v1/fit?family=burr12&test=none&interval=none", llano).Status is 200 or 400 or 429 ? "plugin replaced" : "wrong";
    }

    private string Send(int number, string[] expected)
    {
        if (number % 20 == 1)
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(number % 50));
            try
            {
                return service.Post("/v1/fit", llano, patience.Token).Status is 200 or 429 ? "not dropped in time" : "wrong";
            }
            catch (OperationCanceledException)
            {
                return "dropped";
            }
        }

        bool isBad = number % 5 == 2;
        (int status, string body) = isBad ? service.Post(number % 2 == 0 ? "/v1/fit" : "/v1/fit?family=none", [.. llano[..(number % 40)], 0xFF, 0, 0xFE])
            : service.Post($"{Good[number % 4].Route}{(Good[number % 4].Route.Contains('?') ? '&' : '?')}format=jsonl", llano);
        return status == 429 ? "busy" : isBad ? (status == 400 ? "refused" : "wrong") : body == expected[number % 4] ? "equal to the tool's" : "wrong";
    }
}
