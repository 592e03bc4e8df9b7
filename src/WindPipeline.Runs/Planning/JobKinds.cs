using WindPipeline.Runs.CodeComparison;
using WindPipeline.Runs.DesignTables;
using WindPipeline.Runs.ProfileCheck;
using WindPipeline.Runs.StructureLoads;
using WindPipeline.Runs.WindMap;
using WindPipeline.Runs.WindTunnel;

namespace WindPipeline.Runs.Planning;

/// <summary>Every kind of job. A new kind is one folder and one entry here.</summary>
public static class JobKinds
{
    public static IReadOnlyList<IJobKind> All { get; } =
    [
        new DesignTablesKind(),
        new WindMapKind(),
        new StructureLoadsKind(),
        new CodeComparisonKind(),
        new WindTunnelKind(),
        new ProfileCheckKind(),
    ];
}
