using WindPipeline.Runs.DesignTables;

namespace WindPipeline.Runs.Planning;

/// <summary>Every kind of job. A new kind is one folder and one entry here.</summary>
public static class JobKinds
{
    public static IReadOnlyList<IJobKind> All { get; } =
    [
        new DesignTablesKind(), new WindMap.WindMapKind(), new StructureLoads.StructureLoadsKind(), new CodeComparison.CodeComparisonKind(),
        new WindTunnel.WindTunnelKind(), new ProfileCheck.ProfileCheckKind(),
    ];
}
