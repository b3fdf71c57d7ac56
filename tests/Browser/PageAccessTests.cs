using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Tailfit.Browser.Tests;

public sealed class PageAccessTests(Stage stage) : PageTest(stage)
{
    [Fact]
    public async Task The_keyboard_alone_leads_from_file_to_download()
    {
        // Playwright takes a moment to begin catching the dialog, and a key that is pressed at once can beat it.
        Task<IFileChooser> dialog = Page.WaitForFileChooserAsync();
        await Page.ReloadAsync();
        await Expect(Field("Choose a file")).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("Space");
        IFileChooser chooser = await dialog;
        await chooser.SetFilesAsync(Examples.PathOf("bearings"));
        await Expect(Field("Series found")).ToBeVisibleAsync();
        await TabTo(Field("Count column"));
        await Page.Keyboard.PressAsync("q");
        await TabTo(Field("Rare values are"));
        await Page.Keyboard.PressAsync("End");
        await TabTo(Page.Locator("#family-choice summary"));
        await Page.Keyboard.PressAsync("Enter");
        await TabTo(Field("weibull"));
        await Page.Keyboard.PressAsync("Space");
        await TabTo(Button("Run"));
        await Page.Keyboard.PressAsync("Enter");

        await Expect(Page.Locator("#result-title")).ToBeFocusedAsync();
        await Expect(Page.Locator("#command")).ToHaveTextAsync("tailfit fit bearings.csv --count qty --tail lower --family weibull");
        await TabTo(Button("Download report"));
        IDownload report = await Page.RunAndWaitForDownloadAsync(() => Page.Keyboard.PressAsync("Enter"));
        Assert.Equal("bearings-report.html", report.SuggestedFilename);
        await TabTo(Button("Copy command"));
    }

    [Fact]
    public async Task A_narrow_window_needs_no_sideways_scrolling_and_every_control_has_a_label()
    {
        await Page.SetViewportSizeAsync(360, 640);
        await ExpectToFit();
        await Paste(new string('w', 120) + "\n" + string.Join('\n', Examples.Values("wind").Select(value => FormattableString.Invariant($"{value}"))));
        await ChooseFamily("gev");
        await Run();
        await ExpectToFit();
        await Field("Analysis").SelectOptionAsync("b17c");
        await ExpectToFit();
        Assert.Empty(await Page.EvaluateAsync<string[]>(
            "[...document.querySelectorAll('input, select, textarea')].filter(control => control.labels.length === 0).map(control => control.id)"));
    }

    [Fact]
    public async Task The_page_asks_for_the_token_until_it_is_right()
    {
        const string Token = "made-up-token-for-a-test";
        using var guarded = new Tool("--token", Token);
        (Address, ExpectedRefusal) = (guarded.Address, 401);
        await Page.GotoAsync(Address);
        await Expect(Field("Token")).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync("wrong\n");
        await Expect(Page.Locator("#token-problem")).ToContainTextAsync("did not accept");
        await Page.Keyboard.TypeAsync(Token + "\n");
        await Expect(Field("Choose a file")).ToBeFocusedAsync();
        await Give(Examples.PathOf("wind"));
        await ChooseFamily("gev");
        await Run();
        await Expect(Page.Locator(".values .value")).ToHaveCountAsync(2);
    }

    private async Task ExpectToFit() => Assert.Equal(360, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

    private async Task TabTo(ILocator control)
    {
        for (int presses = 0; presses < 60 && !await control.EvaluateAsync<bool>("own => own === document.activeElement"); presses++)
        {
            await Page.Keyboard.PressAsync("Tab");
        }

        await Expect(control).ToBeFocusedAsync();
    }
}
