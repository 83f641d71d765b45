using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Warrantor.Files;

namespace Warrantor.Workbench;

/// <summary>Kestrel on the loopback address, with no configuration from files or the environment.</summary>
internal sealed class WorkbenchServer(WebApplication host, Api api) : IDisposable
{
    public Uri Address => new(host.Urls.Single());

    public Api Api => api;

    public static WorkbenchServer Start(int port, Limits limits)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxConcurrentConnections = 100;
                kestrel.Listen(IPAddress.Loopback, port);
            });
        var host = builder.Build();
        var api = new Api(limits);
        host.Run(api.Answer);
        var server = new WorkbenchServer(host, api);
        try
        {
            host.Start();
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            server.Dispose();
            throw new BadInputException(
                new Place($"--port {port}"),
                $"cannot be used ({error.GetBaseException().Message}); choose another, or 0 for any free port"
            );
        }
    }

    public void Dispose()
    {
        // Dropping the connections at once cancels their runs.
        host.StopAsync(new CancellationToken(canceled: true)).GetAwaiter().GetResult();
        ((IDisposable)host).Dispose();
    }

    // The program handles Ctrl-C itself.
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
