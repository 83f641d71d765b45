using PuppeteerSharp;

namespace Warrantor.Tests.Workbench;

/// <summary>One headless browser for all the tests of a class.</summary>
public sealed class Chromium : IAsyncDisposable
{
    internal const int Patience = 90_000;

    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];
    private static readonly string[] Flags =
    [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private IBrowser? browser;

    /// <summary>The script of axe-core. Skips the rest of the test where it is not installed, except in CI.</summary>
    internal static string Axe
    {
        get
        {
            var path = Path.Combine(Folders.Repository, ".ci", "scripts", "node_modules", "axe-core", "axe.min.js");
            Needs.Met(File.Exists(path), "axe-core is not installed; run .ci/check-scripts, which needs Node.js.");
            return File.ReadAllText(path);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
        {
            await browser.DisposeAsync();
        }
    }

    /// <summary>A profile with nothing saved in it. Skips the test where there is no Chromium, except in CI.</summary>
    internal async Task<IBrowserContext> NewProfile(string downloads)
    {
        browser ??= await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = Find(),
                Args = Environment.IsPrivilegedProcess ? [.. Flags, "--no-sandbox"] : Flags,
                DefaultViewport = new() { Width = 1440, Height = 900 },
                Timeout = Patience,
            }
        );
        return await browser.CreateBrowserContextAsync(
            new()
            {
                DownloadBehavior = new() { Policy = DownloadPolicy.Allow, DownloadPath = downloads },
            }
        );
    }

    private static string Find()
    {
        var path = Environment.GetEnvironmentVariable("WARRANTOR_CHROMIUM") ?? Needs.OnPath(Names);
        Needs.Met(path is not null, "Chromium was not found; install it, or set WARRANTOR_CHROMIUM to its path.");
        return path;
    }
}
