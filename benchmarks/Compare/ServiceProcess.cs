using System.Diagnostics;

namespace Tailfit.Compare;

/// <summary>The installed tool as a service on a free port, with a folder for plugins.</summary>
internal sealed class ServiceProcess : IDisposable
{
    private readonly Process process;

    public ServiceProcess()
    {
        process = Process.Start(new ProcessStartInfo(Jobs.Tool, ["serve", "--urls", "http://127.0.0.1:0", "--plugins", Plugins.FullName])
        {
            RedirectStandardOutput = true,
            Environment = { ["TAILFIT_TOKEN"] = "" },
        })!;
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(process.StandardOutput.ReadLine()!["Listening on ".Length..]) };
    }

    public DirectoryInfo Plugins { get; } = Directory.CreateTempSubdirectory("tailfit-service-");

    public HttpClient Client { get; }

    /// <summary>The memory in use, in MB.</summary>
    public long Memory
    {
        get
        {
            process.Refresh();
            return process.WorkingSet64 >> 20;
        }
    }

    public (int Status, string Body) Post(string route, byte[] body, CancellationToken cancellation = default)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, route) { Content = new ByteArrayContent(body) };
        using HttpResponseMessage response = Client.Send(request, cancellation);
        using var text = new StreamReader(response.Content.ReadAsStream(cancellation));
        return ((int)response.StatusCode, text.ReadToEnd());
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        Client.Dispose();
        Plugins.Delete(recursive: true);
    }
}
