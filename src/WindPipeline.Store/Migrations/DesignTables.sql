CREATE SCHEMA result;
CREATE SCHEMA report;

CREATE VIEW report.runs AS
SELECT id AS run_id, name, kind, status, started_at, finished_at, submitted_at, units_done, units_total, engine_version, error
FROM pipeline.runs;

-- Every report view joins this one, so that nobody reads half a run.
CREATE VIEW result.finished_runs AS
SELECT id AS run_id FROM pipeline.runs WHERE status = 'succeeded';

-- Result rows refer to their unit and not to the run: the unit's row is already locked by the transaction that stores them,
-- while checks against the run's row would contend with every other worker.

-- What depends on terrain and height alone is stored once per run, not once per site.
CREATE TABLE result.exposures (
    run_id bigint NOT NULL,
    unit integer NOT NULL,
    ordinal integer NOT NULL,
    code text NOT NULL,
    terrain text NOT NULL,
    z_m float8[] NOT NULL,
    iv float8[] NOT NULL,
    lv_m float8[] NOT NULL,
    co float8[] NOT NULL,
    FOREIGN KEY (run_id, unit) REFERENCES pipeline.work_units ON DELETE CASCADE,
    PRIMARY KEY (run_id, unit, ordinal),
    UNIQUE (run_id, terrain)
);

-- One row per profile, with an array element per height: a third of the size of one row per point, and much faster to load.
CREATE TABLE result.profiles (
    run_id bigint NOT NULL,
    unit integer NOT NULL,
    ordinal integer NOT NULL,
    locality text NOT NULL,
    county text NOT NULL,
    terrain text NOT NULL,
    return_period_y float8 NOT NULL,
    qb_kpa float8 NOT NULL,
    vb_ms float8 NOT NULL,
    note text NOT NULL,
    return_period_rule text NOT NULL,
    source text NOT NULL,
    vm_ms float8[] NOT NULL,
    qm_kpa float8[] NOT NULL,
    qp_kpa float8[] NOT NULL,
    FOREIGN KEY (run_id, unit) REFERENCES pipeline.work_units ON DELETE CASCADE,
    PRIMARY KEY (run_id, unit, ordinal)
);
CREATE INDEX profiles_by_locality ON result.profiles (run_id, locality);

-- Such numbers do not compress, and trying costs more than storing them.
ALTER TABLE result.profiles
    ALTER vm_ms SET STORAGE EXTERNAL, ALTER qm_kpa SET STORAGE EXTERNAL, ALTER qp_kpa SET STORAGE EXTERNAL;
ALTER TABLE result.exposures
    ALTER z_m SET STORAGE EXTERNAL, ALTER iv SET STORAGE EXTERNAL, ALTER lv_m SET STORAGE EXTERNAL, ALTER co SET STORAGE EXTERNAL;

CREATE VIEW report.profiles AS
SELECT run_id, p.locality, p.county, terrain, p.return_period_y, point.z_m, p.qb_kpa, p.vb_ms, point.vm_ms, point.iv,
       point.qm_kpa, point.qp_kpa, p.note, point.lv_m, point.co, e.code, p.return_period_rule, p.source
FROM result.profiles p
JOIN result.finished_runs USING (run_id)
JOIN result.exposures e USING (run_id, terrain)
CROSS JOIN LATERAL (
    SELECT unnest(e.z_m) AS z_m, unnest(p.vm_ms) AS vm_ms, unnest(e.iv) AS iv, unnest(p.qm_kpa) AS qm_kpa,
           unnest(p.qp_kpa) AS qp_kpa, unnest(e.lv_m) AS lv_m, unnest(e.co) AS co
) point;

CREATE TABLE result.localities (
    run_id bigint NOT NULL,
    unit integer NOT NULL,
    ordinal integer NOT NULL,
    locality text NOT NULL,
    county text NOT NULL,
    latitude float8,
    longitude float8,
    altitude_m float8,
    return_period_y float8 NOT NULL,
    qb_kpa float8 NOT NULL,
    vb_ms float8 NOT NULL,
    note text NOT NULL,
    edge_km float8,
    qb_across_edge_kpa float8,
    return_period_rule text NOT NULL,
    source text NOT NULL,
    FOREIGN KEY (run_id, unit) REFERENCES pipeline.work_units ON DELETE CASCADE,
    PRIMARY KEY (run_id, unit, ordinal)
);

CREATE VIEW report.localities AS
SELECT run_id, locality, county, latitude, longitude, altitude_m, return_period_y, qb_kpa, vb_ms, note, edge_km,
       qb_across_edge_kpa, return_period_rule, source
FROM result.localities JOIN result.finished_runs USING (run_id);

CREATE TABLE result.spectrum (
    run_id bigint NOT NULL,
    unit integer NOT NULL,
    ordinal integer NOT NULL,
    locality text NOT NULL,
    county text NOT NULL,
    terrain text NOT NULL,
    return_period_y float8 NOT NULL,
    z_m float8 NOT NULL,
    frequency_hz float8 NOT NULL,
    fl float8 NOT NULL,
    sl float8 NOT NULL,
    sv_m2_s float8 NOT NULL,
    note text NOT NULL,
    FOREIGN KEY (run_id, unit) REFERENCES pipeline.work_units ON DELETE CASCADE,
    PRIMARY KEY (run_id, unit, ordinal)
);

CREATE VIEW report.spectrum AS
SELECT run_id, locality, county, terrain, return_period_y, z_m, frequency_hz, fl, sl, sv_m2_s, note
FROM result.spectrum JOIN result.finished_runs USING (run_id);

CREATE TABLE result.inlet (
    run_id bigint NOT NULL,
    unit integer NOT NULL,
    ordinal integer NOT NULL,
    locality text NOT NULL,
    county text NOT NULL,
    terrain text NOT NULL,
    return_period_y float8 NOT NULL,
    z_m float8 NOT NULL,
    u_ms float8 NOT NULL,
    k_m2_s2 float8 NOT NULL,
    epsilon_m2_s3 float8 NOT NULL,
    note text NOT NULL,
    FOREIGN KEY (run_id, unit) REFERENCES pipeline.work_units ON DELETE CASCADE,
    PRIMARY KEY (run_id, unit, ordinal)
);

CREATE VIEW report.inlet AS
SELECT run_id, locality, county, terrain, return_period_y, z_m, u_ms, k_m2_s2, epsilon_m2_s3, note
FROM result.inlet JOIN result.finished_runs USING (run_id);
