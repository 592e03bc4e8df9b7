using Npgsql;
using Polly;
using Polly.Retry;
using WindPipeline.Store.Access;
using WindPipeline.Store.Catalogue;
using WindPipeline.Store.Records;
using WindPipeline.Store.Work;

namespace WindPipeline.Store;

/// <summary>An open database with the current schema. All access goes through its retry policy.</summary>
public sealed class Database : IAsyncDisposable
{
    /// <summary>About a minute in all: long enough for a server to restart and recover.</summary>
    private static readonly ResiliencePipeline Patient = Retrying(attempts: 18);

    /// <summary>A few seconds: someone is waiting to hear that the address is wrong.</summary>
    private static readonly ResiliencePipeline Brief = Retrying(attempts: 4);

    private Database(NpgsqlConnectionStringBuilder settings)
    {
        (ConnectionString, ClientName) = (settings.ConnectionString, settings.ApplicationName!);

        // Planning costs more than running most statements, and none of them leaves anything set on its connection.
        (settings.MaxAutoPrepare, settings.NoResetOnClose) = (64, true);
        Source = SourceOf(settings);
    }

    /// <summary>For a library that makes its own connections. It holds the password.</summary>
    public string ConnectionString { get; }

    public ScheduleCatalogue Schedules => new(this);

    public Dispatches Dispatches => new(this);

    public AccessKeys Keys => new(this);

    /// <summary>The application name of its connections, which no other process has.</summary>
    internal string ClientName { get; }

    public RunCatalogue Runs => new(this);

    public DatasetCatalogue Datasets => new(this);

    public UnitLedger Units => new(this);

    public RecordStore Records => new(this);

    internal NpgsqlDataSource Source { get; }

    /// <exception cref="StoreException">The server does not answer, refuses us, or holds a newer schema.</exception>
    public static async Task<Database> OpenAsync(NpgsqlConnectionStringBuilder address, CancellationToken cancel)
    {
        var settings = new NpgsqlConnectionStringBuilder(address.ConnectionString)
        {
            ApplicationName =
                $"{string.Concat((address.ApplicationName ?? "windpipeline").Where(char.IsAsciiLetterOrDigit).Take(40))} "
                + $"{Guid.NewGuid().ToString("N")[..12]}",

            // Without these, a server that has vanished from the network would be waited for without end.
            TcpKeepAliveTime = address.TcpKeepAliveTime > 0 || address.Host is ['/' or '@', ..] ? address.TcpKeepAliveTime : 30,
            TcpKeepAliveInterval = address.TcpKeepAliveInterval > 0 || address.Host is ['/' or '@', ..] ? address.TcpKeepAliveInterval : 5,
            MaxPoolSize = address.ShouldSerialize("Maximum Pool Size")
                ? address.MaxPoolSize
                : Math.Clamp(8 + 2 * Environment.ProcessorCount, 16, 80),
            CommandTimeout = 0,
            WriteBufferSize = 1 << 16,
            ReadBufferSize = 1 << 16,
            GssEncryptionMode = address.ShouldSerialize("GSS Encryption Mode") ? address.GssEncryptionMode : GssEncryptionMode.Disable,
        };
        var database = new Database(settings);
        try
        {
            await Brief.ExecuteAsync(async token => await Schema.BringUpToDateAsync(database.Source, token), cancel);
            return database;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            await database.DisposeAsync();
            throw fault as StoreException
                ?? new StoreException($"Cannot use the database at {address.Host}: {fault.GetBaseException().Message}", fault);
        }
    }

    /// <summary>Runs <paramref name="work"/> on a connection, and again after a transient fault. It must be safe to repeat.</summary>
    public async Task<T> UseAsync<T>(Func<NpgsqlConnection, Task<T>> work, CancellationToken cancel) =>
        await Patient.ExecuteAsync(
            async token =>
            {
                await using var connection = await Source.OpenConnectionAsync(token);
                return await work(connection);
            },
            cancel
        );

    public ValueTask DisposeAsync() => Source.DisposeAsync();

    /// <summary>Only built-in types are used, so the server is not asked for its own.</summary>
    internal static NpgsqlDataSource SourceOf(NpgsqlConnectionStringBuilder settings) =>
        new NpgsqlDataSourceBuilder(settings.ConnectionString).ConfigureTypeLoading(types => types.EnableTypeLoading(false)).Build();

    internal Task<T> UseCatalogueAsync<T>(Func<CatalogueContext, Task<T>> work, CancellationToken cancel) =>
        UseAsync(
            async connection =>
            {
                await using var catalogue = new CatalogueContext(connection);
                return await work(catalogue);
            },
            cancel
        );

    internal async Task<NpgsqlConnection> ConnectAsync(CancellationToken cancel) =>
        await Patient.ExecuteAsync(Source.OpenConnectionAsync, cancel);

    private static ResiliencePipeline Retrying(int attempts) =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = attempt => ValueTask.FromResult(IsTransient(attempt.Outcome.Exception)),
                    MaxRetryAttempts = attempts,
                    BackoffType = DelayBackoffType.Exponential,
                    UseJitter = true,
                    Delay = TimeSpan.FromMilliseconds(100),
                    MaxDelay = TimeSpan.FromSeconds(5),
                }
            )
            .Build();

    /// <summary>Npgsql calls a full disk transient, but waiting does not empty it. EF Core wraps what Npgsql throws.</summary>
    public static bool IsTransient(Exception? fault) =>
        fault switch
        {
            null or OperationCanceledException or PostgresException { SqlState: PostgresErrorCodes.DiskFull } => false,
            NpgsqlException database => database.IsTransient,
            _ => IsTransient(fault.InnerException),
        };
}
