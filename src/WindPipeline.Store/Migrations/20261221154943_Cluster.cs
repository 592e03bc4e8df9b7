using System;
using System.Collections.Generic;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace WindPipeline.Store.Migrations
{
    /// <inheritdoc />
    public partial class Cluster : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "ix_work_units_run_id_stage",
                schema: "pipeline",
                table: "work_units");

            migrationBuilder.AddColumn<DateTime>(
                name: "alive_at",
                schema: "pipeline",
                table: "work_units",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "losses",
                schema: "pipeline",
                table: "work_units",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<DateTime>(
                name: "published_at",
                schema: "pipeline",
                table: "work_units",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "published_by",
                schema: "pipeline",
                table: "work_units",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "worker_id",
                schema: "pipeline",
                table: "work_units",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "schedule",
                schema: "pipeline",
                table: "runs",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "trace",
                schema: "pipeline",
                table: "runs",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "access_keys",
                schema: "pipeline",
                columns: table => new
                {
                    sha256 = table.Column<string>(type: "text", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    can_write = table.Column<bool>(type: "boolean", nullable: false),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    revoked_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_access_keys", x => x.sha256);
                });

            migrationBuilder.CreateTable(
                name: "schedules",
                schema: "pipeline",
                columns: table => new
                {
                    name = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    job_name = table.Column<string>(type: "text", nullable: false),
                    job_text = table.Column<string>(type: "text", nullable: false),
                    folder = table.Column<string>(type: "text", nullable: false),
                    cron = table.Column<string>(type: "text", nullable: true),
                    time_zone = table.Column<string>(type: "text", nullable: false),
                    due_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    on_datasets = table.Column<List<string>>(type: "text[]", nullable: false),
                    after_jobs = table.Column<List<string>>(type: "text[]", nullable: false),
                    seen = table.Column<string>(type: "text", nullable: false),
                    keep = table.Column<int>(type: "integer", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_schedules", x => x.name);
                });

            migrationBuilder.CreateTable(
                name: "workers",
                schema: "pipeline",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    name = table.Column<string>(type: "text", nullable: false),
                    engine_version = table.Column<string>(type: "text", nullable: false),
                    slots = table.Column<int>(type: "integer", nullable: false),
                    client = table.Column<string>(type: "text", nullable: false),
                    started_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    seen_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_workers", x => x.id);
                });

            migrationBuilder.CreateIndex(
                name: "ix_work_units_run_id",
                schema: "pipeline",
                table: "work_units",
                column: "run_id",
                filter: "published_at IS NOT NULL AND done_at IS NULL");

            migrationBuilder.CreateIndex(
                name: "ix_work_units_run_id_stage_ordinal",
                schema: "pipeline",
                table: "work_units",
                columns: new[] { "run_id", "stage", "ordinal" },
                filter: "done_at IS NULL");

            migrationBuilder.CreateIndex(
                name: "ix_runs_name_id",
                schema: "pipeline",
                table: "runs",
                columns: new[] { "name", "id" });

            migrationBuilder.CreateIndex(
                name: "ix_runs_status",
                schema: "pipeline",
                table: "runs",
                column: "status",
                filter: "status IN ('queued', 'running')");

            migrationBuilder.CreateIndex(
                name: "ix_access_keys_name",
                schema: "pipeline",
                table: "access_keys",
                column: "name",
                unique: true,
                filter: "revoked_at IS NULL");
            migrationBuilder.Sql(Schema.Script("Cluster.sql"));
        }
    }
}
