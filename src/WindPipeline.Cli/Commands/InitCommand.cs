using System.CommandLine;
using WindPipeline.Cli.Terminal;
using WindPipeline.Ingest.Problems;

namespace WindPipeline.Cli.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        var target = new Argument<string>("DIR") { Description = "Where they go.", DefaultValueFactory = _ => "examples" };
        return new Command(
            "init",
            "Write the example jobs, their data, and the schema by which editors complete jobs. No file is overwritten."
        )
        {
            target,
        }.Does(
            async (parsed, _, cancel) =>
            {
                var (folder, assembly) = (
                    parsed.GetRequiredValue(target) is { Length: > 0 } given ? given : throw new InputException("DIR is empty."),
                    typeof(InitCommand).Assembly
                );
                var missing = assembly.GetManifestResourceNames().Where(name => !Path.Exists(Path.Combine(folder, name))).ToList();
                foreach (var name in missing)
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, name))!);
                    await using var file = new FileStream(Path.Combine(folder, name), FileMode.CreateNew);
                    await assembly.GetManifestResourceStream(name)!.CopyToAsync(file, cancel);
                }

                Say.Line(
                    $"Wrote {missing.Count} files to {folder}. Try: windpipeline run {Path.Combine(folder, "romania-design-tables.yaml")}"
                );
                return ExitCode.Done;
            }
        );
    }
}
