using System.Text.Json;

namespace Tailfit.Service;

/// <summary>
/// An answer as lines of JSON: progress while the work runs, and last either the result with its report or the problem. It lets a client
/// show progress, and have both forms from one run.
/// </summary>
internal static class EventStream
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    public static async Task Send(HttpContext context, WorkQueue queue, Job job)
    {
        Tuple<long, long> latest = new(0, 0);
        Task<Answer> work = queue.Run(job with { Progress = (done, total) => Volatile.Write(ref latest, new(done, total)) }, context.RequestAborted);
        context.Response.ContentType = Formats.MediaTypes[Formats.Events];
        try
        {
            while (await Task.WhenAny(work, Task.Delay(Pause)) != work)
            {
                (long done, long total) = Volatile.Read(ref latest);
                await Line(context, json =>
                {
                    json.WriteStartObject("progress");
                    json.WriteNumber("done", done);
                    json.WriteNumber("total", total);
                    json.WriteEndObject();
                });
            }

            Answer answer = await work;
            await Line(context, json => Write(json, answer));
        }
        catch (Problem problem) when (context.Response.HasStarted)
        {
            await Line(context, json =>
            {
                json.WritePropertyName("problem");
                problem.ToJson().WriteTo(json);
            });
        }
        finally
        {
            // The request keeps its place in the queue until its work has ended.
            await ((Task)work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // The JSON goes as text, so that a client can save exactly what the tool would have written.
    private static void Write(Utf8JsonWriter json, Answer answer)
    {
        json.WriteString("json", answer.Output.Span);
        json.WriteString("html", answer.Report);
        json.WritePropertyName("warnings");
        JsonSerializer.Serialize(json, answer.Warnings);
    }

    private static async Task Line(HttpContext context, Action<Utf8JsonWriter> properties)
    {
        await using (var json = new Utf8JsonWriter(context.Response.BodyWriter))
        {
            json.WriteStartObject();
            properties(json);
            json.WriteEndObject();
        }

        await context.Response.BodyWriter.WriteAsync("\n"u8.ToArray(), context.RequestAborted);
    }
}
