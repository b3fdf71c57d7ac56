namespace Tailfit.Service;

/// <summary>The values of the query's format, with their media types.</summary>
internal static class Formats
{
    public const string Json = "json", Html = "html", Events = "events";

    public static OrderedDictionary<string, string> MediaTypes { get; } = new()
    {
        [Json] = "application/json",
        ["jsonl"] = "application/jsonl",
        ["csv"] = "text/csv; charset=utf-8",
        ["table"] = "text/plain; charset=utf-8",
        ["xlsx"] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        [Html] = "text/html; charset=utf-8",
        [Events] = "application/x-ndjson",
    };
}
