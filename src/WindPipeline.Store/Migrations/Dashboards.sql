-- Every table's key leads with run_id. These serve the usual filters within a run.
CREATE INDEX profiles_by_terrain ON result.profiles (run_id, terrain, return_period_y);
DROP INDEX result.profiles_by_locality;
CREATE INDEX profiles_by_locality ON result.profiles (run_id, locality, terrain, return_period_y);
CREATE INDEX ON result.localities (run_id, locality);
CREATE INDEX ON result.spectrum (run_id, locality);
CREATE INDEX ON result.inlet (run_id, locality);
CREATE INDEX ON result.sites (run_id, locality);
CREATE INDEX ON result.site_zones (run_id, locality);
CREATE INDEX ON result.maxima (run_id, station);
CREATE INDEX ON result.quality (run_id, station);
CREATE INDEX ON result.return_levels (run_id, station);
CREATE INDEX ON result.grid (run_id, return_period_y, latitude);
CREATE INDEX ON result.coefficients (run_id, signal);

-- A national profile then lies in its row, and a slice across the country reads one page per site.
ALTER TABLE result.profiles SET (toast_tuple_target = 8160);

CREATE VIEW report.latest_runs AS
SELECT DISTINCT ON (name) id AS run_id, name, kind, started_at, finished_at, engine_version
FROM pipeline.runs WHERE status = 'succeeded' ORDER BY name, id DESC;

-- What the views and their columns mean. "view.column" overrules "column", and "view.*" is the view itself.
CREATE TABLE pipeline.glossary (term text PRIMARY KEY, meaning text NOT NULL);

INSERT INTO pipeline.glossary VALUES
    ('runs.*', 'Every run, finished or not'),
    ('latest_runs.*', 'For each job, its latest run that succeeded'),
    ('records.*', 'Station records of ingested datasets, as measured'),
    ('profiles.*', 'Design wind by site, terrain, return period and height'),
    ('localities.*', 'Each site''s reference wind by return period'),
    ('spectrum.*', 'Along-wind turbulence spectra of the detailed sites'),
    ('inlet.*', 'CFD inlet profiles of the detailed sites'),
    ('stations.*', 'A wind map''s stations with their conversion and fit'),
    ('maxima.*', 'Standardised block maxima'),
    ('quality.*', 'What quality control found'),
    ('return_levels.*', 'Stations'' return levels at 10 m above open terrain'),
    ('variogram.*', 'Each map''s variogram and its leave-one-out errors'),
    ('validation.*', 'Leave-one-out errors by station'),
    ('grid.*', 'Mapped speeds at 10 m above open terrain'),
    ('zones.*', 'Zones with their design speeds'),
    ('sites.*', 'Mapped speeds at named places'),
    ('site_zones.*', 'Each site''s probability of lying in each zone'),
    ('forces.*', 'Base shear and moment of a structure'),
    ('pressures.*', 'Pressures on a structure''s zones'),
    ('factors.*', 'Factors of a structure''s calculation'),
    ('storeys.*', 'Horizontal forces by floor'),
    ('panels.*', 'Forces on a lattice tower''s panels and ancillaries'),
    ('wall_forces.*', 'Loads per metre of a free-standing wall'),
    ('refused.*', 'Heights of a sweep that a code does not cover'),
    ('comparison.*', 'Base shear and moment under several codes'),
    ('coefficients.*', 'Wind-tunnel pressure coefficients by signal and direction'),
    ('envelope.*', 'Their extremes over all directions'),
    ('fit.*', 'The laws fitted to a measured profile'),
    ('fit_points.*', 'Measured points beside the fit and the code'),
    ('above_ms', 'The zone''s lower limit on the reference map, m/s'),
    ('alpha', 'Exponent of the power law'),
    ('altitude_m', 'Altitude above the sea, m'),
    ('anderson_darling', 'Anderson-Darling A² of the fit; smaller is better'),
    ('area_km2', 'Area, km²'),
    ('area_m2', 'Area that the load acts on, m²'),
    ('base_moment_knm', 'Characteristic moment about the ground, kNm'),
    ('base_shear_kn', 'Characteristic force along the wind, kN'),
    ('basic_speed_ms', 'The wind in the code''s own averaging time, m/s'),
    ('bias_ms', 'Mean leave-one-out error, m/s'),
    ('block', 'The year, or year and month, in which the block starts'),
    ('blocks', 'How many blocks or storms are used'),
    ('bottom_m', 'Height of its bottom, m'),
    ('breadth_m', 'One piece''s extent across the wind on a roof, or up a wall, m'),
    ('category', 'The code''s terrain category'),
    ('cf', 'Force coefficient'),
    ('clause', 'Where the code gives it'),
    ('co', 'Orography factor'),
    ('code', 'The design code, and after a plus sign any amendment'),
    ('code_iv', 'The code''s turbulence intensity'),
    ('code_vm_ms', 'The code''s mean speed, scaled to the measurements, m/s'),
    ('coefficient', 'Which column of coefficients it is the extreme of'),
    ('combination_factor', 'Factor for peaks on the two walls that do not coincide'),
    ('cook_mayne', 'Mode and 1.4 dispersions, for the mean pressure'),
    ('correlation', 'Of the sample with the fitted quantiles; 1 is perfect'),
    ('county', 'County; empty if unknown'),
    ('coverage', 'Share of the block''s days that have a value'),
    ('cp_net', 'Net pressure coefficient, without shelter'),
    ('cpe', 'External pressure coefficient; for a free-standing wall the net one'),
    ('cpi', 'Internal pressure coefficient'),
    ('dataset', 'The dataset''s name'),
    ('detail', 'The finding in words'),
    ('direction_deg', 'Wind direction, degrees'),
    ('direction_factor', 'Directionality factor'),
    ('dispersion', 'Gumbel dispersion 1/a, positive'),
    ('dynamic_factor', 'Gust or dynamic factor'),
    ('edge_km', 'Distance to another zone, where under 3 km'),
    ('end_m', 'Where the zone ends, m'),
    ('engine_version', 'Version of the engine that computes it'),
    ('epsilon_m2_s3', 'Dissipation rate, m²/s³'),
    ('error', 'Why the run failed'),
    ('error_ms', 'Leave-one-out error, m/s'),
    ('exposure_factor', 'Pressure at the roof over the basic pressure'),
    ('factor', 'From the measured to the standard speed'),
    ('far', 'Whether the cell is far from every station'),
    ('far_km', 'Distance from which a place counts as far, km'),
    ('file', 'Source file'),
    ('finding', 'Short code of the finding'),
    ('finished_at', 'When it ended'),
    ('fitted', 'Whether it was fitted, or given'),
    ('fitted_vm_ms', 'Mean speed of the fitted logarithmic law, m/s'),
    ('fl', 'Reduced frequency n·L/vm'),
    ('force_kn', 'Characteristic force along the wind, kN'),
    ('force_kn_per_m', 'Horizontal force per metre of wall, kN/m'),
    ('frequency_hz', 'Frequency, Hz'),
    ('friction_velocity_ms', 'Friction velocity u*, m/s'),
    ('gust_ms', 'Highest gust as measured, m/s'),
    ('height_m', 'The structure''s height, m'),
    ('incidence', 'Factor for the wind''s incidence'),
    ('iv', 'Turbulence intensity'),
    ('job', 'The job''s name'),
    ('k_m2_s2', 'Turbulent kinetic energy, m²/s²'),
    ('kept', 'Whether the values stay in the analysis'),
    ('kind', 'Kind of job'),
    ('latitude', 'Degrees north'),
    ('level', 'Floor, from 0 for the ground'),
    ('line', 'Line in the source file'),
    ('load_case', 'min or max where the code gives two coefficients'),
    ('locality', 'The site''s name'),
    ('location', 'Location of the fitted law, or its threshold, m/s'),
    ('longitude', 'Degrees east'),
    ('lower_ms', 'Lower end of the 95% sampling interval, m/s'),
    ('lv_m', 'Turbulent length scale, m'),
    ('mean', 'Mean coefficient, for the mean pressure'),
    ('mean_ms', 'Mean over the day or hour as measured, m/s'),
    ('meaning', 'What the symbol stands for'),
    ('measured', 'What the station''s speeds are'),
    ('measured_ms', 'The value as measured, m/s'),
    ('method', 'How the levels were fitted'),
    ('mode', 'Gumbel mode in the reference duration'),
    ('model', 'The variogram''s shape'),
    ('modified_cook_mayne', 'Mode and 2.9 dispersions, for the mean pressure'),
    ('moment_knm', 'Moment of the forces above, about this floor, kNm'),
    ('moment_knm_per_m', 'Foundation moment per metre of wall, with any T-top, kNm/m'),
    ('name', 'The job''s name'),
    ('nearest_km', 'Distance to the nearest station, km'),
    ('nearest_terrain', 'The category with the nearest roughness length'),
    ('note', 'Warnings, as short codes between semicolons'),
    ('nugget', 'Nugget, (m/s)²'),
    ('part', 'The panel or ancillary'),
    ('partial_sill', 'Partial sill, (m/s)²'),
    ('predicted_ms', 'Level kriged from all other stations, m/s'),
    ('probability', 'Share of resamples that put the site in the zone'),
    ('profile_factor', 'Factor for the pressure''s fall below the roof'),
    ('pseudo_steady', 'Modified Cook-Mayne value, for the code''s peak pressure'),
    ('qb_across_edge_kpa', '50-year reference pressure of the zone nearby, kPa'),
    ('qb_kpa', 'Reference pressure of the 10 min mean at 10 m above open terrain, kPa'),
    ('qm_kpa', 'Pressure of the 10 min mean at this height, kPa'),
    ('qp_kpa', 'Peak pressure at this height, without importance factor, kPa'),
    ('quantity', 'The speed''s averaging time, such as gust-3s or mean-10min'),
    ('range_km', 'Range, km'),
    ('reason', 'Why the code does not cover it'),
    ('residual_ms', 'Root-mean-square error of the logarithmic law, m/s'),
    ('return_period_rule', 'How the 50-year value became this period''s'),
    ('return_period_y', 'Return period, years'),
    ('rms_z', 'Leave-one-out errors over their expected size; about 1 is right'),
    ('rmse_ms', 'Root-mean-square leave-one-out error, m/s'),
    ('run_id', 'The run; see report.runs'),
    ('scale', 'Scale of the fitted law, m/s'),
    ('shape', 'Shape of the fitted law; positive is the heavy tail'),
    ('shape_factor', 'Windward less leeward coefficient'),
    ('shear_kn', 'Sum of the forces at and above this floor, kN'),
    ('shelter', 'Shelter factor'),
    ('signal', 'The tap or weighted sum'),
    ('sl', 'Normalised spectral density n·Sv/σ²'),
    ('solidity', 'Members'' area over the outline''s, of one face'),
    ('source', 'Where the site''s value comes from'),
    ('speed_factor', 'The code''s basic pressure over that of the 10 min mean at 1.25 kg/m³'),
    ('speed_ms', 'Speed at 10 m above open terrain, averaged as quantity says, m/s'),
    ('stand_ins', 'Resamples that another method had to fit'),
    ('start_m', 'Where the zone starts, along the wind or along the wall, m'),
    ('started_at', 'When its first unit was taken up'),
    ('station', 'The id that the source uses'),
    ('status', 'queued, running, succeeded, failed or cancelled'),
    ('std_ms', 'Kriging standard deviation alone, m/s'),
    ('submitted_at', 'When it was stored'),
    ('surface', 'windward, side, leeward, roof or wall'),
    ('sustained_ms', 'Highest mean over minutes or an hour as measured, m/s'),
    ('sv_m2_s', 'One-sided spectral density, (m/s)²/Hz'),
    ('symbol', 'The factor''s symbol'),
    ('tail', 'max or min'),
    ('terrain', 'Terrain category, or roughness length'),
    ('time', 'Start of the record, in the source''s time zone'),
    ('top_m', 'Height of its top, m'),
    ('top_moment_knm_per_m', 'The T-top''s share of the moment, kNm/m'),
    ('u_ms', 'Mean speed at the inlet, m/s'),
    ('unit', 'The value''s unit'),
    ('units_done', 'Work units committed'),
    ('units_total', 'Work units in all'),
    ('up_to_ms', 'The zone''s upper limit on the reference map, m/s'),
    ('uplift_kn_per_m', 'Uplift of the T-top per metre of wall, kN/m'),
    ('upper_ms', 'Upper end of the 95% sampling interval, m/s'),
    ('used', 'Whether it enters the fit or the map'),
    ('value', 'The value'),
    ('vb_ms', 'Reference speed: the 10 min mean at 10 m above open terrain, m/s'),
    ('version', 'The dataset''s version'),
    ('vm_ms', '10 min mean speed at this height, m/s'),
    ('we_kpa', 'External pressure with importance factor, positive towards the surface, kPa'),
    ('wi_kpa', 'Internal pressure with importance factor, kPa'),
    ('wnet_kpa', 'External less internal pressure, kPa'),
    ('z0_m', 'Roughness length, m'),
    ('z_m', 'Height above ground, m'),
    ('ze_m', 'Reference height, m'),
    ('zone', 'The zone''s name'),
    ('stations.height_m', 'The anemometer''s height, m'),
    ('stations.name', 'The station''s name'),
    ('stations.note', 'Why it is left out, or what stands in'),
    ('fit_points.vm_ms', 'Measured mean speed, m/s'),
    ('zones.speed_ms', 'Design speed that covers the zone''s windiest cell, m/s');

-- Gives each view of results its twin for the latest runs, and every view and column its comment. A migration that adds a view calls it again.
CREATE PROCEDURE pipeline.describe_views() LANGUAGE plpgsql AS $$
DECLARE
    item record;
BEGIN
    FOR item IN SELECT table_name FROM information_schema.columns
        WHERE table_schema = 'report' AND column_name = 'run_id' AND table_name <> 'runs' AND table_name NOT LIKE 'latest%'
    LOOP
        EXECUTE format(
            'CREATE OR REPLACE VIEW report.%I AS SELECT r.name AS job, v.* FROM report.latest_runs r
             JOIN report.%I v USING (run_id)', 'latest_' || item.table_name, item.table_name);
    END LOOP;

    -- Statistics never know the newest run, which is the one that people ask for. They would take it for empty, and any index for as good as another.
    FOR item IN SELECT tablename FROM pg_tables WHERE schemaname = 'result'
    LOOP
        EXECUTE format('ALTER TABLE result.%I ALTER run_id SET STATISTICS 0', item.tablename);
    END LOOP;

    FOR item IN SELECT table_name, column_name, regexp_replace(table_name, '^latest_(?!runs)', '') AS base FROM information_schema.columns WHERE table_schema = 'report'
    LOOP
        EXECUTE format('COMMENT ON VIEW report.%I IS %L', item.table_name,
            (SELECT meaning || CASE WHEN item.base <> item.table_name THEN ', of each job''s latest run' ELSE '' END FROM pipeline.glossary WHERE term = item.base || '.*'));
        EXECUTE format('COMMENT ON COLUMN report.%I.%I IS %L', item.table_name, item.column_name,
            (SELECT meaning FROM pipeline.glossary WHERE term IN (item.column_name, item.base || '.' || item.column_name) ORDER BY length(term) DESC LIMIT 1));
    END LOOP;
END $$;

CALL pipeline.describe_views();
