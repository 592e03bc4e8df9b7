-- A worker holds this lock for as long as it is connected.
CREATE FUNCTION pipeline.is_connected(worker uuid) RETURNS boolean LANGUAGE sql STRICT VOLATILE
RETURN NOT pg_try_advisory_xact_lock_shared(hashtextextended(worker::text, 0));

-- Lets a role read the views of the schema report, those of later releases too, and nothing else.
CREATE PROCEDURE pipeline.grant_reader(reader text) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('GRANT USAGE ON SCHEMA report TO %I', reader);
    EXECUTE format('GRANT SELECT ON ALL TABLES IN SCHEMA report TO %I', reader);
    EXECUTE format('ALTER DEFAULT PRIVILEGES IN SCHEMA report GRANT SELECT ON TABLES TO %I', reader);
END $$;

DO $$
BEGIN
    IF EXISTS (SELECT FROM pg_roles WHERE rolname = 'windpipeline_reader') THEN
        CALL pipeline.grant_reader('windpipeline_reader');
    END IF;
END $$;
