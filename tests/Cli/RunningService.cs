using System.Diagnostics;
using System.Net;
using System.Text.Json;

namespace Tailfit.Cli.Tests;

/// <summary>The service in a process of its own, on a free port, with a folder for plugins.</summary>
internal sealed class RunningService : IDisposable
{
    public RunningService(string flags = "", string address = "127.0.0.1")
    {
        Directory.CreateDirectory(Folder["plugins"]);
        Process = Tool.Start(Tool.Folder, Folder.Path, $"serve --urls http://{address}:0 --plugins plugins {flags}", ("TAILFIT_TOKEN", ""));
        string line = Process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(Process.StandardError.ReadToEnd());
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(line["Listening on ".Length..]), Timeout = TimeSpan.FromMinutes(5) };
    }

    public TemporaryFolder Folder { get; } = new();

    public Process Process { get; }

    public HttpClient Client { get; }

    public async Task<(HttpStatusCode Status, string Body)> Post(string route, string body, CancellationToken cancellation = default)
    {
        using HttpResponseMessage response = await Client.PostAsync(route, new StringContent(body), cancellation);
        return (response.StatusCode, await response.Content.ReadAsStringAsync(cancellation));
    }

    public async Task<JsonElement> Get(string route) => JsonDocument.Parse(await Client.GetStringAsync(route)).RootElement;

    /// <summary>Waits for a state, for so long that only a fault can make it fail.</summary>
    public async Task Until(string route, Func<JsonElement, bool> holds)
    {
        for (var clock = Stopwatch.StartNew(); !holds(await Get(route)); await Task.Delay(30))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), $"{route} never came to the expected state.");
        }
    }

    public Task UntilBusy(int working, int waiting = 0) =>
        Until("/health", health => (health.GetProperty("working").GetInt32(), health.GetProperty("waiting").GetInt32()) == (working, waiting));

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        Client.Dispose();
        Folder.Dispose();
    }
}
