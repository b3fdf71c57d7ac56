using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Net.Http.Headers;
using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using System.Threading;
using System.Threading.Tasks;

namespace NetFramework
{
    /// <summary>Calls the service with nothing but what .NET Framework 4.8 brings. Keep one for all calls.</summary>
    internal sealed class TailfitClient : IDisposable
    {
        private static readonly char[] EqualsSign = { '=' };

        private readonly HttpClient http;

        public TailfitClient(Uri address, string? token)
        {
            // The data must not travel by a company's proxy to reach this machine. The service has its own limit on time.
            var handler = new HttpClientHandler { UseProxy = !address.IsLoopback, AllowAutoRedirect = false };
            http = new HttpClient(handler) { BaseAddress = address, Timeout = Timeout.InfiniteTimeSpan };
            if (!string.IsNullOrEmpty(token))
            {
                http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", token);
            }
        }

        /// <summary>Fits the content of a data file. Each flag is name=value, or the name of a switch.</summary>
        /// <exception cref="HttpRequestException">The service cannot be reached, or it refuses with the tool's message.</exception>
        public async Task<FitResult> Fit(byte[] file, IEnumerable<string> flags, CancellationToken cancellation = default)
        {
            using var body = new ByteArrayContent(file);
            string route = "v1/fit?" + string.Join("&", flags.Select(Escape));
            using HttpResponseMessage response = await http.PostAsync(route, body, cancellation).ConfigureAwait(false);
            using Stream content = await response.Content.ReadAsStreamAsync().ConfigureAwait(false);
            return response.Content.Headers.ContentType?.MediaType switch
            {
                "application/json" when response.IsSuccessStatusCode => Read<FitResult>(content),
                "application/problem+json" => throw new HttpRequestException(Read<Problem>(content).Detail),
                _ => throw new HttpRequestException($"{http.BaseAddress} is not Tailfit. It answered: {response.ReasonPhrase}."),
            };
        }

        public void Dispose() => http.Dispose();

        private static string Escape(string flag) => string.Join("=", flag.Split(EqualsSign, 2).Select(Uri.EscapeDataString));

        private static T Read<T>(Stream json)
        {
            try
            {
                return (T)new DataContractJsonSerializer(typeof(T)).ReadObject(json);
            }
            catch (SerializationException exception)
            {
                throw new HttpRequestException($"The answer is not Tailfit's JSON. {exception.Message}");
            }
        }
    }
}
