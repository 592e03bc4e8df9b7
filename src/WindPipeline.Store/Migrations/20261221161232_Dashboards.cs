using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace WindPipeline.Store.Migrations
{
    /// <inheritdoc />
    public partial class Dashboards : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql(Schema.Script("Dashboards.sql"));
        }
    }
}
