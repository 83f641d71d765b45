using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Warrantor.Workbench;

namespace Warrantor.Tests.Workbench;

internal sealed record Response(int Status, string Body)
{
    public JsonNode Json
    {
        get
        {
            Assert.True(Status == 200, Body);
            return JsonNode.Parse(Body)!;
        }
    }

    public JsonNode Refuses(int status, string words = "")
    {
        Assert.True(Status == status, $"{Status}: {Body}");
        Assert.Contains(words, Body, StringComparison.Ordinal);
        return JsonNode.Parse(Body)!;
    }
}

/// <summary>A workbench of the test's own on a free port, and a client of its API.</summary>
internal sealed class Client : IDisposable
{
    public Client(Limits? limits = null)
    {
        Server = WorkbenchServer.Start(0, limits ?? new());
        Http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = Server.Address };
    }

    public WorkbenchServer Server { get; }

    public HttpClient Http { get; }

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static string Example(string name) => File.ReadAllText(Path.Combine(Tool.Examples, name));

    public static async Task Until(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(10));
        while (!condition())
        {
            await poll.WaitForNextTickAsync(patience.Token);
        }
    }

    public async Task<Response> Send(HttpRequestMessage request, CancellationToken? cancellation = null)
    {
        using var response = await Http.SendAsync(request, cancellation ?? Cancellation);
        return new((int)response.StatusCode, await response.Content.ReadAsStringAsync(Cancellation));
    }

    public Task<Response> Post(string address, object body, CancellationToken? cancellation = null) =>
        Send(
            new(HttpMethod.Post, "api/" + address) { Content = body as HttpContent ?? JsonContent.Create(body) },
            cancellation
        );

    public async Task<string> Upload(string text) => (string)(await Post("files", new StringContent(text))).Json["id"]!;

    public void Dispose()
    {
        Http.Dispose();
        Server.Dispose();
    }
}
