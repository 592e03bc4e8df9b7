using System;
using System.Collections.Generic;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace WindPipeline.Store.Migrations
{
    /// <inheritdoc />
    public partial class DesignTables : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "pipeline");

            migrationBuilder.CreateTable(
                name: "datasets",
                schema: "pipeline",
                columns: table => new
                {
                    sha256 = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    content = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_datasets", x => x.sha256);
                });

            migrationBuilder.CreateTable(
                name: "runs",
                schema: "pipeline",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    submission = table.Column<Guid>(type: "uuid", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    kind = table.Column<string>(type: "text", nullable: false),
                    job_text = table.Column<string>(type: "text", nullable: false),
                    settings = table.Column<string>(type: "text", nullable: false),
                    engine_version = table.Column<string>(type: "text", nullable: false),
                    seed = table.Column<long>(type: "bigint", nullable: false),
                    notices = table.Column<List<string>>(type: "text[]", nullable: false),
                    output_folder = table.Column<string>(type: "text", nullable: true),
                    status = table.Column<string>(type: "text", nullable: false),
                    stage = table.Column<int>(type: "integer", nullable: false),
                    units_total = table.Column<int>(type: "integer", nullable: false),
                    units_done = table.Column<int>(type: "integer", nullable: false),
                    error = table.Column<string>(type: "text", nullable: true),
                    submitted_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()"),
                    started_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    finished_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_runs", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "dataset_versions",
                schema: "pipeline",
                columns: table => new
                {
                    kind = table.Column<string>(type: "text", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    version = table.Column<int>(type: "integer", nullable: false),
                    sha256 = table.Column<string>(type: "text", nullable: false),
                    files = table.Column<string>(type: "jsonb", nullable: false),
                    loaded_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false, defaultValueSql: "now()")
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_dataset_versions", x => new { x.kind, x.name, x.version });
                    table.ForeignKey(
                        name: "fk_dataset_versions_datasets_sha256",
                        column: x => x.sha256,
                        principalSchema: "pipeline",
                        principalTable: "datasets",
                        principalColumn: "sha256",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "run_inputs",
                schema: "pipeline",
                columns: table => new
                {
                    run_id = table.Column<long>(type: "bigint", nullable: false),
                    role = table.Column<string>(type: "text", nullable: false),
                    sha256 = table.Column<string>(type: "text", nullable: false),
                    description = table.Column<string>(type: "text", nullable: false),
                    files = table.Column<string>(type: "jsonb", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_run_inputs", x => new { x.run_id, x.role });
                    table.ForeignKey(
                        name: "fk_run_inputs_datasets_sha256",
                        column: x => x.sha256,
                        principalSchema: "pipeline",
                        principalTable: "datasets",
                        principalColumn: "sha256",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "fk_run_inputs_runs_run_id",
                        column: x => x.run_id,
                        principalSchema: "pipeline",
                        principalTable: "runs",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "work_units",
                schema: "pipeline",
                columns: table => new
                {
                    run_id = table.Column<long>(type: "bigint", nullable: false),
                    ordinal = table.Column<int>(type: "integer", nullable: false),
                    stage = table.Column<int>(type: "integer", nullable: false),
                    label = table.Column<string>(type: "text", nullable: false),
                    attempts = table.Column<int>(type: "integer", nullable: false),
                    done_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_work_units", x => new { x.run_id, x.ordinal });
                    table.ForeignKey(
                        name: "fk_work_units_runs_run_id",
                        column: x => x.run_id,
                        principalSchema: "pipeline",
                        principalTable: "runs",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "ix_dataset_versions_sha256",
                schema: "pipeline",
                table: "dataset_versions",
                column: "sha256");

            migrationBuilder.CreateIndex(
                name: "ix_run_inputs_sha256",
                schema: "pipeline",
                table: "run_inputs",
                column: "sha256");

            migrationBuilder.CreateIndex(
                name: "ix_runs_submission",
                schema: "pipeline",
                table: "runs",
                column: "submission",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "ix_work_units_run_id_stage",
                schema: "pipeline",
                table: "work_units",
                columns: new[] { "run_id", "stage" },
                filter: "done_at IS NULL");

            migrationBuilder.Sql(Schema.Script("DesignTables.sql"));
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("DROP SCHEMA report, result CASCADE");

            migrationBuilder.DropTable(
                name: "dataset_versions",
                schema: "pipeline");

            migrationBuilder.DropTable(
                name: "run_inputs",
                schema: "pipeline");

            migrationBuilder.DropTable(
                name: "work_units",
                schema: "pipeline");

            migrationBuilder.DropTable(
                name: "datasets",
                schema: "pipeline");

            migrationBuilder.DropTable(
                name: "runs",
                schema: "pipeline");
        }
    }
}
