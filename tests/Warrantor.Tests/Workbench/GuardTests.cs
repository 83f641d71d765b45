using System.Diagnostics;

namespace Warrantor.Tests.Workbench;

public sealed class GuardTests
{
    // Hours of work, unless it is cancelled.
    private static readonly object Endless = new
    {
        study = "plan",
        scenario = Client.Example("plan.yaml"),
        options = new
        {
            optimizer = "pso",
            evaluations = 10_000_000,
            runs = 1000,
            threads = 1,
        },
    };
    private static readonly object Quick = new { study = "price", scenario = Client.Example("price.yaml") };

    [Theory]
    [InlineData("Host", "localhost:PORT", 200)]
    [InlineData("Host", "other.example:PORT", 403)]
    [InlineData("Host", "127.0.0.1.other.example:PORT", 403)]
    [InlineData("Host", "127.0.0.1", 403)]
    [InlineData("Origin", "http://127.0.0.1:PORT", 200)]
    [InlineData("Origin", "http://127.0.0.1", 403)]
    [InlineData("Origin", "http://other.example:PORT", 403)]
    [InlineData("Origin", "null", 403)]
    public async Task Only_its_own_host_and_origin_are_answered(string header, string value, int status)
    {
        using var client = new Client();
        using var request = new HttpRequestMessage(HttpMethod.Get, "api/catalogue");
        request.Headers.Add(header, value.Replace("PORT", $"{client.Server.Address.Port}"));

        Assert.Equal(status, (await client.Send(request)).Status);
    }

    [Fact]
    public async Task The_page_may_load_nothing_but_its_own_files()
    {
        using var client = new Client();
        using var page = await client.Http.GetAsync("", Client.Cancellation);

        var directives = page.Headers.GetValues("Content-Security-Policy").Single().Split("; ");
        Assert.Contains("default-src 'none'", directives);
        Assert.All(directives, directive => Assert.Matches("^[a-z-]+ '(self|none)'$", directive));
        (await client.Post("run", new StringContent("{}"))).Refuses(415);
    }

    [Fact]
    public async Task No_path_reaches_a_file_on_disk()
    {
        using var client = new Client();
        using var scratch = new Scratch();
        var data = scratch.PathOf(scratch.Write("ages.csv", "time,event\n1,failed\n2,failed\n4,failed\n5,censored\n"));
        var other = scratch.PathOf(scratch.Write("other.yaml", Client.Example("price.yaml")));
        Task<Response> Price(object options, object? files = null) =>
            client.Post(
                "run",
                new
                {
                    study = "price",
                    scenario = Client.Example("price.yaml"),
                    options,
                    files = files ?? new(),
                }
            );

        (await Price(new { compare = other })).Refuses(400, "not among the files");
        (await Price(new { set = $"lifetime={{fit: '{data}'}}" })).Refuses(400, "not among the files");
        (await Price(new { set = $"lifetime={{fit: '{Path.GetRelativePath(".", data)}'}}" })).Refuses(
            400,
            "not among the files"
        );
        var uploaded = await Price(
            new { set = "lifetime={fit: ages.csv}" },
            new Dictionary<string, string> { ["ages.csv"] = await client.Upload(File.ReadAllText(data)) }
        );
        Assert.Equal("price", (string)uploaded.Json.At("result.kind")!);
    }

    [Fact]
    public async Task Nor_does_one_in_an_analysis_a_table_of_components_or_a_conversion()
    {
        const string Refusal = "not among the files";
        using var client = new Client();
        var sales = Path.Combine(Tool.Examples, "sales.csv");
        var analysis = await client.Upload($"version: 1\nkind: review\nfiles: ['{sales}']");
        var files = new Dictionary<string, string> { ["a.yaml"] = analysis };
        var system = Client.Example("maintain-tree.yaml").Replace(": cold-store", $": {Tool.Examples}/cold-store");
        var value = new { lifetime = new { fit = sales } };

        (await client.Post("run", new { study = "review", files })).Refuses(400, Refusal);
        (await client.Post("run", new { study = "maintain", scenario = system })).Refuses(400, Refusal);
        (await client.Post("time-unit", new { value, to = "year" })).Refuses(400, Refusal);
        (await client.Send(new(HttpMethod.Get, "data/..%2F..%2Fexamples%2Fplan.yaml"))).Refuses(404);
    }

    [Fact]
    public async Task Uploads_are_limited_and_the_oldest_make_room()
    {
        using var client = new Client(
            new()
            {
                FileBytes = 100,
                StoredBytes = 250,
                JsonBytes = 200,
            }
        );
        string[] ids =
        [
            await client.Upload("a: ".PadRight(100, '1')),
            await client.Upload("a: ".PadRight(100, '2')),
            await client.Upload("a: ".PadRight(100, '3')),
        ];

        (await client.Post("files", new StringContent(new string('x', 101)))).Refuses(413, "limit");
        (await client.Post("scenario", new { text = new string('x', 201) })).Refuses(413, "limit");
        (await client.Post("scenario", new { file = ids[0] })).Refuses(410, "upload it again");
        Assert.StartsWith(
            "a: 222",
            (string)(await client.Post("scenario", new { file = ids[1] })).Json["text"]!,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_later_run_on_a_channel_cancels_the_earlier()
    {
        using var client = new Client(new() { Running = 1, Waiting = 0 });
        var earlier = client.Post("run?channel=a", Endless);
        await Client.Until(() => client.Server.Api.Queue.Count == 1);

        (await client.Post("run?channel=b", Quick)).Refuses(429, "busy");
        Assert.Equal(200, (await client.Post("run?channel=a", Quick)).Status);
        (await earlier).Refuses(409, "cancelled");
    }

    [Fact]
    public async Task A_run_waits_its_turn_which_comes_when_another_client_leaves()
    {
        using var client = new Client(new() { Running = 1, Waiting = 1 });
        using var leaving = new CancellationTokenSource();
        var abandoned = client.Post("run", Endless, leaving.Token);
        await Client.Until(() => client.Server.Api.Queue.Count == 1);
        var waiting = client.Post("run", Quick);
        await Client.Until(() => client.Server.Api.Queue.Count == 2);

        (await client.Post("run", Quick)).Refuses(429);
        await leaving.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => abandoned);
        Assert.Equal(200, (await waiting).Status);
    }

    [Fact]
    public async Task The_command_prints_its_loopback_address_and_ignores_the_environment()
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [typeof(Warrantor.Cli.Application).Assembly.Location, "serve", "--port", "0", "--no-browser"]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["ASPNETCORE_URLS"] = "not an address";
        start.Environment["ASPNETCORE_PREFERHOSTINGURLS"] = "true";
        using var process = Process.Start(start)!;
        try
        {
            var address = await process.StandardOutput.ReadLineAsync(Client.Cancellation);

            Assert.Matches(@"^http://127\.0\.0\.1:\d+/$", address);
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            Assert.Contains(
                "<title>Warrantor",
                await http.GetStringAsync(address, Client.Cancellation),
                StringComparison.Ordinal
            );
        }
        finally
        {
            process.Kill();
        }
    }
}
