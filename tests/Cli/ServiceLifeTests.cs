using System.Diagnostics;
using System.Net;

namespace Tailfit.Cli.Tests;

public class ServiceLifeTests
{
    private const string Endless = "/v1/fit?family=endless", Quick = "/v1/fit?family=gev&test=none&interval=none", Values = "x\n1\n4\n2\n8\n5\n7\n";

    private static readonly string Faulty = typeof(FaultyPlugin).Assembly.Location;

    [Fact]
    public async Task A_full_queue_says_busy_and_a_client_that_leaves_frees_its_worker()
    {
        using var service = new RunningService($"--workers 1 --queue 1 --time-limit 500 --plugins {Faulty}");
        using var leaving = new CancellationTokenSource();
        Task stuck = service.Post(Endless, Values, leaving.Token);
        await service.UntilBusy(1);
        var queued = service.Post(Quick, Values);
        await service.UntilBusy(1, 1);
        Assert.Equal(HttpStatusCode.TooManyRequests, (await service.Post(Quick, Values)).Status);
        await leaving.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stuck);
        Assert.Equal(HttpStatusCode.OK, (await queued).Status);
        await service.UntilBusy(0);
    }

    [Fact]
    public async Task Work_is_bounded_in_time()
    {
        using var service = new RunningService($"--max-seconds 2 --plugins {Faulty}");
        Assert.Matches("503.*stopped after 2 s", (await service.Post(Endless, Values)).Body);
    }

    [Fact]
    public async Task Work_is_bounded_in_memory_and_the_service_goes_on()
    {
        using var service = new RunningService("--max-memory 100");
        Assert.Matches("503.*memory", (await service.Post("/v1/describe?count=n", "x,n\n1.5,120000000\n2.5,120000000\n")).Body);
        Assert.Equal(HttpStatusCode.OK, (await service.Post("/v1/describe", Values)).Status);
    }

    [Fact]
    public async Task A_plugin_is_taken_up_and_dropped_without_a_restart()
    {
        using var service = new RunningService();
        Assert.Equal(HttpStatusCode.NotFound, (await service.Post("/v1/run/moody", Values)).Status);
        Directory.CreateDirectory(service.Folder["new"]);
        File.Copy(Faulty, Path.Combine(service.Folder["new"], Path.GetFileName(Faulty)));
        Array.ForEach(Directory.GetFiles(AppContext.BaseDirectory, "*.dll").Where(file => file != Faulty).ToArray(), file => File.Copy(file, Path.Combine(service.Folder["new"], Path.GetFileName(file))));
        File.Copy(Path.ChangeExtension(Faulty, ".deps.json"), Path.Combine(service.Folder["new"], Path.GetFileNameWithoutExtension(Faulty) + ".deps.json"));
        Directory.Move(service.Folder["new"], Path.Combine(service.Folder["plugins"], Path.GetFileNameWithoutExtension(Faulty)));
        await service.Until("/openapi.json", api => api.GetProperty("paths").TryGetProperty("/v1/run/moody", out _));
        Assert.Contains("\"scaledMean\":9,", (await service.Post("/v1/run/moody?factor=2&format=jsonl", Values)).Body);
        Directory.Move(Directory.GetDirectories(service.Folder["plugins"])[0], service.Folder["old"]);
        await service.Until("/openapi.json", api => !api.GetProperty("paths").TryGetProperty("/v1/run/moody", out _));
    }

    [Fact]
    public async Task Another_address_needs_a_token_and_a_token_is_then_asked_for()
    {
        const string Token = "made-up-token-for-a-test";
        Assert.Contains("needs a token", Tool.Start(Tool.Folder, Examples.Root, "serve --urls http://0.0.0.0:0", ("TAILFIT_TOKEN", "")).Finish().Error);
        Assert.Contains("at least 16 characters", Tool.Run("serve --token short").Error);
        Assert.Contains("is not an address", Tool.Run("serve --urls https://localhost:1").Error);
        using var service = new RunningService($"--token {Token}");
        Assert.Equal("ok", (await service.Get("/health")).GetProperty("status").GetString());
        foreach ((string given, HttpStatusCode status) in ((string, HttpStatusCode)[])[(null, HttpStatusCode.Unauthorized), (Token + "s", HttpStatusCode.Unauthorized), (Token, HttpStatusCode.OK)])
        {
            service.Client.DefaultRequestHeaders.Authorization = given is null ? null : new("Bearer", given);
            Assert.Equal(status, (await service.Post(Quick, Values)).Status);
        }
    }

    // The stalled fit is given up after its time limit, which is an answer like any other.
    [Fact]
    public async Task A_shutdown_finishes_the_work_under_way_and_turns_away_what_waits()
    {
        using var service = new RunningService($"--workers 1 --time-limit 6 --plugins {Faulty}");
        var working = service.Post(Endless, Values);
        await service.UntilBusy(1);
        var waiting = service.Post(Quick, Values);
        await service.UntilBusy(1, 1);
        if (!OperatingSystem.IsWindows())
        {
            await Process.Start("sh", ["-c", $"kill {service.Process.Id}"]).WaitForExitAsync();
            Assert.Matches("503.*shutting down", (await waiting).Body);
            await service.Process.WaitForExitAsync();
            Assert.Equal(0, service.Process.ExitCode);
        }

        Assert.Contains("did not return within 6 s", (await working).Body);
    }
}
