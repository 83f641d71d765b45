using Microsoft.AspNetCore.Http;

namespace Warrantor.Workbench;

/// <summary>Keeps other sites out of the workbench, and the workbench's page away from other sites.</summary>
internal static class Guard
{
    public static void Check(HttpContext context)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // A foreign name that resolves to 127.0.0.1 would otherwise make its site's pages our own origin.
        if (
            request.Host.Host is not ("127.0.0.1" or "localhost")
            || (request.Host.Port ?? 80) != context.Connection.LocalPort
        )
        {
            throw new RefusedException(
                403,
                $"The workbench answers only at http://127.0.0.1:{context.Connection.LocalPort}/."
            );
        }

        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host.Value}")
        {
            throw new RefusedException(403, "The workbench answers only its own page.");
        }
    }
}
