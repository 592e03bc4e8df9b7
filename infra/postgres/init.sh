#!/bin/sh
# PostgreSQL's image runs this once, on an empty volume.
sh /opt/windpipeline/roles.sh | psql --set ON_ERROR_STOP=1 --username postgres
