using System.Reflection;

namespace Tailfit.Service;

/// <summary>The files of the web page, which are built into this assembly.</summary>
internal static class WebPage
{
    // The report is shown in a frame that inherits this policy, and has its styles inline.
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly Assembly Own = typeof(WebPage).Assembly;

    public static bool Has(PathString path) => Own.GetManifestResourceInfo(ResourceOf(path)) is not null;

    public static async Task Send(HttpContext context)
    {
        string name = ResourceOf(context.Request.Path);
        await using Stream content = Own.GetManifestResourceStream(name)!;
        context.Response.Headers.ContentSecurityPolicy = Policy;
        context.Response.ContentType = Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            _ => "application/octet-stream",
        };
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    private static string ResourceOf(PathString path) => "page" + (path == "/" ? "/index.html" : path.Value);
}
