using System.Text;
using System.Text.Json;
using Warrantor.Files;
using Warrantor.Reports.Rendering;
using Warrantor.Studies;
using Warrantor.Workbench.Wording;

namespace Warrantor.Workbench;

/// <summary>
/// Answers requests, and remembers the last few so that a pin or a download does not repeat the work.
/// </summary>
internal sealed class Runs(FileStore files)
{
    private const int Remembered = 12;

    private readonly Recent<Answer> answers = new(Remembered, Remembered, _ => 1);

    public Reply Show(RunRequest request, CancellationToken cancellation)
    {
        var (answer, pin) = Compared(request, cancellation);
        var report = answer.Document();
        using var result = JsonDocument.Parse(Exchange.Written(stream => OutputFormats.Json(answer, stream)));
        return Exchange.Json(
            new
            {
                report.Recommendation,
                Html = HtmlReport.Fragment(PageWords.Of(report)),
                Result = result.RootElement,
                Fixes = report.Result.Warnings.Select(Fix.In),
                Pinned = pin is null
                    ? null
                    : new
                    {
                        Figures = pin.Figures.Shown(),
                        Inputs = pin.Changes.Select(change => new[] { change.Key, change.Now, change.Then }),
                        Changes = pin.Changes.Select(change => new[] { change.Label, change.Now, change.Then }),
                    },
            }
        );
    }

    public Reply Download(RunRequest request, string format, CancellationToken cancellation)
    {
        var name = $"report.{format}";
        var write = OutputFormats.For(name);
        return new(
            Assets.TypeOf(name),
            Exchange.Written(stream => write(Compared(request, cancellation).Answer, stream))
        );
    }

    public Reply Save(RunRequest request, CancellationToken cancellation)
    {
        var analysis = Alone(request with { Pinned = null }, cancellation).Analysis
            ?? throw new BadInputException(new Place("study"), "is of a scenario, which is its own saved form");
        return new("application/yaml", Encoding.UTF8.GetBytes(analysis.Text(name => name)));
    }

    private (Answer Answer, Pin? Pin) Compared(RunRequest request, CancellationToken cancellation)
    {
        if (request.Pinned is not { } pinned)
        {
            return (Alone(request, cancellation), null);
        }

        if (pinned.Study != request.Study || pinned.Pinned is not null)
        {
            throw new BadInputException(
                new Place("pinned"),
                "must be a request for the same study, with no pin of its own"
            );
        }

        var pin = Pin.Of(Alone(request with { Pinned = null }, cancellation), Alone(pinned, cancellation));
        return (pin.Answer, pin);
    }

    private Answer Alone(RunRequest request, CancellationToken cancellation)
    {
        var key = FileStore.IdOf(Exchange.Json(request).Body);
        return answers.Find(key) ?? answers.Keep(key, Finished(request.Run(files, cancellation)));
    }

    // Work left for later would still heed this request's cancellation.
    private static Answer Finished(Answer answer)
    {
        var report = answer.Describe();
        var pictures = report.Pictures().ToList();
        report = report with { Pictures = () => pictures };
        return answer with { Describe = () => report, Inputs = [.. answer.Inputs] };
    }
}
