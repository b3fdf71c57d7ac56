using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Tailfit.Service;

/// <summary>Turns a request into a job for the tool, and its answer into a response.</summary>
internal sealed class CommandRoute(WorkQueue queue, ServiceOptions options)
{
    private const int LongestName = 200, LongestWarnings = 4000;

    public async Task Serve(HttpContext context, params string[] words)
    {
        (List<KeyValuePair<string, string>> flags, string format) = ReadQuery(context.Request.QueryString);
        queue.Enter();
        try
        {
            bool wantsReport = format is Formats.Html or Formats.Events;
            var job = new Job(words, flags, wantsReport ? Formats.Json : format, await ReadBody(context))
            {
                FileName = FileName(context.Request),
                WantsReport = wantsReport,
            };
            await (format == Formats.Events ? EventStream.Send(context, queue, job) : Send(context, format, await queue.Run(job, context.RequestAborted)));
        }
        finally
        {
            queue.Leave();
        }
    }

    // In the order given, which results keep. The request's own collection would merge names that differ in case.
    private static (List<KeyValuePair<string, string>> Flags, string Format) ReadQuery(QueryString query)
    {
        List<KeyValuePair<string, string>> flags = [];
        foreach (QueryStringEnumerable.EncodedNameValuePair pair in new QueryStringEnumerable(query.Value))
        {
            flags.Add(new(pair.DecodeName().ToString(), pair.DecodeValue().ToString()));
        }

        string[] formats = [.. flags.Where(flag => flag.Key == "format").Select(flag => flag.Value).DefaultIfEmpty(Formats.Json)];
        flags.RemoveAll(flag => flag.Key == "format");
        return formats is [var format] && Formats.MediaTypes.ContainsKey(format) ? (flags, format)
            : throw new Problem(StatusCodes.Status400BadRequest, $"format must be one of {string.Join(", ", Formats.MediaTypes.Keys)}.");
    }

    // It is only a label. Nothing is opened by it.
    private static string? FileName(HttpRequest request) =>
        ContentDispositionHeaderValue.TryParse(request.Headers.ContentDisposition.ToString(), out ContentDispositionHeaderValue? header)
        && (header.FileNameStar.Value ?? header.FileName.Value) is [_, ..] name ? name[..Math.Min(name.Length, LongestName)] : null;

    private static Task Send(HttpContext context, string format, Answer answer)
    {
        HttpResponse response = context.Response;
        response.ContentType = Formats.MediaTypes[format];
        if (answer.Warnings.Count > 0)
        {
            // The serializer escapes all that is not ASCII. Clients refuse long headers, and the results hold the notes anyway.
            int length = 0;
            response.Headers["Tailfit-Warnings"] = JsonSerializer.Serialize(
                answer.Warnings.TakeWhile(warning => (length += JsonSerializer.Serialize(warning).Length) < LongestWarnings));
        }

        if (format == Formats.Html)
        {
            response.Headers.ContentSecurityPolicy = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";
            return response.WriteAsync(answer.Report ?? throw new Problem(StatusCodes.Status400BadRequest, "This command has no report. Ask for another format."));
        }

        response.ContentLength = answer.Output.Length;
        return response.Body.WriteAsync(answer.Output, context.RequestAborted).AsTask();
    }

    private async Task<Stream> ReadBody(HttpContext context)
    {
        if (context.Request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw new Problem(StatusCodes.Status400BadRequest, "Send the file itself as the body, not a form. With curl, that is --data-binary @FILE.");
        }

        var body = new MemoryStream((int)Math.Min(context.Request.ContentLength ?? 0, 1 << 16));
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        limit.CancelAfter(options.WorkLimit);
        try
        {
            await context.Request.BodyReader.CopyToAsync(body, limit.Token);
        }
        catch (BadHttpRequestException refusal)
        {
            throw new Problem(refusal.StatusCode, refusal.StatusCode != StatusCodes.Status413PayloadTooLarge ? refusal.Message
                : $"The file is larger than {Text.Number(options.LargestBody / 1048576.0)} MB. Compress it with gzip, or start the service with a larger --max-body.");
        }
        catch (OperationCanceledException) when (!context.RequestAborted.IsCancellationRequested)
        {
            throw new Problem(StatusCodes.Status408RequestTimeout, "The file did not arrive in time.");
        }

        body.Position = 0;
        return body;
    }
}
