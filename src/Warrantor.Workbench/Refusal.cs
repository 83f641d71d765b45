using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Warrantor.Files;
using Warrantor.Workbench.Wording;

namespace Warrantor.Workbench;

/// <summary>A request that gets a status and a reason in place of an answer.</summary>
internal sealed class RefusedException(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>What the API says of every way in which a request can fail.</summary>
internal sealed record Refusal(int Status, string Error, IReadOnlyList<Refusal.Problem> Diagnostics, long Total = 0)
{
    /// <summary>The error as the page says it.</summary>
    public string Text => PageWords.Of(Error);

    public static Refusal Of(Exception error) =>
        error switch
        {
            RefusedException refused => new(refused.Status, error.Message, []),
            BadInputException bad => new(
                400,
                "The input needs correcting.",
                [.. bad.Diagnostics.Select(Problem.Of)],
                bad.Total
            ),
            JsonException => new(400, $"The request is not the JSON that was expected: {error.Message}", []),
            BadHttpRequestException broken => new(broken.StatusCode, error.Message, []),
            IOException => new(400, error.Message, []),
            OperationCanceledException => new(409, "This run was cancelled, or a later one took its place.", []),
            NoAnswerException => new(422, $"No answer: {error.Message}", []),
            OutOfMemoryException => new(
                422,
                "No answer: this needs more memory than there is. Make the problem smaller.",
                []
            ),
            _ => new(
                500,
                $"This is a bug in Warrantor; please report it with the input. {error.GetType().Name}: {error.Message}",
                []
            ),
        };

    internal sealed record Problem(string Source, long? Line, string? Key, string Message)
    {
        /// <summary>The whole as the page says it, with fields in place of options and keys.</summary>
        public required string Text { get; init; }

        /// <summary>The same, to stand under its field.</summary>
        public required string Detail { get; init; }

        public IReadOnlyList<Fix> Fixes => Fix.In(Message);

        public static Problem Of(Diagnostic found)
        {
            var key = found.Key is "" ? null : found.Key;
            return new(found.Place.Source, found.Place.Line > 0 ? found.Place.Line : null, key, found.Message)
            {
                Text = PageWords.Of(found),
                Detail = PageWords.Of(PageWords.WithoutKey(found)),
            };
        }
    }
}
