-- Makes a result table with the keys that all have, and its view in the schema report. A column is NOT NULL unless it says NULL.
CREATE PROCEDURE result.add_table(name text, columns text, reported boolean DEFAULT true) LANGUAGE plpgsql AS $$
DECLARE
    definitions text;
    names text;
BEGIN
    SELECT string_agg(CASE WHEN c LIKE '% NULL' THEN c ELSE c || ' NOT NULL' END, ', ' ORDER BY n),
           string_agg(split_part(c, ' ', 1), ', ' ORDER BY n)
    INTO definitions, names
    FROM regexp_split_to_table(btrim(columns, E' \n'), ',\s*') WITH ORDINALITY AS part (c, n);

    EXECUTE format(
        'CREATE TABLE result.%I (run_id bigint NOT NULL, unit integer NOT NULL, ordinal integer NOT NULL, %s,
         FOREIGN KEY (run_id, unit) REFERENCES pipeline.work_units ON DELETE CASCADE, PRIMARY KEY (run_id, unit, ordinal))',
        name, definitions);
    IF reported THEN
        EXECUTE format('CREATE VIEW report.%I AS SELECT run_id, %s FROM result.%1$I JOIN result.finished_runs USING (run_id)', name, names);
    END IF;
END $$;

CREATE TABLE pipeline.record_files (key text PRIMARY KEY);

CREATE TABLE pipeline.record_chunks (
    file_key text NOT NULL REFERENCES pipeline.record_files ON DELETE CASCADE,
    series integer NOT NULL,
    ordinal integer NOT NULL,
    station text NOT NULL,
    lines integer[] NOT NULL,
    minutes integer[] NOT NULL,
    spans integer[] NOT NULL,
    doubts integer[] NOT NULL,
    gust_ms float8[] NOT NULL,
    sustained_ms float8[] NOT NULL,
    mean_ms float8[] NOT NULL,
    PRIMARY KEY (file_key, series, ordinal)
);

ALTER TABLE pipeline.record_chunks
    ALTER lines SET STORAGE EXTERNAL, ALTER minutes SET STORAGE EXTERNAL, ALTER gust_ms SET STORAGE EXTERNAL,
    ALTER sustained_ms SET STORAGE EXTERNAL, ALTER mean_ms SET STORAGE EXTERNAL;

CREATE VIEW report.records AS
SELECT v.name AS dataset, v.version, file ->> 'name' AS file, r.line, c.station,
       timestamp '1970-01-01' + r.minutes * interval '1 minute' AS time,
       nullif(r.gust_ms, 'NaN') AS gust_ms, nullif(r.sustained_ms, 'NaN') AS sustained_ms, nullif(r.mean_ms, 'NaN') AS mean_ms
FROM pipeline.dataset_versions v
JOIN pipeline.datasets d USING (sha256)
CROSS JOIN LATERAL jsonb_array_elements(CASE WHEN d.kind = 'records' THEN d.content::jsonb END) file
JOIN pipeline.record_chunks c ON c.file_key = file ->> 'key'
CROSS JOIN LATERAL unnest(c.lines, c.minutes, c.gust_ms, c.sustained_ms, c.mean_ms) r (line, minutes, gust_ms, sustained_ms, mean_ms);

-- What one stage hands to the next.
CALL result.add_table('blocks', 'station text, block text, year integer, speed_ms float8, typical_ms float8, coverage float8, used boolean', false);
CALL result.add_table('peaks', 'station text, threshold_ms float8, years integer[], speed_ms float8[]', false);
CALL result.add_table('replicates', 'station text, return_period_y float8, speed_ms float8[]', false);
CALL result.add_table('curves', '
    station text, sample_y float8[], sample_ms float8[], period_y float8[], speed_ms float8[], lower_ms float8[], upper_ms float8[]', false);

CALL result.add_table('maxima', 'station text, block text, speed_ms float8 NULL, coverage float8, used boolean, note text, detail text, quantity text');
CALL result.add_table('quality', '
    station text, block text, finding text, kept boolean, time text, measured_ms float8 NULL, file text, line integer NULL, detail text');
CALL result.add_table('stations', '
    station text, name text, latitude float8 NULL, longitude float8 NULL, measured text, height_m float8 NULL, z0_m float8 NULL,
    factor float8 NULL, blocks integer, method text, correlation float8 NULL, anderson_darling float8 NULL, stand_ins integer,
    used boolean, note text');
CALL result.add_table('return_levels', '
    station text, latitude float8 NULL, longitude float8 NULL, method text, blocks integer NULL, location float8 NULL, scale float8 NULL,
    shape float8 NULL, return_period_y float8, speed_ms float8, lower_ms float8 NULL, upper_ms float8 NULL, quantity text, note text');
CALL result.add_table('variogram', '
    quantity text, return_period_y float8, model text, nugget float8, partial_sill float8, range_km float8, fitted boolean,
    far_km float8, bias_ms float8, rmse_ms float8, rms_z float8, note text');
CALL result.add_table('validation', '
    station text, latitude float8, longitude float8, return_period_y float8, speed_ms float8, predicted_ms float8, error_ms float8,
    std_ms float8, quantity text');
CALL result.add_table('sites', '
    locality text, county text, latitude float8, longitude float8, return_period_y float8, speed_ms float8, std_ms float8, zone text,
    lower_ms float8 NULL, upper_ms float8 NULL, nearest_km float8, note text, quantity text');
CALL result.add_table('site_zones', 'locality text, county text, zone text, probability float8');
CALL result.add_table('zones', '
    zone text, return_period_y float8, speed_ms float8, above_ms float8 NULL, up_to_ms float8 NULL, area_km2 float8, quantity text');

-- A row of the grid's whole rectangle, so that contours run on to the region's edge. cover: 0 outside, 1 inside, 2 far from stations.
CALL result.add_table('grid', '
    quantity text, return_period_y float8, latitude float8, longitude float8[], speed_ms float8[], std_ms float8[], nearest_km float8[],
    cover integer[]', false);

ALTER TABLE result.grid
    ALTER longitude SET STORAGE EXTERNAL, ALTER speed_ms SET STORAGE EXTERNAL, ALTER std_ms SET STORAGE EXTERNAL,
    ALTER nearest_km SET STORAGE EXTERNAL;

CREATE VIEW report.grid AS
SELECT run_id, g.latitude, cell.longitude, g.return_period_y, cell.speed_ms, cell.std_ms, cell.nearest_km, cell.cover = 2 AS far, g.quantity
FROM result.grid g
JOIN result.finished_runs USING (run_id)
CROSS JOIN LATERAL unnest(g.longitude, g.speed_ms, g.std_ms, g.nearest_km, g.cover) cell (longitude, speed_ms, std_ms, nearest_km, cover)
WHERE cell.cover > 0;
