using System.Collections.Concurrent;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Tailfit.Browser.Tests;

/// <summary>One service and one browser for all tests of the page.</summary>
[CollectionDefinition(nameof(Stage))]
public sealed class Stage : IAsyncLifetime, ICollectionFixture<Stage>
{
    private IPlaywright playwright;

    public IBrowser Browser { get; private set; }

    internal Tool Tool { get; private set; }

    public async Task InitializeAsync()
    {
        SetDefaultExpectTimeout(30_000);
        Tool = new();
        playwright = await Playwright.CreateAsync();
        Browser = await Chromium.Launch(playwright);
    }

    public async Task DisposeAsync()
    {
        Tool.Dispose();
        await Browser.DisposeAsync();
        playwright.Dispose();
    }
}

/// <summary>Opens the page, and fails any test in which it logs an error or asks another origin for anything.</summary>
[Collection(nameof(Stage))]
public abstract class PageTest(Stage stage) : IAsyncLifetime
{
    private readonly ConcurrentQueue<string> complaints = [], requests = [];

    protected IPage Page { get; private set; }

    protected string Address { get; set; } = stage.Tool.Address;

    /// <summary>The status of the refusals that the test brings about. The browser logs each as an error.</summary>
    protected int? ExpectedRefusal { get; set; }

    public async Task InitializeAsync()
    {
        IBrowserContext context = await stage.Browser.NewContextAsync(new() { Permissions = ["clipboard-read", "clipboard-write"] });
        Page = await context.NewPageAsync();
        Page.Console += (_, message) => complaints.Enqueue(message.Text);
        Page.PageError += (_, error) => complaints.Enqueue(error);
        context.Request += (_, request) => requests.Enqueue(request.Url);
        await Page.GotoAsync(Address);
        await Expect(Field("Choose a file")).ToBeFocusedAsync();
    }

    public async Task DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.All(complaints, complaint => Assert.Contains($"responded with a status of {ExpectedRefusal} (", complaint));
        Assert.All(requests, url => Assert.Contains(new Uri(url.Replace("blob:", "")).GetLeftPart(UriPartial.Authority), new[] { Address, stage.Tool.Address }));
    }

    protected ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected Task Choose(string label, string option) => Field(label).SelectOptionAsync(new SelectOptionValue { Label = option });

    protected async Task Give(string path)
    {
        await Field("Choose a file").SetInputFilesAsync(path);
        await Expect(Page.Locator("#rows h3")).ToContainTextAsync(Path.GetFileName(path));
        await Expect(Page.Locator("#found")).ToHaveAttributeAsync("aria-busy", "false");
    }

    protected async Task Paste(string text)
    {
        await Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await Field("Or paste from a spreadsheet").PressAsync("ControlOrMeta+V");
    }

    protected async Task ChooseFamily(string id)
    {
        await Page.GetByText("Families:").ClickAsync();
        await Field(id).CheckAsync();
    }

    protected async Task Run()
    {
        await Button("Run").ClickAsync();
        await Expect(Page.Locator("#run-status")).ToHaveTextAsync("Done.");
    }

    /// <summary>Checks the cells of the series that were found: name, values, censored, missing and range.</summary>
    protected Task ExpectFound(params string[] cells) => Expect(Field("Series found").Locator("td")).ToHaveTextAsync(cells);

    protected async Task<(string Name, string Path)> Download(string button)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
        return (download.SuggestedFilename, await download.PathAsync());
    }
}
