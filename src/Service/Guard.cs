using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Tailfit.Service;

/// <summary>Keeps out other machines unless they have the token, and the pages of other sites that a local browser has open.</summary>
internal sealed class Guard
{
    private const int ShortestToken = 16;

    private readonly byte[]? tokenHash;
    private readonly HashSet<string> names;
    private readonly bool isExposed;

    /// <exception cref="InputException">The options would leave the service open.</exception>
    public Guard(ServiceOptions options)
    {
        string[] hosts = [.. options.Urls.Select(HostOf)];
        isExposed = !Array.TrueForAll(hosts, IsLoopback);
        if (options.Token is null && (isExposed || options.AllowedHosts.Count > 0))
        {
            throw new InputException("Other machines could reach this address, so it needs a token. Set TAILFIT_TOKEN, or give --token.");
        }

        if (options.Token is { } token && (token.Length < ShortestToken || token.Any(letter => letter is <= ' ' or > '~')))
        {
            throw new InputException($"A token must have at least {ShortestToken} characters, all of them ASCII and none a space.");
        }

        tokenHash = options.Token is null ? null : Hash(options.Token);
        names = new([.. options.AllowedHosts, .. isExposed ? [Environment.MachineName, .. hosts] : (string[])[]], StringComparer.OrdinalIgnoreCase);
    }

    /// <exception cref="Problem">The request is refused.</exception>
    public void Check(HttpRequest request)
    {
        // A site can point its own name at this machine, but it cannot make a browser send a bare address for it.
        string host = request.Host.Host;
        if (!IsLoopback(host) && !names.Contains(host) && !(isExposed && IPAddress.TryParse(host, out _)))
        {
            throw new Problem(StatusCodes.Status403Forbidden, "The request's Host is not this service's. To allow another name, start it with --allow-host.");
        }

        if (request.Headers.Origin is { Count: > 0 } origin && origin != $"http://{request.Host}" && origin != $"https://{request.Host}")
        {
            throw new Problem(StatusCodes.Status403Forbidden, "Requests from the pages of other sites are refused.");
        }

        // The page and the health check hold nothing of the user's, and a browser cannot add a header when it opens the page.
        bool isOpen = HttpMethods.IsGet(request.Method) && (request.Path == "/health" || WebPage.Has(request.Path));
        if (tokenHash is not null && !isOpen && !(request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var given]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) && CryptographicOperations.FixedTimeEquals(Hash(given), tokenHash)))
        {
            throw new Problem(StatusCodes.Status401Unauthorized, "This service needs its token, as in the header 'Authorization: Bearer TOKEN'.");
        }
    }

    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    private static string HostOf(string url)
    {
        try
        {
            return BindingAddress.Parse(url) is { Scheme: "http", PathBase: "", IsUnixPipe: false, IsNamedPipe: false, Port: >= 0 and <= 65535 } address
                && (address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown)
                ? address.Host
                : throw new FormatException();
        }
        catch (FormatException)
        {
            throw new InputException($"--urls: '{url}' is not an address such as {ServiceOptions.UsualUrl}. For HTTPS, put a reverse proxy in front.");
        }
    }
}
