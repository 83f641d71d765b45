using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Warrantor.Workbench;

internal sealed record Reply(string ContentType, byte[] Body);

/// <summary>Reads requests within their limits, and writes JSON.</summary>
internal static class Exchange
{
    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        MaxDepth = 80,
    };

    public static Reply Json(object value) =>
        new("application/json", JsonSerializer.SerializeToUtf8Bytes(value, Format));

    public static async Task<T> ReadJson<T>(HttpContext context, long mostBytes)
    {
        if (!context.Request.HasJsonContentType())
        {
            throw new RefusedException(415, "Send the request as application/json.");
        }

        // The serializer leaves a JsonElement's text unchecked until it is used.
        var body = await ReadBytes(context, mostBytes);
        return Utf8.IsValid(body)
            ? JsonSerializer.Deserialize<T>(body, Format) ?? throw new JsonException("it is null.")
            : throw new JsonException("it is not in UTF-8.");
    }

    public static async Task<byte[]> ReadBytes(HttpContext context, long mostBytes)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = mostBytes;
        try
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body, context.RequestAborted);
            return body.ToArray();
        }
        catch (BadHttpRequestException error) when (error.StatusCode == 413)
        {
            throw new RefusedException(
                413,
                $"This passes the workbench's limit of {(double)mostBytes / Limits.Megabyte:G3} MB. "
                    + "The command line takes larger files."
            );
        }
    }

    public static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
