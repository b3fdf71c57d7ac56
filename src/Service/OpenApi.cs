using System.Text.Json.Nodes;

namespace Tailfit.Service;

/// <summary>The description of the API. It is made from the tool's own flags, so it includes those of plugins.</summary>
internal static class OpenApi
{
    private const string Schemas = "#/components/schemas/";

    public static JsonObject Describe(ITool tool, bool needsToken)
    {
        var paths = new JsonObject
        {
            ["/health"] = Get("health", "Whether the service is ready, and how busy it is."),
            ["/v1/plugins"] = Get("plugins", "The loaded plugins, and those that could not be loaded."),
        };
        foreach (ServedCommand command in tool.Commands())
        {
            paths["/v1/" + command.Route] = new JsonObject { ["post"] = Post(command) };
        }

        return new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject { ["title"] = "Tailfit", ["version"] = tool.Version },
            ["paths"] = paths,
            ["security"] = needsToken ? new JsonArray(new JsonObject { ["token"] = new JsonArray() }) : [],
            ["components"] = new JsonObject
            {
                ["schemas"] = ResultSchemas(),
                ["securitySchemes"] = new JsonObject { ["token"] = new JsonObject { ["type"] = "http", ["scheme"] = "bearer" } },
            },
        };
    }

    private static JsonObject Typed(string type) => new() { ["type"] = type };

    private static JsonObject Response(string description, params IEnumerable<(string MediaType, JsonObject Schema)> forms) => new()
    {
        ["description"] = description,
        ["content"] = new JsonObject(forms.Select(form => KeyValuePair.Create<string, JsonNode?>(form.MediaType, new JsonObject { ["schema"] = form.Schema }))),
    };

    private static JsonObject Get(string id, string summary) => new()
    {
        ["get"] = new JsonObject
        {
            ["operationId"] = id,
            ["summary"] = summary,
            ["responses"] = new JsonObject { ["200"] = Response(summary, (Formats.MediaTypes[Formats.Json], Typed("object"))) },
        },
    };

    private static JsonObject Post(ServedCommand command)
    {
        JsonObject Refusal(string description) => Response(description, ("application/problem+json", new() { ["$ref"] = Schemas + "problem" }));
        JsonObject Schema(string format) => format != Formats.Json ? Typed("string") : command.Route is not ("fit" or "describe") ? Typed("object") : new() { ["$ref"] = Schemas + "result" };
        JsonObject choice = Parameter(new("format", "The form of the answer.", "", IsRepeatable: false));
        choice["schema"]!["enum"] = new JsonArray([.. Formats.MediaTypes.Keys.Select(key => (JsonNode)key)]);
        JsonObject body = Response("The data file, as it would be given to the tool.", ("application/octet-stream", Typed("string")));
        body["required"] = true;
        return new()
        {
            ["operationId"] = command.Route.Replace('/', '-'),
            ["summary"] = command.Description,
            ["parameters"] = new JsonArray([choice, .. command.Flags.Select(Parameter)]),
            ["requestBody"] = body,
            ["responses"] = new JsonObject
            {
                ["200"] = Response("The results.", Formats.MediaTypes.Select(form => (form.Value.Split(';')[0], Schema(form.Key)))),
                ["400"] = Refusal("The data or a flag cannot be used."),
                ["413"] = Refusal("The file is too large."),
                ["429"] = Refusal("The queue is full."),
                ["503"] = Refusal("The work took too much time or memory, or the service is shutting down."),
            },
        };
    }

    private static JsonObject Parameter(ServedFlag flag) => new()
    {
        ["name"] = flag.Name,
        ["in"] = "query",
        ["description"] = flag.ValueName is [_, ..] value ? $"{flag.Description} Form: {value}" : flag.Description,
        ["schema"] = flag.ValueName is null ? Typed("boolean") : flag.IsRepeatable ? new() { ["type"] = "array", ["items"] = Typed("string") } : Typed("string"),
    };

    private static JsonObject ResultSchemas()
    {
        using var saved = new StreamReader(typeof(OpenApi).Assembly.GetManifestResourceStream("result.schema.json")!);
        JsonObject result = JsonNode.Parse(saved.ReadToEnd().Replace("#/$defs/", Schemas, StringComparison.Ordinal))!.AsObject();
        JsonObject schemas = result["$defs"]!.AsObject();
        Array.ForEach(["$defs", "$schema", "$id"], key => result.Remove(key));
        schemas["result"] = result;
        schemas["problem"] = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = new JsonObject { ["type"] = Typed("string"), ["title"] = Typed("string"), ["status"] = Typed("integer"), ["detail"] = Typed("string") },
        };
        return schemas;
    }
}
