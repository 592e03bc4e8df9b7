-- A factor's unit is stored as value_unit, since unit is the work unit.
CALL result.add_table('factors', '
    locality text, terrain text, code text, height_m float8, direction_deg integer, symbol text, value float8, value_unit text, clause text,
    meaning text, county text');
ALTER VIEW report.factors RENAME COLUMN value_unit TO unit;

CALL result.add_table('pressures', '
    locality text, terrain text, code text, height_m float8, direction_deg integer, surface text, zone text, ze_m float8, qp_kpa float8,
    cpe float8, we_kpa float8, cpi float8 NULL, wi_kpa float8 NULL, wnet_kpa float8, load_case text, start_m float8, end_m float8,
    breadth_m float8, area_m2 float8, return_period_y float8, county text, note text');
CALL result.add_table('forces', '
    locality text, terrain text, code text, height_m float8, direction_deg integer, base_shear_kn float8, base_moment_knm float8,
    return_period_y float8, county text, note text');
CALL result.add_table('storeys', '
    locality text, terrain text, code text, height_m float8, direction_deg integer, level integer, z_m float8, force_kn float8,
    shear_kn float8, moment_knm float8, county text');
CALL result.add_table('panels', '
    locality text, terrain text, code text, height_m float8, direction_deg integer, part text, bottom_m float8, top_m float8,
    solidity float8 NULL, area_m2 float8, cf float8, incidence float8, qp_kpa float8, force_kn float8, county text');
CALL result.add_table('wall_forces', '
    locality text, terrain text, code text, height_m float8, direction_deg integer, zone text, start_m float8, end_m float8, cp_net float8,
    shelter float8, force_kn_per_m float8, moment_knm_per_m float8, top_moment_knm_per_m float8, uplift_kn_per_m float8, county text, note text');
CALL result.add_table('refused', 'code text, height_m float8, reason text');

CREATE INDEX ON result.factors (run_id, locality);
CREATE INDEX ON result.pressures (run_id, locality);
CREATE INDEX ON result.forces (run_id, locality);
CREATE INDEX ON result.storeys (run_id, locality);
CREATE INDEX ON result.panels (run_id, locality);
CREATE INDEX ON result.wall_forces (run_id, locality);

CALL result.add_table('comparison', '
    code text, height_m float8, basic_speed_ms float8, base_shear_kn float8, base_moment_knm float8, quantity text, return_period_y float8,
    category text, speed_factor float8, exposure_factor float8, direction_factor float8, shape_factor float8, profile_factor float8,
    combination_factor float8, dynamic_factor float8, note text');

CALL result.add_table('coefficients', '
    signal text, direction_deg float8, tail text, mean float8, mode float8 NULL, dispersion float8 NULL, cook_mayne float8 NULL,
    modified_cook_mayne float8 NULL, pseudo_steady float8 NULL, note text');
CALL result.add_table('envelope', 'signal text, tail text, coefficient text, value float8, direction_deg float8, note text');

CALL result.add_table('fit', '
    z0_m float8, friction_velocity_ms float8, alpha float8, nearest_terrain text, residual_ms float8, code text, terrain text, note text');
CALL result.add_table('fit_points', 'z_m float8, vm_ms float8, iv float8 NULL, fitted_vm_ms float8, code_vm_ms float8 NULL, code_iv float8 NULL');
