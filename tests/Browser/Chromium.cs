using Microsoft.Playwright;

namespace Tailfit.Browser.Tests;

internal static class Chromium
{
    private static readonly string[] Programs = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    public static Task<IBrowser> Launch(IPlaywright playwright) => playwright.Chromium.LaunchAsync(new() { ExecutablePath = Find() });

    private static string Find() => Environment.GetEnvironmentVariable("TAILFIT_CHROMIUM")
        ?? Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .SelectMany(directory => Programs.Select(program => Path.Combine(directory, program))).FirstOrDefault(File.Exists)
        ?? throw new FileNotFoundException("Chromium is not on PATH. Install it, or set TAILFIT_CHROMIUM to its program.");
}
