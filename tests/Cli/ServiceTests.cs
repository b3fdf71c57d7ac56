using System.Net;
using System.Text.Json;

namespace Tailfit.Cli.Tests;

public sealed class SharedService : IDisposable
{
    internal RunningService Service { get; } = new("--max-body 1");

    public void Dispose() => Service.Dispose();
}

public sealed class ServiceTests(SharedService shared) : IClassFixture<SharedService>
{
    private static readonly string Llano = File.ReadAllText(Examples.PathOf("llano"));

    private readonly RunningService service = shared.Service;

    [Theory]
    [InlineData("/v1/fit?family=gev,gumbel&return-period=50&signed", "fit - --family gev,gumbel --return-period 50 --signed --format json")]
    [InlineData("/v1/fit?family=gev&method=gml&prior=k%3Dnormal(0,0.1)&test=none&format=csv", "fit - --family gev --method gml --prior k=normal(0,0.1) --test none --format csv")]
    [InlineData("/v1/fit?family=gumbel&model=location~time&at=time%3D1950&at=time%3D2000&test=none&details=false&format=table",
        "fit - --family gumbel --model location~time --at time=1950 --at time=2000 --test none")]
    [InlineData("/v1/describe?trim=0,1", "describe - --trim 0,1 --format json")]
    [InlineData("/v1/run/b17c?regional-skew=-0.1&regional-skew-mse=0.16", "run b17c - --regional-skew -0.1 --regional-skew-mse 0.16 --format json")]
    public async Task A_request_gets_what_the_tool_writes(string route, string line) =>
        Assert.Equal((HttpStatusCode.OK, Tool.Pipe(Llano, line).Output), await service.Post(route, Llano));

    [Fact]
    public async Task Sixteen_clients_at_once_each_get_their_own_result()
    {
        var answers = await Task.WhenAll(Enumerable.Range(1, 16).Select(seed => service.Post($"/v1/fit?family=gev&seed={seed}", Llano)));
        Assert.All(answers.Index(), answer => Assert.Equal(Tool.Pipe(Llano, $"fit - --family gev --seed {answer.Index + 1} --format json").Output, answer.Item.Body));
    }

    [Theory]
    [InlineData("/v1/fit?output=x.json", 400, "names a file or a folder")]
    [InlineData("/v1/fit?report=x.html", 400, "names a file or a folder")]
    [InlineData("/v1/fit?plots=x", 400, "names a file or a folder")]
    [InlineData("/v1/fit?plugins=plugins", 400, "names a file or a folder")]
    [InlineData("/v1/fit?threshold=100&save-peaks=x.csv", 400, "names a file or a folder")]
    [InlineData("/v1/fit?save-draws=x.csv", 400, "names a file or a folder")]
    [InlineData("/v1/run/b17c?output=x.json", 400, "names a file or a folder")]
    [InlineData("/v1/fit?family=--output&column=x.json", 400, "There is no family '--output'")]
    [InlineData("/v1/fit?family=gev&column=&output", 400, "'column' needs a value")]
    [InlineData("/v1/fit?help", 400, "There is no flag 'help'")]
    [InlineData("/v1/fit?level=high", 400, "'high' is not a number")]
    [InlineData("/v1/fit?replicates=200000", 400, "at most 100000")]
    [InlineData("/v1/fit?format=pdf", 400, "format must be one of")]
    [InlineData("/v1/describe?format=html", 400, "has no report")]
    [InlineData("/v1/run/other", 404, "There is no procedure 'other'")]
    [InlineData("/v1/study", 404, "There is no such route")]
    [InlineData("/health", 405, "takes GET")]
    public async Task A_refusal_is_a_problem_document_and_writes_nothing(string route, int status, string detail)
    {
        (HttpStatusCode code, string body) = await service.Post(route, Llano);
        JsonElement problem = JsonDocument.Parse(body).RootElement;
        Assert.Equal((status, status), ((int)code, problem.GetProperty("status").GetInt32()));
        Assert.Contains(detail, problem.GetProperty("detail").GetString());
        Assert.Empty(Directory.GetFiles(service.Folder.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task A_body_can_name_no_file_and_has_a_limit()
    {
        string stations = File.ReadAllText(Path.Combine(Examples.Root, "examples", "made-up-stations.psf"));
        Assert.Contains("cannot be opened from here", (await service.Post("/v1/run/b17c", stations)).Body);
        using var large = new HttpRequestMessage(HttpMethod.Post, "/v1/fit") { Content = new ByteArrayContent(new byte[2 << 20]), Headers = { ExpectContinue = true } };
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await service.Client.SendAsync(large)).StatusCode);
    }

    [Theory]
    [InlineData("Host", "lab.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:1234", HttpStatusCode.OK)]
    [InlineData("Origin", "http://lab.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task A_foreign_host_or_origin_is_refused(string header, string value, HttpStatusCode status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/v1/plugins") { Headers = { { header, value } } };
        Assert.Equal(status, (await service.Client.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task Events_end_with_the_result_and_the_report_and_a_name_stays_text()
    {
        var content = new StringContent(Llano) { Headers = { ContentDisposition = new("attachment") { FileNameStar = "<b>é.csv" } } };
        using HttpResponseMessage response = await service.Client.PostAsync("/v1/fit?family=gev&trim=1&format=events", content);
        JsonElement last = JsonDocument.Parse((await response.Content.ReadAsStringAsync()).TrimEnd().Split('\n')[^1]).RootElement;
        Assert.True(JsonDocument.Parse(last.GetProperty("json").GetString()).RootElement.GetProperty("run").GetProperty("inputs").TryGetProperty("<b>é.csv", out _));
        Assert.Contains("report on &lt;b&gt;", last.GetProperty("html").GetString());
        Assert.Equal("--trim has no effect without --method tlmom.", last.GetProperty("warnings")[0].GetString());
    }

    [Fact]
    public async Task The_description_has_every_flag_but_the_paths()
    {
        JsonElement paths = (await service.Get("/openapi.json")).GetProperty("paths");
        string[] Flags(string route) => [.. paths.GetProperty(route).GetProperty("post").GetProperty("parameters").EnumerateArray().Select(flag => flag.GetProperty("name").GetString())];
        Assert.Superset(new HashSet<string> { "format", "family", "prior", "model" }, Flags("/v1/fit").ToHashSet());
        Assert.Contains("regional-skew", Flags("/v1/run/b17c"));
        Assert.All(["/v1/fit", "/v1/describe", "/v1/run/basis"], route => Assert.Empty(Flags(route).Intersect(["output", "report", "plots", "plugins", "save-peaks", "save-draws"])));
        Assert.DoesNotMatch("Form: (FILE|DIR)", paths.GetRawText());
    }
}
