using System.Text.Json.Nodes;
using Microsoft.AspNetCore.WebUtilities;

namespace Tailfit.Service;

/// <summary>Why a request is not served, as the problem details of RFC 9457.</summary>
internal sealed class Problem(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public JsonObject ToJson() => new() { ["type"] = "about:blank", ["title"] = ReasonPhrases.GetReasonPhrase(status), ["status"] = status, ["detail"] = Message };

    public Task Send(HttpResponse response)
    {
        (response.StatusCode, response.ContentType) = (status, "application/problem+json");
        if (status is StatusCodes.Status429TooManyRequests)
        {
            response.Headers.RetryAfter = "1";
        }
        else if (status is StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }

        return response.WriteAsync(ToJson().ToJsonString() + "\n");
    }
}
