namespace Tailfit.Service;

/// <summary>Where the service listens, and how much it takes on.</summary>
internal sealed record ServiceOptions
{
    public const string UsualUrl = "http://127.0.0.1:8642";

    public IReadOnlyList<string> Urls { get; init; } = [UsualUrl];

    /// <summary>What clients must send as a bearer token; null for none.</summary>
    public string? Token { get; init; }

    /// <summary>Further names by which clients may call this machine.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    public long LargestBody { get; init; } = 32L << 20;

    /// <summary>The bytes that all requests together may hold.</summary>
    public long MostMemory { get; init; } = 2048L << 20;

    /// <summary>How many requests are worked on at once.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>How many more may wait.</summary>
    public int Queue { get; init; } = 32;

    /// <summary>How long a request may wait, and then again how long it may work.</summary>
    public TimeSpan WorkLimit { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>The longest that a shutdown can take.</summary>
    public TimeSpan ShutdownLimit => WorkLimit + TimeSpan.FromSeconds(5);
}
