using Microsoft.AspNetCore.Http;
using Warrantor.Workbench.Carrying;

namespace Warrantor.Workbench;

/// <summary>Every address that the workbench answers. docs/workbench.md describes them.</summary>
internal sealed class Api
{
    private readonly Limits limits;
    private readonly FileStore files;
    private readonly Runs runs;
    private readonly Turns uploads;

    public Api(Limits limits)
    {
        this.limits = limits;
        files = new(limits);
        runs = new(files);
        uploads = new(limits.Running);
        Queue = new(limits);
    }

    public WorkQueue Queue { get; }

    public async Task Answer(HttpContext context)
    {
        Reply reply;
        try
        {
            Guard.Check(context);
            reply = await Route(context);
        }
        catch (Exception error)
        {
            var refusal = Refusal.Of(error);
            context.Response.StatusCode = refusal.Status;
            reply = Exchange.Json(refusal);
        }

        context.Response.ContentType = reply.ContentType;
        context.Response.ContentLength = reply.Body.Length;
        await context.Response.Body.WriteAsync(reply.Body);
    }

    private async Task<Reply> Route(HttpContext context) =>
        (context.Request.Method, (context.Request.Path.Value ?? "").Split('/')) switch
        {
            ("GET", ["", var name]) => Assets.Page(name),
            ("GET", ["", "api", "catalogue"]) => Catalogue.Describe(limits),
            ("GET", ["", "api", "examples", var name]) => Assets.ExampleFile(name),
            ("GET", ["", var folder, var name]) => Assets.Page($"{folder}/{name}"),
            ("POST", ["", "api", "files"]) => await Upload(context),
            ("POST", ["", "api", "scenario"]) => await Work<ScenarioEdit>(context, (edit, _) => edit.Apply(files)),
            ("POST", ["", "api", "lifetime"]) => await Work<LifetimeConversion>(context, (conversion, _) =>
                conversion.Apply()
            ),
            ("POST", ["", "api", "time-unit"]) => await Work<UnitChange>(context, (change, stop) =>
                change.Apply(files, stop)
            ),
            ("POST", ["", "api", "components"]) => await Work<PastedTable>(context, (table, stop) => table.Read(stop)),
            ("POST", ["", "api", "carry"]) => await Work<CarryRequest>(context, (carry, stop) =>
                carry.Apply(files, stop)
            ),
            ("POST", ["", "api", "columns"]) => await Work<RunRequest>(context, (request, stop) =>
                DataPreview.Of(request.ForStudy(files, stop))
            ),
            ("POST", ["", "api", "analysis"]) => await Work<RunRequest>(context, runs.Save),
            ("POST", ["", "api", "run"]) => await Work<RunRequest>(context, runs.Show),
            ("POST", ["", "api", "report", var format]) => await Work<RunRequest>(context, (request, cancellation) =>
                runs.Download(request, format, cancellation)
            ),
            _ => throw Assets.NotFound(),
        };

    private Task<Reply> Upload(HttpContext context) =>
        uploads.Take(
            async () => Exchange.Json(new { Id = files.Add(await Exchange.ReadBytes(context, limits.FileBytes)) }),
            context.RequestAborted
        );

    private async Task<Reply> Work<T>(HttpContext context, Func<T, CancellationToken, Reply> work)
    {
        var request = await Exchange.ReadJson<T>(context, limits.JsonBytes);
        return await Queue.Run(
            context.Request.Query["channel"],
            cancellation => work(request, cancellation),
            context.RequestAborted
        );
    }
}
