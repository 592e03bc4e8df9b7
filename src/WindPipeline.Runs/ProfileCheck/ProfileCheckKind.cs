using WindPipeline.Engine.Codes;
using WindPipeline.Engine.Quantities;
using WindPipeline.Engine.WindTunnel;
using WindPipeline.Ingest.WindTunnel;
using WindPipeline.Runs.Planning;
using WindPipeline.Runs.Queries;
using WindPipeline.Runs.Sites;

namespace WindPipeline.Runs.ProfileCheck;

/// <summary>A profile-check job in its stored form.</summary>
/// <param name="Terrain">The category to compare with; null for the nearest.</param>
/// <param name="FitUpToM">At full scale; null for all heights.</param>
internal sealed record ProfileCheckSettings(string Code, double LengthScale, string? Terrain, double? FitUpToM)
{
    /// <exception cref="OutOfScopeException">No law fits.</exception>
    public ProfileFit Fit(IEnumerable<ProfileMeasurement> points) =>
        ProfileFit.Of([.. points.Where(IsFitted).Select(point => (point.Z * LengthScale, point.Speed))]);

    public bool IsFitted(ProfileMeasurement point) => !(point.Z * LengthScale > FitUpToM * (1 + 1e-12));
}

/// <summary>A measured profile beside a code's. It is one unit.</summary>
internal sealed class ProfileCheckKind : IJobKind
{
    public string Name => "profile-check";

    public IReadOnlyList<RunTable> Tables => [RunTable.Of(ProfileCheckJob.Fits), RunTable.Of(ProfileCheckJob.Points)];

    public Task<Plan> PlanAsync(PlanContext context, CancellationToken cancel)
    {
        var job = context.Job.Root.Allowing([.. PlanContext.CommonKeys, "measurements", "code", "length_scale", "terrain", "fit_up_to_m"]);
        var settings = new ProfileCheckSettings(
            WindSettings.ReadBasis(job).Code.Id,
            job.Number("length_scale", new Bounds(1, 10_000, "It is 100 for a 1:100 model.")) ?? 1,
            job.Choice("terrain", Terrain.Categories, terrain => terrain.Name)?.Name,
            job.Number("fit_up_to_m", new Bounds(1, 10_000))
        );
        var file = context.Open(job, "measurements")
            ?? throw job.Position.Error("measurements is missing. Expected a table of z_m and vm_ms.");
        var points = MeasuredProfile.Read(file, context.Notices);
        file.Whole.Blame(() => settings.Fit(points));
        if (points[0].Z * settings.LengthScale > 200)
        {
            throw job.PositionOf("length_scale")
                .Error(
                    $"At full scale the lowest point is {points[0].Z * settings.LengthScale} m high, "
                        + "but the code's profile ends at 200 m. Is z_m at the model's scale, in metres?"
                );
        }

        return Task.FromResult(
            new Plan(
                settings,
                [PlannedInput.Of("measurements", "profile", points, $"the table {Path.GetFileName(file.Name)}", [SiteSet.Source(file)])],
                [
                    ["the fit"],
                ],
                $"{points.Count:N0} heights"
            )
        );
    }

    public async Task<IStoredJob> OpenAsync(StoredRun run, CancellationToken cancel) =>
        new ProfileCheckJob(
            run,
            run.Settings<ProfileCheckSettings>(),
            (await run.InputAsync<List<ProfileMeasurement>>("measurements", cancel))!
        );
}
