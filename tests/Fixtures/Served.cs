using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace WindPipeline.Fixtures;

/// <summary>The product's <c>serve</c>, on a free port of loopback.</summary>
internal sealed partial class Served(Process process, Task<string> log, Uri address) : IAsyncDisposable
{
    public HttpClient Http { get; } = new() { BaseAddress = new Uri(address, "/api/v1/") };

    public Uri Address => address;

    public static async Task<Served> StartAsync(Command tool)
    {
        var process = tool.Start("serve", "--urls", "http://127.0.0.1:0");
        var log = process.StandardError.ReadToEndAsync();
        return new Served(
            process,
            log,
            new Uri(Url().Match(await process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(await log)).Value)
        );
    }

    /// <returns>The id of the job's run, which has succeeded.</returns>
    public async Task<long> RunAsync(string job)
    {
        var id = await Http.SubmitAsync(job);
        await Http.FinishAsync(id);
        return id;
    }

    /// <returns>Its log.</returns>
    public async Task<string> StopAsync()
    {
        if (!process.HasExited)
        {
            await Waiting.SignalAsync(process.Id, "TERM");
        }

        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? await log : throw new InvalidOperationException($"Exit code {process.ExitCode}: {await log}");
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await StopAsync();
        process.Dispose();
    }

    [GeneratedRegex(@"http://\S+")]
    private static partial Regex Url();
}

internal static class Api
{
    public static Task<JsonNode> JsonAsync(this HttpClient http, string path) => http.GetFromJsonAsync<JsonNode>(path)!;

    public static async Task<long> SubmitAsync(this HttpClient http, string job) =>
        (long)(await OkAsync(await http.PostAsync("runs", new StringContent(job))))["run_id"];

    public static async Task<JsonNode> UploadAsync(this HttpClient http, string kind, string name, string path) =>
        await OkAsync(
            await http.PostAsync(
                $"datasets?kind={kind}&name={name}&file={Path.GetFileName(path)}",
                new ByteArrayContent(File.ReadAllBytes(path))
            )
        );

    /// <returns>The run, which has ended as <paramref name="status"/>.</returns>
    public static async Task<JsonNode> FinishAsync(this HttpClient http, long id, string status = "succeeded")
    {
        JsonNode run = null;
        await Waiting.UntilAsync($"run {id} to end", async () =>
            (string)(run = await http.JsonAsync($"runs/{id}"))["status"] is not ("queued" or "running")
        );
        return (string)run["status"] == status ? run : throw new InvalidOperationException($"Run {id} is {run["status"]}: {run["error"]}");
    }

    private static async Task<JsonNode> OkAsync(HttpResponseMessage response) =>
        await response.Content.ReadAsStringAsync() is var text && response.IsSuccessStatusCode
            ? JsonNode.Parse(text)
            : throw new InvalidOperationException($"{response.StatusCode}: {text}");
}
