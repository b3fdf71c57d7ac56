using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Tailfit.Service;

/// <summary>The HTTP service.</summary>
internal sealed class WebService(ITool tool, ServiceOptions options) : IDisposable
{
    private readonly Guard guard = new(options);
    private readonly WorkQueue queue = new(tool, options);

    /// <summary>Serves until it is stopped, and then finishes the work under way.</summary>
    /// <param name="listening">Told each address, once requests are taken there.</param>
    /// <param name="stop">Stops it.</param>
    /// <exception cref="InputException">It cannot listen at an address.</exception>
    public async Task Run(Action<string> listening, CancellationToken stop)
    {
        // An empty builder reads no settings from files or the environment, which could otherwise open an address that the guard has not seen.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseUrls([.. options.Urls]).ConfigureKestrel(kestrel =>
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize, kestrel.Limits.MaxConcurrentConnections) = (false, options.LargestBody, 1000));
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = options.ShutdownLimit)
            .AddSingleton<IHostLifetime, CallersLifetime>().AddHostedService(_ => new PluginWatcher(tool));
        await using WebApplication app = builder.Build();
        queue.Stopping = app.Lifetime.ApplicationStopping;
        app.Run(Serve);
        try
        {
            await app.StartAsync(stop);
        }
        catch (Exception exception) when (exception is IOException or SocketException or InvalidOperationException)
        {
            throw new InputException($"The service cannot listen at {string.Join(", ", options.Urls)}. {exception.Message} Choose another address with --urls.");
        }

        app.Urls.ToList().ForEach(listening);
        await app.WaitForShutdownAsync(stop);
    }

    public void Dispose() => queue.Dispose();

    private static Task Send(HttpResponse response, JsonObject content)
    {
        response.ContentType = Formats.MediaTypes[Formats.Json];
        return response.WriteAsync(content.ToJsonString() + "\n");
    }

    private async Task Serve(HttpContext context)
    {
        (context.Response.Headers.XContentTypeOptions, context.Response.Headers.CacheControl) = ("nosniff", "no-store");
        try
        {
            guard.Check(context.Request);
            await Route(context);
        }
        catch (Exception exception) when (context.RequestAborted.IsCancellationRequested || exception is IOException)
        {
            // The client has gone, and there is nobody to tell.
            context.Abort();
        }
        catch (Exception exception) when (!context.Response.HasStarted)
        {
            await (exception as Problem ?? new(exception is OutOfMemoryException ? 503 : 500, $"The service failed. {exception.GetType().Name}: {exception.Message}"))
                .Send(context.Response);
        }
    }

    private Task Route(HttpContext context)
    {
        var commands = new CommandRoute(queue, options);
        (string Method, Func<Task> Serve) route = context.Request.Path.Value!.Split('/') switch
        {
            ["", "v1", ("fit" or "describe" or "preview") and var command] => ("POST", () => commands.Serve(context, command)),
            ["", "v1", "run", [_, ..] procedure] => ("POST", () => commands.Serve(context, "run", procedure)),
            ["", "v1", "plugins"] => ("GET", () => SendPlugins(context)),
            ["", "openapi.json"] => ("GET", () => Send(context.Response, OpenApi.Describe(tool, options.Token is not null))),
            ["", "health"] => ("GET", () => Send(context.Response, Health())),
            _ when WebPage.Has(context.Request.Path) => ("GET", () => WebPage.Send(context)),
            _ => throw new Problem(StatusCodes.Status404NotFound, "There is no such route. /openapi.json lists them."),
        };
        if (context.Request.Method == route.Method)
        {
            return route.Serve();
        }

        context.Response.Headers.Allow = route.Method;
        throw new Problem(StatusCodes.Status405MethodNotAllowed, $"This route takes {route.Method}.");
    }

    private JsonObject Health() => new() { ["status"] = "ok", ["service"] = "tailfit", ["version"] = tool.Version, ["working"] = queue.Working, ["waiting"] = queue.Waiting };

    // It is quick, and so need not wait behind fits.
    private Task SendPlugins(HttpContext context)
    {
        context.Response.ContentType = Formats.MediaTypes[Formats.Json];
        return context.Response.Body.WriteAsync(tool.Run(new(["plugins", "list"], [], Formats.Json, Stream.Null), context.RequestAborted).Output).AsTask();
    }

    // The tool handles signals itself, and passes them on as a cancellation.
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
