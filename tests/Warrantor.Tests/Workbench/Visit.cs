using System.Collections.Concurrent;
using System.Diagnostics;
using PuppeteerSharp;
using Warrantor.Workbench;

namespace Warrantor.Tests.Workbench;

/// <summary>
/// A user at a workbench of their own. The visit fails if a script throws, or the page breaks its own policy.
/// </summary>
internal sealed class Visit : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = new();
    private WorkbenchServer server = WorkbenchServer.Start(0, new());

    public Scratch Files { get; } = new();

    public IPage Page { get; private set; } = null!;

    public static async Task<Visit> Begin(Chromium chromium)
    {
        var visit = new Visit();
        try
        {
            var page = visit.Page = await (await chromium.NewProfile(visit.Files.Folder)).NewPageAsync();
            page.DefaultTimeout = page.DefaultNavigationTimeout = Chromium.Patience;
            page.PageError += (_, error) => visit.faults.Enqueue(error.Message);
            await page.EvaluateExpressionOnNewDocumentAsync(
                "addEventListener('securitypolicyviolation', event => { throw new Error(event.violatedDirective); })"
            );
            await page.GoToAsync(visit.server.Address.ToString());
            await page.WaitForSelectorAsync("#choose");
            return visit;
        }
        catch
        {
            await visit.DisposeAsync();
            throw;
        }
    }

    public async Task Drop(params string[] paths)
    {
        foreach (var type in new[] { "dragEnter", "dragOver", "drop" })
        {
            await Page.Client.SendAsync(
                "Input.dispatchDragEvent",
                new
                {
                    type,
                    x = 300,
                    y = 200,
                    data = new
                    {
                        items = Array.Empty<object>(),
                        files = paths,
                        dragOperationsMask = 1,
                    },
                }
            );
        }
    }

    /// <summary>
    /// Clicks an element once it is in sight and uncovered. The check and the click are one step, since a reply from
    /// the server may move or replace the element between two.
    /// </summary>
    public async Task Click(string selector)
    {
        const string IfWithinReach = """
            element => {
              element.scrollIntoView({ block: 'center' });
              const [box] = element.getClientRects();
              const hit = box && document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
              if (!element.contains(hit ?? null) || element.disabled) return false;
              element.focus();
              element.click();
              return true;
            }
            """;
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var target = await Page.WaitForSelectorAsync($"{selector}:not(:disabled)", new() { Visible = true });
            if (await target.EvaluateFunctionAsync<bool>(IfWithinReach))
            {
                return;
            }

            Assert.True(clock.ElapsedMilliseconds < Chromium.Patience, $"{selector} is covered.");
        }
    }

    public async Task Type(string selector, string text)
    {
        await (await Page.WaitForSelectorAsync(selector)).EvaluateFunctionAsync(
            "element => { element.focus(); element.select(); }"
        );
        await Page.Keyboard.SendCharacterAsync(text);
    }

    public async Task Choose(string selector, string value)
    {
        await Page.WaitForSelectorAsync(selector);
        Assert.Equal([value], await Page.SelectAsync(selector, value));
    }

    public async Task Paste(string selector, string text) =>
        await (await Page.WaitForSelectorAsync(selector)).EvaluateFunctionAsync(
            """
            (element, text) => {
              const clipboardData = new DataTransfer();
              clipboardData.setData('text/plain', text);
              element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
            }
            """,
            text
        );

    public Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "all => [...document.querySelectorAll(all)].map(each => each.textContent)",
            selector
        );

    /// <summary>Drops files, and goes on from their review to another study of them.</summary>
    public async Task DropInto(string study, params string[] paths)
    {
        await Drop(paths);
        await Problems("review");
        await Click($"a[href='#{study}']");
        await Problems(study);
    }

    /// <summary>Asserts that axe-core finds nothing serious, and that nothing spills over a phone's screen.</summary>
    public async Task Audit()
    {
        const int Narrow = 390;
        const string Serious = """
            axe.run().then(({ violations }) => violations
              .filter(({ impact }) => ['serious', 'critical'].includes(impact))
              .map(({ id, nodes }) => `${id}: ${nodes[0].html}`))
            """;
        await Page.EvaluateExpressionAsync(Chromium.Axe);
        Assert.Equal("", string.Join('\n', await Page.EvaluateExpressionAsync<string[]>(Serious)));

        var wide = Page.Viewport;
        await Page.SetViewportAsync(new() { Width = Narrow, Height = wide.Height });

        // The page hears of its new size with the next frame.
        await Page.EvaluateExpressionAsync("new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)))");
        Assert.Equal(Narrow, await Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        await Page.SetViewportAsync(wide);
    }

    public async Task Open(string study, string example)
    {
        if (await Page.QuerySelectorAsync(".start") is null)
        {
            await Click(".brand");
        }

        await Click($"#example-{study}-{example}");
        await Answer(study);
    }

    public async Task<string> Text(string selector) =>
        await (await Page.WaitForSelectorAsync(selector)).EvaluateFunctionAsync<string>(
            "element => typeof element.value === 'string' ? element.value : element.textContent"
        );

    /// <summary>The report's text, once the study has settled with an answer.</summary>
    public async Task<string> Answer(string study)
    {
        Assert.Equal("", await Problems(study));
        return await Text("#report");
    }

    public Task<string> Problems(string study) =>
        Text($"body:has(a[aria-current][href='#{study}']) #answer:not([data-phase=working]) #problems");

    public async Task<string> Download(string button, string name)
    {
        File.Delete(Files.PathOf(name));
        await Click(button);
        await Client.Until(() => new FileInfo(Files.PathOf(name)) is { Exists: true, Length: > 0 });
        return Files.PathOf(name);
    }

    public async Task RestartServer()
    {
        var port = server.Address.Port;
        server.Dispose();
        server = WorkbenchServer.Start(port, new());
        await Page.ReloadAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (Page is not null)
        {
            await Page.BrowserContext.CloseAsync();
        }

        server.Dispose();
        Files.Dispose();
        Assert.Empty(faults);
    }
}
