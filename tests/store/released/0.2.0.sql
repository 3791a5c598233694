-- This sample's secrets and ids: {"comparison": "5b3cb488389033d4", "frontier": "fd448155c819a5a1", "scenario": "d220eb0e2b534c67", "margin": "38795ddab8d98585", "webhook": {"id": "586dbe29c6bbfc95", "secret": "whsec_BN7vbTgovJQMvFNXaDMuZQJz9u4DFnLPP5yTagys0HY="}, "orders": "0a801f25c484f155", "from_now": "e735e2a7e84733ad", "archived": "former", "key": "hr_2tKUnhc9Exi7CJuanr5n51G2LBQZ4M0lWYoX4n1sUFk", "revoked_key": "hr_cqnSv9WVfKKZnY70AdzBtQ59IhQqMb2iG-wmIzG8f-w", "password": "6bu9a-myw6z-ztvmx-ayb5e", "session": "jt3zUmpvEvU4c1k7-0kOYcxJ3eRZGlDgkKGbkOZGtoM", "secret": "n5bmMuFrwIrqjr-lndGDGCBGJIt5tYS7m4ZzySEo25Y", "saved_at": "2027-01-02T07:57:11.990432+00:00"}
BEGIN TRANSACTION;
CREATE TABLE accounts (
	name TEXT NOT NULL, 
	password_hash TEXT NOT NULL, 
	role TEXT NOT NULL, 
	networks JSON, 
	sites JSON, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	disabled_at DATETIME, firm TEXT, 
	CONSTRAINT pk_accounts PRIMARY KEY (name)
);
INSERT INTO "accounts" VALUES('shop','$argon2id$v=19$m=65536,t=3,p=4$pcD1sd+hEWY5JHjbKSMqyA$Q7b4mHiDOo5MqkqDZRlLG1oAqQXsNggi1aknHTkEtxE','site','["north"]','["R1"]','operator','2027-01-02 07:57:11.162180',NULL,NULL);
INSERT INTO "accounts" VALUES('supplier','$argon2id$v=19$m=65536,t=3,p=4$eLOkE3WNh/65o3hsssnWeg$7kMixfXs+lt3w4SRw7GVdOuT2O5sJqXoHavlNqlkKUc','firm',NULL,NULL,'operator','2027-01-02 07:57:11.312360',NULL,'Acme');
INSERT INTO "accounts" VALUES('former','$argon2id$v=19$m=65536,t=3,p=4$xkmUnj2ysxTMo6SmGfb2tg$AAqwF9P3aQ0wb0jUhGQQTneUWlFC3Op8WQlCiX2Seo0','viewer',NULL,NULL,'operator','2027-01-02 07:57:11.488945','2027-01-02 07:57:11.491747',NULL);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0017');
CREATE TABLE "analyses" (
	number INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	job_id TEXT NOT NULL, 
	name TEXT, 
	question JSON NOT NULL, 
	findings JSON, 
	problem_id INTEGER NOT NULL, 
	CONSTRAINT pk_analyses PRIMARY KEY (number), 
	CONSTRAINT uq_analyses_job_id UNIQUE (job_id), 
	CONSTRAINT uq_analyses_id UNIQUE (id), 
	CONSTRAINT fk_analyses_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_analyses_job_id FOREIGN KEY(job_id) REFERENCES jobs (id), 
	CONSTRAINT fk_analyses_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id)
);
INSERT INTO "analyses" VALUES(1,'5b3cb488389033d4','line','2027-01-15','548b28b049876ebc',NULL,'{"trucks_out": {}, "hubs_out": []}','{"empty_returns": {"open": {"runs": [{"truck": "T", "from_hub": "H2", "to_hub": "H1", "trucks": 1, "distance_km": 100.0}], "distance_km": 100.0, "cost": 100.0, "co2_kg": 90.73902000000001, "stranded": 0}, "balanced": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}, "closed": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}}, "stopped": false}',1);
INSERT INTO "analyses" VALUES(2,'fd448155c819a5a1','line','2027-01-15','911e87c9471389ab',NULL,'{"trucks_out": {}, "hubs_out": []}','{"stopped": false}',2);
INSERT INTO "analyses" VALUES(3,'d220eb0e2b534c67','line','2027-01-15','63489a0229450d9f','Half','{"changes": [{"op": "scale_demand", "delivery_factor": 0.5}], "day": "839c66ae549f109c4147a98734aa7b67", "trucks_out": {}, "hubs_out": [], "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}','{"proof": "proven", "stopped": false, "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}',3);
CREATE TABLE analysis_plans (
	analysis_id TEXT NOT NULL, 
	label TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	headline JSON NOT NULL, 
	problem TEXT, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_analysis_plans PRIMARY KEY (analysis_id, label), 
	CONSTRAINT fk_analysis_plans_analysis_id FOREIGN KEY(analysis_id) REFERENCES analyses (id)
);
INSERT INTO "analysis_plans" VALUES('5b3cb488389033d4','open',0,'{"label": "open", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.436}');
INSERT INTO "analysis_plans" VALUES('5b3cb488389033d4','balanced',1,'{"label": "balanced", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}','{"settings": {"network": "balanced", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 20 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 360.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 0.474}');
INSERT INTO "analysis_plans" VALUES('5b3cb488389033d4','closed',2,'{"label": "closed", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}','{"settings": {"network": "closed", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 360.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 0.603}');
INSERT INTO "analysis_plans" VALUES('fd448155c819a5a1','1',0,'{"label": "1", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "Number 1 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.53}');
INSERT INTO "analysis_plans" VALUES('fd448155c819a5a1','2',1,'{"label": "2", "status": "feasible", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "feasible", "method": "mip", "method_reason": "Number 2 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "E", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 200.0, "co2_kg": 0.0, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "E-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "E-1", "truck": "E", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.44}');
INSERT INTO "analysis_plans" VALUES('d220eb0e2b534c67','base',0,'{"label": "base", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.456}');
INSERT INTO "analysis_plans" VALUES('d220eb0e2b534c67','scenario',1,'{"label": "scenario", "status": "optimal", "lower_bound": 100.0, "currency": "THB", "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902000000001, "delivered_kg": 7500, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 1, "priorities": [], "wage_cost": 0.0}}','{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 2.5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 1.5, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 3.5, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 14 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7.5, "pickup": 0, "stops": [{"id": "A", "delivery": 2.5, "pickup": 0, "arrival": "00:20", "load_after": 5, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 1.5, "pickup": 0, "arrival": "00:40", "load_after": 3.5, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 3.5, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 7.5, "stock_after": 42.5, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 0}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902, "delivered": 7.5, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 100.0, "solve_seconds": 0.43}');
CREATE TABLE api_keys (
	id TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	networks JSON, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	revoked_at DATETIME, sites JSON, firm TEXT, 
	CONSTRAINT pk_api_keys PRIMARY KEY (id), 
	CONSTRAINT uq_api_keys_digest UNIQUE (digest)
);
INSERT INTO "api_keys" VALUES('key-f8b029feeeca','4981e7cc2871f1094ffe28da8f63ed661d77bf8c5c81a4b398f852f0389f92ee','planner','planner','["line", "north", "town"]','operator','2027-01-02 07:57:10.957210',NULL,NULL,NULL);
INSERT INTO "api_keys" VALUES('key-b7728a506c15','feb5cad10e2127c92df9129ebead70b3b2524b1b1636fa93015b8be7e86a1580','admin','admin',NULL,'operator','2027-01-02 07:57:10.959261','2027-01-02 07:57:10.963490',NULL,NULL);
CREATE TABLE audit_log (
	id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	network_id TEXT, 
	message TEXT NOT NULL, 
	CONSTRAINT pk_audit_log PRIMARY KEY (id)
);
INSERT INTO "audit_log" VALUES(1,'2027-01-02 07:57:00.949986','operator','line','Saved version 1 of the network (hubs: 3; retailers: 3).');
INSERT INTO "audit_log" VALUES(2,'2027-01-02 07:57:00.960199','operator','line','Saved version 2 of the network (hubs: 3; retailers: 3).
Distances (km): table added
Driving times (min): table added');
INSERT INTO "audit_log" VALUES(3,'2027-01-02 07:57:00.980929','operator','line','Asked for comparison 5b3cb488389033d4, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(4,'2027-01-02 07:57:00.986203','operator','line','Asked for frontier fd448155c819a5a1, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(5,'2027-01-02 07:57:00.992683','operator','line','Asked for scenario d220eb0e2b534c67 (Half), for 2027-01-15.');
INSERT INTO "audit_log" VALUES(6,'2027-01-02 07:57:01.005221','operator','line','Asked for plan 38795ddab8d98585, for 2027-01-18, with a 10% margin.');
INSERT INTO "audit_log" VALUES(7,'2027-01-02 07:57:01.011496','operator','line','Asked for plan 7f23b91bc682560c, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(8,'2027-01-02 07:57:08.325841','operator','line','Published plan 7f23b91bc682560c, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(9,'2027-01-02 07:57:08.336048','operator','line','Made plan 522f2226f354f64e from 7f23b91bc682560c, for 2027-01-15. Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.');
INSERT INTO "audit_log" VALUES(10,'2027-01-02 07:57:08.340465','operator','line','Published plan 522f2226f354f64e, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(11,'2027-01-02 07:57:08.344931','operator','line','Set the trucks of 2027-01-16 to start where plan 522f2226f354f64e leaves them.');
INSERT INTO "audit_log" VALUES(12,'2027-01-02 07:57:08.348961','operator','line','Set the daily cut-off to 15:30 Asia/Bangkok on Mon (days ahead: 1; method: mip; margin: 10%; time limit: 60 s; publishes: yes).');
INSERT INTO "audit_log" VALUES(13,'2027-01-02 07:57:08.362496','daily cut-off','line','Asked for plan a2766cd84d64f907, for 2027-01-19, with a 10% margin.');
INSERT INTO "audit_log" VALUES(14,'2027-01-02 07:57:09.261495','daily cut-off','line','Published plan a2766cd84d64f907, for 2027-01-19.');
INSERT INTO "audit_log" VALUES(15,'2027-01-02 07:57:09.267128','operator','town','Saved version 1 of the network (hubs: 1; retailers: 1).');
INSERT INTO "audit_log" VALUES(16,'2027-01-02 07:57:09.275091','operator','town','Asked for plan 227dbb33ee604600, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(17,'2027-01-02 07:57:09.757315','operator','town','Published plan 227dbb33ee604600, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(18,'2027-01-02 07:57:09.761004','operator','town','Added webhook 586dbe29c6bbfc95 at 127.0.0.1, for plan.published.');
INSERT INTO "audit_log" VALUES(19,'2027-01-02 07:57:09.769057','operator','grocer','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(20,'2027-01-02 07:57:09.779872','operator','grocer','Posted orders for 2027-01-15: 3 new.');
INSERT INTO "audit_log" VALUES(21,'2027-01-02 07:57:09.784264','operator','grocer','Posted orders for 2027-01-15: 1 replaced, 1 cancelled.');
INSERT INTO "audit_log" VALUES(22,'2027-01-02 07:57:09.792522','operator','grocer','Stored history for 2026-06-01 to 2026-06-01 (sites: 1; figures changed: 1).');
INSERT INTO "audit_log" VALUES(23,'2027-01-02 07:57:09.825135','operator','grocer','Asked for plan 0a801f25c484f155, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(24,'2027-01-02 07:57:10.259040','operator','grocer','Published plan 0a801f25c484f155, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(25,'2027-01-02 07:57:10.264033','operator','grocer','Named the vehicles of 2027-01-15: T-1 (1กข 1234 · Driver 1).');
INSERT INTO "audit_log" VALUES(26,'2027-01-02 07:57:10.267205','operator','grocer','Took truck 70-0002 out for 2027-01-15.');
INSERT INTO "audit_log" VALUES(27,'2027-01-02 07:57:10.284749','operator','grocer','Asked for plan e735e2a7e84733ad, for 2027-01-15 from 00:01.');
INSERT INTO "audit_log" VALUES(28,'2027-01-02 07:57:10.304874','operator','north','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(29,'2027-01-02 07:57:10.334948','operator','north','Stored history for 2026-06-01 to 2026-10-01 (sites: 1; figures changed: 3).');
INSERT INTO "audit_log" VALUES(30,'2027-01-02 07:57:10.337182','operator','north','Marked 007 as shut from 2027-04-13 to 2027-04-15, and added 1 more.');
INSERT INTO "audit_log" VALUES(31,'2027-01-02 07:57:10.448546','operator','north','Asked for plan ddc00c4a68beed34, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(32,'2027-01-02 07:57:10.932628','operator','north','Published plan ddc00c4a68beed34, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(33,'2027-01-02 07:57:10.941185','operator','north','Asked for plan 11e97ae0305f00a2, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(34,'2027-01-02 07:57:10.944109','operator','north','Cancelled plan 11e97ae0305f00a2, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(35,'2027-01-02 07:57:10.950425','operator','north','Asked for plan 09f2bc17fdd16dfd, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(36,'2027-01-02 07:57:10.953965','operator','former','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(37,'2027-01-02 07:57:10.956521','operator','former','Archived the network.');
INSERT INTO "audit_log" VALUES(38,'2027-01-02 07:57:10.958635','operator',NULL,'Made the key planner (key-f8b029feeeca): planner in line, north and town.');
INSERT INTO "audit_log" VALUES(39,'2027-01-02 07:57:10.959876','operator',NULL,'Made the key admin (key-b7728a506c15): admin in every network.');
INSERT INTO "audit_log" VALUES(40,'2027-01-02 07:57:10.964011','operator',NULL,'Revoked the key admin (key-b7728a506c15).');
INSERT INTO "audit_log" VALUES(41,'2027-01-02 07:57:11.164008','operator',NULL,'Made the account shop: site for R1 in north.');
INSERT INTO "audit_log" VALUES(42,'2027-01-02 07:57:11.313224','operator',NULL,'Made the account supplier: firm Acme in every network.');
INSERT INTO "audit_log" VALUES(43,'2027-01-02 07:57:11.489736','operator',NULL,'Made the account former: viewer in every network.');
INSERT INTO "audit_log" VALUES(44,'2027-01-02 07:57:11.492942','operator',NULL,'Disabled the account former.');
CREATE TABLE blobs (
	digest TEXT NOT NULL, 
	compressed BOOLEAN NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_blobs PRIMARY KEY (digest)
);
INSERT INTO "blobs" VALUES('205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac',1,X'789C8D93DD6E022110855FC570DDD85DB6DA9F3B6D9AF800DE3586B0ECA8641136306BA3C6772F83D6EEA6DAF60E0E876F9819E6C002206ABB0AEC65706016F0C3F93AAE996BC0B2BB01532EA068C08B7A13E57C9891D67A0F56EDC8379F4DC9161A802A7AD6511B67C95579BD8D64B176AD27FC5352972D1861BE89D9B07818F314888B55D24D94F9989F63495F3A2B1AAF15247B420346A8584A85CEA76715A4EA80D22AA0600C02EA8D44A8E875E85B558B2840F70E1FD1254969D8D618F245C7DE590AC42641CBFBA9B4ABDAD5A70C8D46E1B6E083DE9363294D80CB41B9134B03809D032F513B1B4BD0D14A0FB20EE788C728ACDB92B6EF07A62B0A3BCB2998917849D6387B5907748ADA33A2CDDA998A0A4C2D3A3922F0C2E1D739798FF337A6B88E29FE8359501100A536E07B494E6EE598A7E61A1DAB4C6DA106355AD56D43A79D674D6F01781F50DC02BCDE023CF7018F7DC0E2EB33F5D299A741918D541AE9529E3EAE6B2DE17927EADB6FC6BC3704E7E1C87E8C20A7C21E3F015FD613AD');
INSERT INTO "blobs" VALUES('3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc',0,X'000000000000000000000000000059400000000000C072400000000000002440000000000000344000000000008056400000000000005940000000000000000000000000000069400000000000805640000000000000544000000000000024400000000000C0724000000000000069400000000000000000000000000020724000000000008071400000000000406A40000000000000244000000000008056400000000000207240000000000000000000000000000024400000000000005440000000000000344000000000000054400000000000807140000000000000244000000000000000000000000000805140000000000080564000000000000024400000000000406A40000000000000544000000000008051400000000000000000');
INSERT INTO "blobs" VALUES('e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d',0,X'000000000000000000000000000069400000000000C082400000000000003440000000000000444000000000008066400000000000006940000000000000000000000000000079400000000000806640000000000000644000000000000034400000000000C0824000000000000079400000000000000000000000000020824000000000008081400000000000407A40000000000000344000000000008066400000000000208240000000000000000000000000000034400000000000006440000000000000444000000000000064400000000000808140000000000000344000000000000000000000000000806140000000000080664000000000000034400000000000407A40000000000000644000000000008061400000000000000000');
INSERT INTO "blobs" VALUES('24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297',0,X'000000000000000000000000000024400000000000003E400000000000002440000000000000000000000000000034400000000000003E4000000000000034400000000000000000');
INSERT INTO "blobs" VALUES('e34c5af87b136bdd41689095b00da76ce5c2f2830b09a04f5f217f79137f8392',1,X'789C7D524D6FD43010FD2B2B9FA14AB2658BB8D182C419B527B4B2BCCE246BC5B1237F14B5AB1CE0C42F0071E147704AFF4D7E0A3393B674A9849443FCFC3CEFCD9B3988082919D746F16675100ED2671F3AFC177E00275EAC84F631C90182EC7A84CB9382B01C02387D43BCF7571F891607801A397BC43605B3EA60AEB1B2DCFB1CA8FC6B469B0C56DABF158B93F5E9A662A14AB68C5B84AB4D75AFA5C2CE3B3904A381E95C1A1216958DD2C907B6B526D4C4A49C0612131093E955829ADCA59075271180A76FAA57F448511B2E5B4B3C64DC7A4742E2EAF26269CC9A24FD3584686EE9A25136C2E3C5EE463616203DB9082A19EFB073C45098A05D00D5C57B9D11817DDED1F1D341989AC43E90D4DEDB9A02A3C81F5B8DC9EB6E994E6F2C8D663D8E5B9281A48C857054E72DD551751D20720AF3F47D9E7EF2F763BEFB364FBFE7BB2FF3F46B5512D1F9B48475AE74B76A312DC1E15A83ED522C646030BACB031DD0F883CEF9FF89DB87CC8FCC5DF23EA9416993E851C9F3F5D951B7B402D6F4262DBD6AD5B2B5925445EC8CB55C0BDB86068258126871E24BDCCB65394FD8DDD75559AD4F49ECAC7859144525B6EC6808BECE3A1D79E24C290A5CDF6702D9A11D5EC9746C6A99002DF83FF917C51957533DEFD03B6660D8E376FC03CCA21585');
INSERT INTO "blobs" VALUES('a950e03ec78c12c9bf2b9e8eccb9f88dbae8870a9b1beee81a10119b18af7e19',1,X'789C8592B16EDB3010865FC5E05C04B6ECBA45B7BA28903948A6C22068EA6413A248813CA5480C0FDDFA042DBAF4213A396FA347E9DDD971A50C29A041FC79BCEFFE9FDCAB0C882E6CB3FA30D9AB00F835A69AFE556C21A83713656346DD42D27543F2EC6ACA5A971204FBC0759FEF6EB82CB70025D5EC485B4EA5AA4CEE9E3AEB5DEC12B77F2F6AD581D7FE5FC7E9D57CB12C0454E8ADE89EE462599C59266D62D06D7216A45C5A0352535D198B31C95873565D46132C304C4146D7188492A7C3D4D95A9300C333C55B3E64D846E8BCE73AAA788C8141EAEEF6D3C99877A8E33DA4EC1E79A3323EC36563F3A02B0F80838D64D0C540CE4923304B9B04A6CE67CE81845DB7E1E597BD7225C3AE19B58BBEE4C038F28BD58CD1D6A7DB699CE7AB991F0E6BC6001AE7218DFA7CE43EA62C136449A13FFEE88FBFE4FBD93F7DEF8F7FFAA76FFDF1F764C68521E229AC95B1F5644B692909D73BB2CBB1F000ADB375D7F282067FE6AC5E2F5C3F673E1AEE56DE93698D75C8876672BFB10BEC969F80778DC393576BB632DA8CA92AD7CE7BE945B6A182A4D6C268532C3B8B238AA4C4E6E8418E8F90D80502C823C331E694694CE58B40A7D377F20A1CC225DFCAA54616B691C0CE530CE183681683A516FE88BC380C627D415B0D692BBAEFFFD38AD76905F93CFC059F7F3D70');
INSERT INTO "blobs" VALUES('eb81778f8355346490b572e1fa411c4eb34bf6bac2e5f394c17c58b9a3efc813',1,X'789C8592B16EDB3010865FC5E05C04B2ECBA45B7BA28903948A6C22068EA6413A248813CA6480C0FDDFA042DBAF4213A396FA34729EFE4B8528614D020FE3CDE77FF4F1E440444E376517C981D8403FCEA4393FF85EFC0893733A17D44D941904D9BE5F955415A0A019C7EA0BACF773754163B802AD7ECB3B62AB8AA0AE63E77967B9F02B57FCF6A9DC04AFBAF6371B558AE4A069572C7BACD72B92ACF2C15B6DEC92E180D5CCEAD017353592B8D3EF0580B524D44E534104C4044D32A848AA6C3907423B300E333E55B3AA4C8864BD6525DAE78F48E40E2EEF6D360CC1A94FE1E42348FB4512B1BE1B2B17D90B505C0D1465068BCCBCE47DA36806AE21974CCC23E6D69F9E5204C45B46B62EDBDAD2831CAFCE235A2D7CD703DADB174378BE371431C40652C84499F8FD447555580C831F4A71FFDE9177F3FFBA7EFFDE94FFFF4AD3FFD9ECDA9D0791CD25A2BDDCC76392EC1E95A93FD522E34406774933A5AE4C19F39EBD70B37CFA14F86BBE507A53AA50DD2A1395FB04F8EDCD21BB0A6353878D56AC7A3CD892A6263ACE55ED936D410C486195DF055D238A1704A642EBFC8E9912C269701FCCA708A1932F5A17A116851BCE36760102EF9D626B4BCD02D07769E620C1F45B31C2D25F327E4E57114EB0BDA7A4C5BE7FBFE3FAD7C9D56669FC7BFD0923DBB');
CREATE TABLE closures (
	id TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	site TEXT, 
	first_day DATE NOT NULL, 
	last_day DATE, 
	weekdays JSON NOT NULL, 
	note TEXT, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_closures PRIMARY KEY (id), 
	CONSTRAINT fk_closures_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "closures" VALUES('87547998a5a9d309','north','007','2027-04-13','2027-04-15','[0, 1, 2, 3, 4, 5, 6]','สงกรานต์','operator','2027-01-02 07:57:10.336588');
INSERT INTO "closures" VALUES('b0549bfec0a71414','north',NULL,'2027-05-01',NULL,'[6]',NULL,'operator','2027-01-02 07:57:10.336591');
CREATE TABLE "current_forecasts" (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	site TEXT NOT NULL, 
	figure TEXT NOT NULL, 
	kg BIGINT, 
	batch_id INTEGER NOT NULL, 
	firm TEXT DEFAULT '' NOT NULL, 
	product TEXT DEFAULT '' NOT NULL, 
	CONSTRAINT pk_current_forecasts PRIMARY KEY (network_id, date, site, figure, firm, product)
)
 WITHOUT ROWID

;
INSERT INTO "current_forecasts" VALUES('grocer','2027-01-16','A','delivery',1500,1,'Acme','milk');
INSERT INTO "current_forecasts" VALUES('north','2027-01-15','H1','stock',NULL,5,'','');
INSERT INTO "current_forecasts" VALUES('north','2027-01-15','R1','delivery',12500,3,'','');
INSERT INTO "current_forecasts" VALUES('north','2027-01-15','R1','pickup',4000,3,'','');
CREATE TABLE current_orders (
	network_id TEXT NOT NULL, 
	firm TEXT NOT NULL, 
	order_id TEXT NOT NULL, 
	number TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	date DATE NOT NULL, 
	site TEXT NOT NULL, 
	product TEXT, 
	fields TEXT, 
	batch_id INTEGER NOT NULL, 
	CONSTRAINT pk_current_orders PRIMARY KEY (network_id, firm, order_id)
);
INSERT INTO "current_orders" VALUES('grocer','Acme','007','007',2,'2027-01-15','A','milk','{"id":"007","site":"A","firm":"Acme","product":"milk","delivery":4,"delivery_units":{"cages":4}}',2);
INSERT INTO "current_orders" VALUES('grocer','Beta','007','007',1,'2027-01-15','B','milk','{"id":"007","site":"B","firm":"Beta","product":"milk","delivery":2,"delivery_units":{"cages":2}}',1);
INSERT INTO "current_orders" VALUES('grocer','Beta','008','008',2,'2027-01-15','A',NULL,NULL,2);
CREATE TABLE cutoff_runs (
	network_id TEXT NOT NULL, 
	due_at DATETIME NOT NULL, 
	date DATE NOT NULL, 
	ran_at DATETIME NOT NULL, 
	outcome TEXT NOT NULL, 
	plan_id TEXT, 
	message TEXT, 
	CONSTRAINT pk_cutoff_runs PRIMARY KEY (network_id, due_at), 
	CONSTRAINT fk_cutoff_runs_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_cutoff_runs_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "cutoff_runs" VALUES('line','2027-01-18 08:30:00.000000','2027-01-19','2027-01-18 08:30:00.000000','published','a2766cd84d64f907',NULL);
CREATE TABLE cutoffs (
	network_id TEXT NOT NULL, 
	enabled BOOLEAN NOT NULL, 
	time_min INTEGER NOT NULL, 
	weekdays JSON NOT NULL, 
	days_ahead INTEGER NOT NULL, 
	method TEXT NOT NULL, 
	time_limit_s DOUBLE NOT NULL, 
	publish BOOLEAN NOT NULL, 
	handled_until DATETIME NOT NULL, margin_percent DOUBLE DEFAULT '0' NOT NULL, 
	CONSTRAINT pk_cutoffs PRIMARY KEY (network_id), 
	CONSTRAINT fk_cutoffs_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "cutoffs" VALUES('line',1,930,'[0]',1,'mip',60.0,1,'2027-01-18 08:30:00.000000',10.0);
CREATE TABLE day_assignments (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	vehicles JSON NOT NULL, 
	trucks_out JSON NOT NULL, 
	CONSTRAINT pk_day_assignments PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_day_assignments_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "day_assignments" VALUES('grocer','2027-01-15','{"T-1": {"registration": "1\u0e01\u0e02 1234", "driver": "007", "driver_name": "Driver 1"}}','[["70-0002", "T"]]');
CREATE TABLE day_outages (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	outage JSON NOT NULL, 
	CONSTRAINT pk_day_outages PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_day_outages_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "day_outages" VALUES('line','2027-01-15','{"trucks_out": {"E": 1}, "hubs_out": ["H3"]}');
INSERT INTO "day_outages" VALUES('grocer','2027-01-15','{"trucks_out": {"T": 1}, "hubs_out": []}');
CREATE TABLE drafts (
	plan_id TEXT NOT NULL, 
	origin_id TEXT, 
	step INTEGER NOT NULL, 
	listed BOOLEAN NOT NULL, 
	handwork JSON NOT NULL, 
	CONSTRAINT pk_drafts PRIMARY KEY (plan_id), 
	CONSTRAINT fk_drafts_origin_id FOREIGN KEY(origin_id) REFERENCES plans (id), 
	CONSTRAINT fk_drafts_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "drafts" VALUES('38795ddab8d98585',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('522f2226f354f64e','7f23b91bc682560c',1,1,'{"locked": ["1"], "trucks_out": {"E": 1}, "hubs_out": ["H3"], "margin_percent": 0.0, "note": "Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.", "breaches": [], "outage_change": [{"trucks_out": {}, "hubs_out": []}, {"trucks_out": {"E": 1}, "hubs_out": ["H3"]}]}');
INSERT INTO "drafts" VALUES('a2766cd84d64f907',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10.0, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('e735e2a7e84733ad',NULL,0,1,'{"locked": [], "trucks_out": {"T": 1}, "hubs_out": [], "margin_percent": 0.0, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('09f2bc17fdd16dfd',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 0.0, "note": null, "breaches": []}');
CREATE TABLE events (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	report JSON NOT NULL, 
	plan_id TEXT NOT NULL, 
	truck TEXT NOT NULL, 
	vehicle_number BIGINT NOT NULL, 
	visits JSON NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	withdrawn_by TEXT, 
	withdrawn_at DATETIME, 
	CONSTRAINT pk_events PRIMARY KEY (id), 
	CONSTRAINT fk_events_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_events_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "events" VALUES(1,'grocer','2027-01-15','{"kind": "departed", "time": "00:00", "route": "1"}','0a801f25c484f155','T',1,'[]','operator','2027-01-02 07:57:10.271155',NULL,NULL);
CREATE TABLE fleet_positions (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	plan_id TEXT NOT NULL, 
	stands JSON NOT NULL, 
	set_by TEXT NOT NULL, 
	set_at DATETIME NOT NULL, 
	CONSTRAINT pk_fleet_positions PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_fleet_positions_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_fleet_positions_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "fleet_positions" VALUES('line','2027-01-16','522f2226f354f64e','[{"truck": "T", "hub": "H1", "drove": 1, "idle": 0}, {"truck": "T", "hub": "H2", "drove": 1, "idle": 0}, {"truck": "E", "hub": null, "drove": 0, "idle": 1}]','operator','2027-01-02 07:57:08.343818');
CREATE TABLE forecast_batches (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT pk_forecast_batches PRIMARY KEY (id), 
	CONSTRAINT fk_forecast_batches_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "forecast_batches" VALUES(1,'grocer','operator','2027-01-02 07:57:09.785863');
INSERT INTO "forecast_batches" VALUES(2,'north','operator','2027-01-02 07:57:10.321417');
INSERT INTO "forecast_batches" VALUES(3,'north','operator','2027-01-02 07:57:10.326474');
INSERT INTO "forecast_batches" VALUES(4,'north','operator','2027-01-02 07:57:10.328781');
INSERT INTO "forecast_batches" VALUES(5,'north','operator','2027-01-02 07:57:10.330528');
CREATE TABLE "forecast_revisions" (
	batch_id INTEGER NOT NULL, 
	date DATE NOT NULL, 
	site TEXT NOT NULL, 
	figure TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	kg BIGINT, 
	firm TEXT DEFAULT '' NOT NULL, 
	product TEXT DEFAULT '' NOT NULL, 
	CONSTRAINT pk_forecast_revisions PRIMARY KEY (batch_id, date, site, figure, firm, product), 
	CONSTRAINT fk_forecast_revisions_batch_id FOREIGN KEY(batch_id) REFERENCES forecast_batches (id)
)
 WITHOUT ROWID

;
INSERT INTO "forecast_revisions" VALUES(1,'2027-01-16','A','delivery','grocer',1500,'Acme','milk');
INSERT INTO "forecast_revisions" VALUES(2,'2027-01-15','R1','delivery','north',11000,'','');
INSERT INTO "forecast_revisions" VALUES(2,'2027-01-15','R1','pickup','north',4000,'','');
INSERT INTO "forecast_revisions" VALUES(3,'2027-01-15','R1','delivery','north',12500,'','');
INSERT INTO "forecast_revisions" VALUES(3,'2027-01-15','R1','pickup','north',4000,'','');
INSERT INTO "forecast_revisions" VALUES(4,'2027-01-15','H1','stock','north',60000,'','');
INSERT INTO "forecast_revisions" VALUES(5,'2027-01-15','H1','stock','north',NULL,'','');
CREATE TABLE "history_blocks" (
	network_id TEXT NOT NULL, 
	site TEXT NOT NULL, 
	block INTEGER NOT NULL, 
	kg BLOB NOT NULL, 
	product TEXT DEFAULT '' NOT NULL, 
	CONSTRAINT pk_history_blocks PRIMARY KEY (network_id, site, product, block), 
	CONSTRAINT fk_history_blocks_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
)
 WITHOUT ROWID

;
INSERT INTO "history_blocks" VALUES('grocer','A',11558,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC4090000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF','milk');
INSERT INTO "history_blocks" VALUES('north','R1',11558,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFA5230000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF00000000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF','');
INSERT INTO "history_blocks" VALUES('north','R1',11560,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF401F0000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF','');
CREATE TABLE history_stamps (
	network_id TEXT NOT NULL, 
	stamp TEXT NOT NULL, 
	CONSTRAINT pk_history_stamps PRIMARY KEY (network_id), 
	CONSTRAINT fk_history_stamps_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "history_stamps" VALUES('grocer','18f6e4c3917fedc836434880');
INSERT INTO "history_stamps" VALUES('north','18f6e4c3b1fac4716c47e3c6');
CREATE TABLE installation_secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_installation_secrets PRIMARY KEY (name)
);
INSERT INTO "installation_secrets" VALUES('access lock','');
INSERT INTO "installation_secrets" VALUES('cookies','n5bmMuFrwIrqjr-lndGDGCBGJIt5tYS7m4ZzySEo25Y');
CREATE TABLE "jobs" (
	id TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	state TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	token TEXT, 
	heartbeat_at DATETIME, 
	stop_requested BOOLEAN NOT NULL, 
	progress JSON, 
	error TEXT, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	started_at DATETIME, 
	finished_at DATETIME, 
	payload JSON NOT NULL, 
	expected_s DOUBLE, 
	error_code TEXT, 
	CONSTRAINT pk_jobs PRIMARY KEY (id), 
	CONSTRAINT fk_jobs_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "jobs" VALUES('548b28b049876ebc','line','compare','done',1,'baadb9417af43be842392d4b658c3288','2027-01-02 07:57:03.463790',0,'{"phase": "annealing", "elapsed_s": 1.5128396529999009, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.013, 220.0, 0], [0.119, 200.0, 0], [1.206, 120.0, 0]], "step": "Plan 3 of 3: the open network"}',NULL,'operator','2027-01-02 07:57:00.977404','2027-01-02 07:57:01.014975','2027-01-02 07:57:03.535648','{"problem_id": 1, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 3}}',90.0,NULL);
INSERT INTO "jobs" VALUES('911e87c9471389ab','line','frontier','done',1,'d9720b54634abd066c322e1cf08069c8','2027-01-02 07:57:05.608619',0,'{"phase": "annealing", "elapsed_s": 2.436413198000082, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.021, 140.0, 0], [0.126, 120.0, 0]], "step": "Solve 5 of at most 10: the widest gap"}',NULL,'operator','2027-01-02 07:57:00.985314','2027-01-02 07:57:03.542070','2027-01-02 07:57:05.996826','{"problem_id": 2, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 10}}',300.0,NULL);
INSERT INTO "jobs" VALUES('63489a0229450d9f','line','scenario','done',1,'eea9424354a5c465c687d9a97e8c4315','2027-01-02 07:57:06.822956',0,'{"phase": "annealing", "elapsed_s": 0.9001720520000163, "fraction": 1.0, "best_cost": 100.0, "unserved_kg": 0, "lower_bound": 100.0, "history": [[0.034, 120.0, 0], [0.595, 100.0, 0]], "step": "Solving the scenario"}',NULL,'operator','2027-01-02 07:57:00.991802','2027-01-02 07:57:06.000395','2027-01-02 07:57:06.919132','{"problem_id": 3, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 2}}',60.0,NULL);
INSERT INTO "jobs" VALUES('2b50a273e687ba54','line','replan','done',1,'2720be9406dbd82d91af85ee6d825d7f','2027-01-02 07:57:07.325109',0,'{"phase": "annealing", "elapsed_s": 0.42600887099979445, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.022, 140.0, 0]], "step": ""}',NULL,'operator','2027-01-02 07:57:01.002981','2027-01-02 07:57:06.922801','2027-01-02 07:57:07.361223','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('ea7b305f772f3f3f','line','plan','done',1,'11699a3f8797d250fba225a966d3584c','2027-01-02 07:57:07.768548',0,'{"phase": "annealing", "elapsed_s": 0.4872202420001486, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.022, 140.0, 0], [0.126, 120.0, 0]], "step": ""}',NULL,'operator','2027-01-02 07:57:01.003258','2027-01-02 07:57:07.366159','2027-01-02 07:57:07.857827','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('eed653cdc304df14','line','plan','done',1,'9c0e88dbef4c561c5eade581f57ea34d','2027-01-02 07:57:08.267179',0,'{"phase": "annealing", "elapsed_s": 0.4517971960003706, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.023, 140.0, 0], [0.129, 120.0, 0]], "step": ""}',NULL,'operator','2027-01-02 07:57:01.010741','2027-01-02 07:57:07.861315','2027-01-02 07:57:08.317062','{"problem_id": 5, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('80563ceaa84ab19a','line','replan','done',1,'1212bbf28b8eec50e1e618ad11a0d303','2027-01-02 07:57:08.775004',0,'{"phase": "annealing", "elapsed_s": 0.42415873400022974, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.019, 140.0, 0]], "step": ""}',NULL,'daily cut-off','2027-01-02 07:57:08.361266','2027-01-02 07:57:08.365384','2027-01-02 07:57:08.800127','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('0377227905d6d376','line','plan','done',1,'4c82a5c20c9ce1340bdc53891e1fb3ab','2027-01-02 07:57:09.211066',0,'{"phase": "annealing", "elapsed_s": 0.43732411099972524, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.025, 140.0, 0], [0.129, 120.0, 0]], "step": ""}',NULL,'daily cut-off','2027-01-02 07:57:08.361513','2027-01-02 07:57:08.804258','2027-01-02 07:57:09.245566','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('c7630ad228c125ba','town','plan','done',1,'f91669577f730ee00665b0d7c1f12d2e','2027-01-02 07:57:09.706965',0,'{"phase": "drawing", "elapsed_s": 0.4503259599996454, "fraction": 1.0, "best_cost": 0.117713, "unserved_kg": 0, "lower_bound": 0.117713, "history": [[0.016, 0.117713, 0]], "step": ""}',NULL,'operator','2027-01-02 07:57:09.274453','2027-01-02 07:57:09.277236','2027-01-02 07:57:09.751154','{"problem_id": 7, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('0f144c49f7c109b6','grocer','plan','done',1,'730ea68f4c415f6663ad1fd3f71e7ea9','2027-01-02 07:57:10.233022',0,'{"phase": "annealing", "elapsed_s": 0.4200733109992143, "fraction": 1.0, "best_cost": 60.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.222, 60.0, 0]], "step": ""}',NULL,'operator','2027-01-02 07:57:09.824475','2027-01-02 07:57:09.827600','2027-01-02 07:57:10.252258','{"problem_id": 8, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('8a845806292dba7a','grocer','plan_from_now','done',1,'dc9f659744b75e5f91fe73f6b1da7399','2027-01-02 07:57:10.287363',0,'{"phase": "searching", "elapsed_s": 0.0, "fraction": 1.0, "best_cost": null, "unserved_kg": null, "lower_bound": null, "history": [], "step": ""}',NULL,'operator','2027-01-02 07:57:10.283733','2027-01-02 07:57:10.287363','2027-01-02 07:57:10.297755','{"problem_id": 9, "options": {"time_limit_s": 30.0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('b15d0194852dd3d6','north','plan','done',1,'8e0db4f6277695e17341a94961ac276c','2027-01-02 07:57:10.871200',0,'{"phase": "annealing", "elapsed_s": 0.46781741100039653, "fraction": 1.0, "best_cost": 9.181724694644766, "unserved_kg": 0, "lower_bound": 9.181724694644766, "history": [[0.01, 9.181724694644766, 0]], "step": ""}',NULL,'operator','2027-01-02 07:57:10.447794','2027-01-02 07:57:10.451665','2027-01-02 07:57:10.924778','{"problem_id": 10, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('4e9b5e6692a0c173','north','plan','cancelled',0,NULL,NULL,0,NULL,NULL,'operator','2027-01-02 07:57:10.940501',NULL,'2027-01-02 07:57:10.943207','{"problem_id": 11, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('98e076b0ae12fd12','north','replan','queued',0,NULL,NULL,0,NULL,NULL,'operator','2027-01-02 07:57:10.949519',NULL,NULL,'{"problem_id": 12, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "fewest_changes": false}}',30.0,NULL);
CREATE TABLE ledgers (
	plan_id TEXT NOT NULL, 
	layout INTEGER NOT NULL, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_ledgers PRIMARY KEY (plan_id), 
	CONSTRAINT fk_ledgers_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE
);
INSERT INTO "ledgers" VALUES('7f23b91bc682560c',5,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000,0,0,0,14400,2],[],[],[["H1",null,[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000,0,0,0,14400,2]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[2000,0,18150,20000,5000,0,1,0,0,0,0,0,0,0,0,0,0]],["B",null,[870,0,7890,8700,3000,0,1,0,0,0,0,0,0,0,0,0,0]],["C",null,[9130,0,82850,91300,7000,0,1,0,0,0,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('522f2226f354f64e',5,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000,0,0,0,16812,2],[],[],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000,0,0,0,16812,2]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0,0,0,0,0,0]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0,0,0,0,0,0]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('a2766cd84d64f907',5,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000,0,0,0,16812,2],[],[],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000,0,0,0,16812,2]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0,0,0,0,0,0]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0,0,0,0,0,0]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('227dbb33ee604600',5,'["EUR","osrm",[["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000,0,0,0,432,1],[],[],[["H",null,[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000,0,0,0,432,1]]],[["A",null,[12,0,2020,2200,3000,0,1,0,0,0,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('0a801f25c484f155',5,'["EUR","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[6000,0,54440,60000,3000,0,2,3000,0,1,50000000,600000000,0,0,0,3600,1],[["Acme","A",[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0,0,0,0]],["Beta","B",[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0,0,0,0]]],["units"],[["H",null,[6000,0,54440,60000,3000,0,2,0,0,1,50000000,600000000,0,0,0,3600,1]]],[["A",null,[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0,0,0,0]],["B",null,[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0,0,0,0]]]]
[[[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0,0,0,0],"A","007","Acme","milk",null,{"cages":2},{},{"cages":2}],[[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0,0,0,0],"B","007","Beta","milk",null,{"cages":1},{},{"cages":1}]]');
INSERT INTO "ledgers" VALUES('ddc00c4a68beed34',5,'["EUR","estimated",[["detour_factor",1.3,null,null],["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000,0,0,0,10404,1],[],[],[["H1",null,[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000,0,0,0,10404,1]]],[["R1",null,[690,0,118120,130100,12500,4000,1,0,0,0,0,0,0,0,0,0,0]],["007",null,[228,0,39080,43100,2000,0,1,0,0,0,0,0,0,0,0,0,0]]]]
[]');
CREATE TABLE network_versions (
	network_id TEXT NOT NULL, 
	version INTEGER NOT NULL, 
	document TEXT NOT NULL, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, download_id TEXT, 
	CONSTRAINT pk_network_versions PRIMARY KEY (network_id, version), 
	CONSTRAINT fk_network_versions_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "network_versions" VALUES('line',1,'{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}]}','operator','2027-01-02 07:57:00.948426',NULL);
INSERT INTO "network_versions" VALUES('line',2,'{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}','operator','2027-01-02 07:57:00.959663',NULL);
INSERT INTO "network_versions" VALUES('town',1,'{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}','operator','2027-01-02 07:57:09.266198',NULL);
INSERT INTO "network_versions" VALUES('grocer',1,'{"blobs": ["e34c5af87b136bdd41689095b00da76ce5c2f2830b09a04f5f217f79137f8392"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}','operator','2027-01-02 07:57:09.768556',NULL);
INSERT INTO "network_versions" VALUES('north',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2027-01-02 07:57:10.303997',NULL);
INSERT INTO "network_versions" VALUES('former',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2027-01-02 07:57:10.953418',NULL);
CREATE TABLE networks (
	id TEXT NOT NULL, 
	version INTEGER NOT NULL, 
	name TEXT, 
	timezone TEXT NOT NULL, 
	hub_count INTEGER NOT NULL, 
	retailer_count INTEGER NOT NULL, 
	updated_at DATETIME NOT NULL, archived_at DATETIME, unarchived_at DATETIME, 
	CONSTRAINT pk_networks PRIMARY KEY (id)
);
INSERT INTO "networks" VALUES('line',2,NULL,'Asia/Bangkok',3,3,'2027-01-02 07:57:00.956977',NULL,NULL);
INSERT INTO "networks" VALUES('town',1,NULL,'UTC',1,1,'2027-01-02 07:57:09.265134',NULL,NULL);
INSERT INTO "networks" VALUES('grocer',1,NULL,'UTC',1,2,'2027-01-02 07:57:09.767369',NULL,NULL);
INSERT INTO "networks" VALUES('north',1,'ล้านนา','UTC',1,2,'2027-01-02 07:57:10.302930',NULL,NULL);
INSERT INTO "networks" VALUES('former',1,'ล้านนา','UTC',1,2,'2027-01-02 07:57:10.952691','2027-01-02 07:57:10.955102',NULL);
CREATE TABLE order_batches (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT pk_order_batches PRIMARY KEY (id), 
	CONSTRAINT fk_order_batches_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "order_batches" VALUES(1,'grocer','operator','2027-01-02 07:57:09.777492');
INSERT INTO "order_batches" VALUES(2,'grocer','operator','2027-01-02 07:57:09.783277');
CREATE TABLE order_revisions (
	batch_id INTEGER NOT NULL, 
	firm TEXT NOT NULL, 
	order_id TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	number TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	date DATE NOT NULL, 
	site TEXT NOT NULL, 
	product TEXT, 
	fields TEXT, 
	moved_from DATE, 
	CONSTRAINT pk_order_revisions PRIMARY KEY (batch_id, firm, order_id), 
	CONSTRAINT fk_order_revisions_batch_id FOREIGN KEY(batch_id) REFERENCES order_batches (id)
);
INSERT INTO "order_revisions" VALUES(1,'Acme','007','grocer','007',1,'2027-01-15','A','milk','{"id":"007","site":"A","firm":"Acme","product":"milk","delivery":9,"delivery_units":{"cages":9}}',NULL);
INSERT INTO "order_revisions" VALUES(1,'Beta','007','grocer','007',1,'2027-01-15','B','milk','{"id":"007","site":"B","firm":"Beta","product":"milk","delivery":2,"delivery_units":{"cages":2}}',NULL);
INSERT INTO "order_revisions" VALUES(1,'Beta','008','grocer','008',1,'2027-01-15','A','milk','{"id":"008","site":"A","firm":"Beta","product":"milk","delivery":1,"delivery_units":{"cages":1}}',NULL);
INSERT INTO "order_revisions" VALUES(2,'Acme','007','grocer','007',2,'2027-01-15','A','milk','{"id":"007","site":"A","firm":"Acme","product":"milk","delivery":4,"delivery_units":{"cages":4}}',NULL);
INSERT INTO "order_revisions" VALUES(2,'Beta','008','grocer','008',2,'2027-01-15','A',NULL,NULL,NULL);
CREATE TABLE plans (
	number INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	problem_id INTEGER NOT NULL, 
	job_id TEXT, 
	label TEXT NOT NULL, 
	parent_id TEXT, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	total_cost DOUBLE, 
	currency TEXT, 
	distance_km DOUBLE, 
	co2_kg DOUBLE, 
	trucks INTEGER, 
	unserved_kg BIGINT, 
	document TEXT, solve_number INTEGER, 
	CONSTRAINT pk_plans PRIMARY KEY (number), 
	CONSTRAINT fk_plans_job_id FOREIGN KEY(job_id) REFERENCES jobs (id), 
	CONSTRAINT fk_plans_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_plans_parent_id FOREIGN KEY(parent_id) REFERENCES plans (id), 
	CONSTRAINT fk_plans_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id), 
	CONSTRAINT uq_plans_id UNIQUE (id), 
	CONSTRAINT uq_plans_job_id_label UNIQUE (job_id, label)
);
INSERT INTO "plans" VALUES(1,'eef38304d67cc0cf','line','2027-01-18',4,'ea7b305f772f3f3f','',NULL,'operator','2027-01-02 07:57:01.004046',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.487}',NULL);
INSERT INTO "plans" VALUES(2,'38795ddab8d98585','line','2027-01-18',4,'2b50a273e687ba54','',NULL,'operator','2027-01-02 07:57:01.004465',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 80.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 0.43}',NULL);
INSERT INTO "plans" VALUES(3,'7f23b91bc682560c','line','2027-01-15',5,'eed653cdc304df14','',NULL,'operator','2027-01-02 07:57:01.011319',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.452}',NULL);
INSERT INTO "plans" VALUES(4,'522f2226f354f64e','line','2027-01-15',5,NULL,'','7f23b91bc682560c','operator','2027-01-02 07:57:08.334061',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "The solver''s plan was changed by hand.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 5, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "A", "delivery": 5, "pickup": 0, "arrival": "01:00", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 80.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "out_for_the_day", "site": "H3", "message": "Hub H3 is out for the day."}, {"code": "out_for_the_day", "site": null, "message": "Truck E is out for the day."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 0.452}',NULL);
INSERT INTO "plans" VALUES(5,'eb7b800cfdfffa32','line','2027-01-19',6,'0377227905d6d376','',NULL,'daily cut-off','2027-01-02 07:57:08.361905',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.437}',NULL);
INSERT INTO "plans" VALUES(6,'a2766cd84d64f907','line','2027-01-19',6,'80563ceaa84ab19a','',NULL,'daily cut-off','2027-01-02 07:57:08.362131',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 80.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 0.424}',NULL);
INSERT INTO "plans" VALUES(7,'227dbb33ee604600','town','2027-01-15',7,'c7630ad228c125ba','',NULL,'operator','2027-01-02 07:57:09.274911',0.117713,'EUR',2.221,2.0153136342,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 1 stop to plan, the one route fits in the exact model.", "currency": "EUR", "distances": {"source": "osrm", "fetched_at": "2027-01-02T07:57:09Z"}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "00:07", "distance_km": 2.221, "driving_minutes": 7.125, "transport_cost": 0.117713, "co2_kg": 2.015314, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 3, "pickup": 0, "arrival": "00:03", "load_after": 0, "leg_km": 0.999, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 7.125, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}], "hubs": [{"id": "H", "stock_before": null, "shipped": 3, "stock_after": null, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 2.221, "transport_cost": 0.117713, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 0.117713, "co2_kg": 2.015314, "delivered": 3, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 0.117713, "solve_seconds": 0.45}',NULL);
INSERT INTO "plans" VALUES(8,'0a801f25c484f155','grocer','2027-01-15',8,'0f144c49f7c109b6','',NULL,'operator','2027-01-02 07:57:09.824953',60.0,'EUR',60.0,54.443412,1,3000,'{"status": "feasible", "method": "mip", "method_reason": "With 2 orders to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "01:00", "distance_km": 60.0, "driving_minutes": 60.0, "transport_cost": 60.0, "co2_kg": 54.443412, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 2, "pickup": 0, "arrival": "00:10", "load_after": 1, "leg_km": 10.0, "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}}, {"id": "B", "delivery": 1, "pickup": 0, "arrival": "00:30", "load_after": 0, "leg_km": 20.0, "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}}], "limits": {"cages": 10}, "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 60.0, "wage_cost": 0.0}], "unserved": [{"id": "A", "delivery": 2, "pickup": 0, "reason": "stock_short", "message": "It gets 2 t of its 4 t of milk (50%), as stock at H is rationed.", "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}, "rationed": true}, {"id": "B", "delivery": 1, "pickup": 0, "reason": "stock_short", "message": "It gets 1 t of its 2 t of milk (50%), as stock at H is rationed.", "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}, "rationed": true}], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; its standing 3 t was used."}, {"code": "rationed", "site": null, "message": "The stock of milk is rationed: 2 orders were cut, by 3 t in all."}], "hubs": [{"id": "H", "stock_before": 3, "shipped": 3, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1, "products": [{"product": "milk", "stock_before": 3, "shipped": 3, "stock_after": 0}]}], "totals": {"distance_km": 60.0, "transport_cost": 60.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 60.0, "co2_kg": 54.443412, "delivered": 3, "picked_up": 0, "unserved": 3, "trucks": 1}, "lower_bound": null, "solve_seconds": 0.42}',NULL);
INSERT INTO "plans" VALUES(9,'e735e2a7e84733ad','grocer','2027-01-15',9,'8a845806292dba7a','','0a801f25c484f155','operator','2027-01-02 07:57:10.284187',60.0,'EUR',60.0,54.443412,1,3000,'{"status": "feasible", "method": "sa", "method_reason": "The day was planned from 00:01. What had happened was kept, and the rest was mended where it had to be.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "01:00", "distance_km": 60.0, "driving_minutes": 60.0, "transport_cost": 60.0, "co2_kg": 54.443412, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 2, "pickup": 0, "arrival": "00:10", "load_after": 1, "leg_km": 10.0, "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}}, {"id": "B", "delivery": 1, "pickup": 0, "arrival": "00:30", "load_after": 0, "leg_km": 20.0, "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}}], "limits": {"cages": 10}, "vehicle": "T-1", "breaks": [], "held_until_minutes": null, "state": "under_way"}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 60.0, "wage_cost": 0.0}], "unserved": [{"id": "A", "delivery": 2, "pickup": 0, "reason": "stock_short", "message": "It needs 2 t of milk; the most left at a hub that could serve it is 0 t.", "order": "007", "firm": "Acme", "product": "milk", "part": 2, "delivery_units": {"cages": 2}}, {"id": "B", "delivery": 1, "pickup": 0, "reason": "stock_short", "message": "It needs 1 t of milk; the most left at a hub that could serve it is 0 t.", "order": "007", "firm": "Beta", "product": "milk", "part": 2, "delivery_units": {"cages": 1}}], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; its standing 3 t was used."}, {"code": "out_for_the_day", "site": null, "message": "Truck T (1 of 2) is out for the day."}], "hubs": [{"id": "H", "stock_before": 3, "shipped": 3, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1, "products": [{"product": "milk", "stock_before": 3, "shipped": 3, "stock_after": 0}]}], "totals": {"distance_km": 60.0, "transport_cost": 60.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 60.0, "co2_kg": 54.443412, "delivered": 3, "picked_up": 0, "unserved": 3, "trucks": 1}, "lower_bound": null, "solve_seconds": 0.003, "now": "00:01"}',NULL);
INSERT INTO "plans" VALUES(10,'ddc00c4a68beed34','north','2027-01-15',10,'b15d0194852dd3d6','',NULL,'operator','2027-01-02 07:57:10.448335',9.18172469464476570522e+00,'EUR',1.73240088578203142331e+02,1.57196358622993471957e+02,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 2 stops to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "estimated", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "02:53", "distance_km": 173.240089, "driving_minutes": 173.240089, "transport_cost": 9.181725, "co2_kg": 157.196359, "capacity": 40, "delivery": 14.5, "pickup": 4, "stops": [{"id": "R1", "delivery": 12.5, "pickup": 4, "arrival": "00:30", "load_after": 6, "leg_km": 30.632962, "order": null, "firm": null, "product": null}, {"id": "007", "delivery": 2, "pickup": 0, "arrival": "01:29", "load_after": 4, "leg_km": 58.986987, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 173.240089, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 80 t was used."}, {"code": "standing_figure", "site": "007", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 80, "shipped": 14.5, "stock_after": 65.5, "returns": 4, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 173.240089, "transport_cost": 9.181725, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 9.181725, "co2_kg": 157.196359, "delivered": 14.5, "picked_up": 4, "unserved": 0, "trucks": 1}, "lower_bound": 9.181725, "solve_seconds": 0.468}',NULL);
INSERT INTO "plans" VALUES(11,'11e97ae0305f00a2','north','2027-01-16',11,'4e9b5e6692a0c173','',NULL,'operator','2027-01-02 07:57:10.940987',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "plans" VALUES(12,'09f2bc17fdd16dfd','north','2027-01-15',12,'98e076b0ae12fd12','','ddc00c4a68beed34','operator','2027-01-02 07:57:10.950000',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE problem_roads (
	problem_id INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	roads JSON NOT NULL, 
	CONSTRAINT pk_problem_roads PRIMARY KEY (problem_id), 
	CONSTRAINT fk_problem_roads_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id), 
	CONSTRAINT fk_problem_roads_digest FOREIGN KEY(digest) REFERENCES road_tables (digest)
);
INSERT INTO "problem_roads" VALUES(7,'8b68e9deb14fa6a8bd26e6c1ed1d427b396bf7b0e6749719fdc0c05d544b3f37','{"fetched_at": "2027-01-02T07:57:09Z", "off_road_m": {}, "refresh_failed": false}');
CREATE TABLE problems (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	network_version INTEGER NOT NULL, 
	forecast_batches JSON NOT NULL, 
	warnings JSON NOT NULL, 
	document TEXT NOT NULL, underway TEXT, 
	CONSTRAINT pk_problems PRIMARY KEY (id), 
	CONSTRAINT fk_problems_network_id FOREIGN KEY(network_id, network_version) REFERENCES network_versions (network_id, version)
);
INSERT INTO "problems" VALUES(1,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(2,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(3,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(4,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(5,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(6,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(7,'town',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed.", "site": "H"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "A"}]','{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}',NULL);
INSERT INTO "problems" VALUES(8,'grocer',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; its standing 3 t was used.", "site": "H"}]','{"blobs": ["a950e03ec78c12c9bf2b9e8eccb9f88dbae8870a9b1beee81a10119b18af7e19"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}',NULL);
INSERT INTO "problems" VALUES(9,'grocer',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; its standing 3 t was used.", "site": "H"}]','{"blobs": ["eb81778f8355346490b572e1fa411c4eb34bf6bac2e5f394c17c58b9a3efc813"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}','{"now_min": 1, "vehicles": [{"truck": "T", "number": 1, "trips": [{"route": "1", "state": "under_way", "start_hub": "H", "end_hub": "H", "loaded_kg": {"milk": 3000}, "loaded_units": {"cages": 3}, "served": [], "ahead": [0, 2], "surplus_kg": 0}], "start_min": 0.0, "steps": [{"start_min": 0.0, "leg_km": 0.0, "leg_min": 0.0}], "breaks": [], "whereabouts": {"site": "H", "towards": "A", "share": 0.1, "free_min": 1, "driven_km": 1.0, "driven_min": 1.0}}], "visits": [{"order": {"id": "007", "site": "A", "firm": "Acme", "product": "milk", "delivery": 2, "delivery_units": {"cages": 2}}, "part": null, "route": "1", "failed": false, "retried_min": null}, {"order": {"id": "007", "site": "A", "firm": "Acme", "product": "milk", "delivery": 2, "delivery_units": {"cages": 2}}, "part": 2, "route": null, "failed": false, "retried_min": null}, {"order": {"id": "007", "site": "B", "firm": "Beta", "product": "milk", "delivery": 1, "delivery_units": {"cages": 1}}, "part": null, "route": "1", "failed": false, "retried_min": null}, {"order": {"id": "007", "site": "B", "firm": "Beta", "product": "milk", "delivery": 1, "delivery_units": {"cages": 1}}, "part": 2, "route": null, "failed": false, "retried_min": null}], "serve_late": false, "hubs_out": [], "loadings": []}');
INSERT INTO "problems" VALUES(10,'north',1,'[3]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}',NULL);
INSERT INTO "problems" VALUES(11,'north',1,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "R1 sent no delivery or pickup for this day; its standing 10 t and 0 t were used.", "site": "R1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}',NULL);
INSERT INTO "problems" VALUES(12,'north',1,'[3]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}',NULL);
CREATE TABLE publications (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	plan_id TEXT NOT NULL, 
	published_by TEXT NOT NULL, 
	published_at DATETIME NOT NULL, 
	CONSTRAINT pk_publications PRIMARY KEY (id), 
	CONSTRAINT fk_publications_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_publications_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "publications" VALUES(1,'line','2027-01-15','7f23b91bc682560c','operator','2027-01-02 07:57:08.324683');
INSERT INTO "publications" VALUES(2,'line','2027-01-15','522f2226f354f64e','operator','2027-01-02 07:57:08.339840');
INSERT INTO "publications" VALUES(3,'line','2027-01-19','a2766cd84d64f907','daily cut-off','2027-01-02 07:57:09.260511');
INSERT INTO "publications" VALUES(4,'town','2027-01-15','227dbb33ee604600','operator','2027-01-02 07:57:09.756661');
INSERT INTO "publications" VALUES(5,'grocer','2027-01-15','0a801f25c484f155','operator','2027-01-02 07:57:10.258269');
INSERT INTO "publications" VALUES(6,'north','2027-01-15','ddc00c4a68beed34','operator','2027-01-02 07:57:10.931911');
CREATE TABLE published_plans (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	plan_id TEXT NOT NULL, 
	CONSTRAINT pk_published_plans PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_published_plans_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_published_plans_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "published_plans" VALUES('line','2027-01-15','522f2226f354f64e');
INSERT INTO "published_plans" VALUES('line','2027-01-19','a2766cd84d64f907');
INSERT INTO "published_plans" VALUES('town','2027-01-15','227dbb33ee604600');
INSERT INTO "published_plans" VALUES('grocer','2027-01-15','0a801f25c484f155');
INSERT INTO "published_plans" VALUES('north','2027-01-15','ddc00c4a68beed34');
CREATE TABLE receipts (
	caller_id TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (caller_id, "key")
);
INSERT INTO "receipts" VALUES('key-f8b029feeeca','first','request','answer','2027-01-02 07:57:10.965940');
CREATE TABLE road_books (
	network_id TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	refresh_at DATETIME, 
	places JSON NOT NULL, 
	document BLOB NOT NULL, 
	CONSTRAINT pk_road_books PRIMARY KEY (network_id), 
	CONSTRAINT fk_road_books_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_books" VALUES('town','2027-01-02 07:57:09.281607',NULL,'[[4000, 4000, 0.0], [9000, 0, 0.0]]',X'504B03042D000000000000002100E9185D1FFFFFFFFFFFFFFFFF0A001400706F696E74732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6934272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C2032292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200AA00F0000A00F00002823000000000000504B03042D0000000000000021006E99B228FFFFFFFFFFFFFFFF0A001400736E61705F6D2E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A00000000000000000000000000000000504B03042D0000000000000021007DF7E285FFFFFFFFFFFFFFFF0D001400666574636865645F732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200AD90552752BCEDA41D90552752BCEDA41504B03042D000000000000002100276AED90FFFFFFFFFFFFFFFF080014006C6567732E6E70790100100096000000000000009600000000000000934E554D5059010076007B276465736372273A20277C7531272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A202832322C292C207D20202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A780163787E8C8161FA7E06066616066C0000573D030B504B01022D032D000000000000002100E9185D1F90000000900000000A0000000000000000000000800100000000706F696E74732E6E7079504B01022D032D0000000000000021006E99B22890000000900000000A00000000000000000000008001CC000000736E61705F6D2E6E7079504B01022D032D0000000000000021007DF7E28590000000900000000D0000000000000000000000800198010000666574636865645F732E6E7079504B01022D032D000000000000002100276AED9096000000960000000800000000000000000000008001670200006C6567732E6E7079504B05060000000004000400E1000000370300000000');
CREATE TABLE road_lines (
	network_id TEXT NOT NULL, 
	leg TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	line BLOB NOT NULL, 
	CONSTRAINT pk_road_lines PRIMARY KEY (network_id, leg), 
	CONSTRAINT fk_road_lines_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_lines" VALUES('town','4000,4000,9000,0','2027-01-02 07:57:09.749040',X'A00F0000A00F0000A00F0000000000002823000000000000');
INSERT INTO "road_lines" VALUES('town','9000,0,4000,4000','2027-01-02 07:57:09.749040',X'2823000000000000102700000000000010270000A00F0000A00F0000A00F0000');
CREATE TABLE road_tables (
	digest TEXT NOT NULL, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_road_tables PRIMARY KEY (digest)
);
INSERT INTO "road_tables" VALUES('8b68e9deb14fa6a8bd26e6c1ed1d427b396bf7b0e6749719fdc0c05d544b3f37','eAFjeH6MgWH6fgYGZhYGbAAAVz0DCw==');
CREATE TABLE sessions (
	digest TEXT NOT NULL, 
	account TEXT, 
	key_id TEXT, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sessions PRIMARY KEY (digest), 
	CONSTRAINT fk_sessions_account FOREIGN KEY(account) REFERENCES accounts (name), 
	CONSTRAINT fk_sessions_key_id FOREIGN KEY(key_id) REFERENCES api_keys (id)
);
INSERT INTO "sessions" VALUES('d936a845677089834a8bf457a636667b7ead5b35edbcd2a6b7bb1dd8dabf02b8','shop',NULL,'2027-01-09 07:57:11.971961');
CREATE TABLE sign_in_attempts (
	subject TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sign_in_attempts PRIMARY KEY (subject)
);
INSERT INTO "sign_in_attempts" VALUES('from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2027-01-02 08:12:11.493593');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20',1,'2027-01-02 08:12:11.495061');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20 from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2027-01-02 08:12:11.495625');
CREATE TABLE webhook_deliveries (
	number INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	webhook_id TEXT NOT NULL, 
	type TEXT NOT NULL, 
	body TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	state TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	due_at DATETIME, 
	tried_at DATETIME, 
	status INTEGER, 
	error TEXT, 
	CONSTRAINT pk_webhook_deliveries PRIMARY KEY (number), 
	CONSTRAINT fk_webhook_deliveries_webhook_id FOREIGN KEY(webhook_id) REFERENCES webhooks (id) ON DELETE CASCADE, 
	CONSTRAINT uq_webhook_deliveries_id UNIQUE (id)
);
INSERT INTO "webhook_deliveries" VALUES(1,'msg_e9bcacb392b39da1651cd685','586dbe29c6bbfc95','webhook.test','{"type": "webhook.test", "timestamp": "2027-01-02T07:57:09.762063Z", "data": {"network": "town", "date": null, "plan": null}}','2027-01-02 07:57:09.762063','pending',0,'2027-01-02 07:57:09.762063',NULL,NULL,NULL);
CREATE TABLE webhooks (
	id TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	url TEXT NOT NULL, 
	events JSON NOT NULL, 
	secret TEXT NOT NULL, 
	old_secret TEXT, 
	old_secret_until DATETIME, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_webhooks PRIMARY KEY (id), 
	CONSTRAINT fk_webhooks_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "webhooks" VALUES('586dbe29c6bbfc95','town','http://127.0.0.1:9/hook','["plan.published"]','whsec_BN7vbTgovJQMvFNXaDMuZQJz9u4DFnLPP5yTagys0HY=',NULL,NULL,'operator','2027-01-02 07:57:09.760179');
CREATE INDEX ix_plans_network_id_date_number ON plans (network_id, date, number);
CREATE INDEX ix_publications_network_id_date ON publications (network_id, date);
CREATE INDEX ix_published_plans_plan_id ON published_plans (plan_id);
CREATE INDEX ix_receipts_created_at ON receipts (created_at);
CREATE INDEX ix_sign_in_attempts_expires_at ON sign_in_attempts (expires_at);
CREATE INDEX ix_sessions_account ON sessions (account);
CREATE INDEX ix_sessions_expires_at ON sessions (expires_at);
CREATE INDEX ix_drafts_origin_id ON drafts (origin_id);
CREATE INDEX ix_cutoff_runs_outcome ON cutoff_runs (outcome);
CREATE INDEX ix_closures_network_id ON closures (network_id);
CREATE INDEX ix_analyses_network_id_date_number ON analyses (network_id, date, number);
CREATE INDEX ix_jobs_network_id_started_at ON jobs (network_id, started_at);
CREATE INDEX ix_jobs_state_network_id ON jobs (state, network_id);
CREATE INDEX ix_current_orders_network_id_date_batch_id ON current_orders (network_id, date, batch_id);
CREATE INDEX ix_current_orders_network_id_firm_number ON current_orders (network_id, firm, number);
CREATE INDEX ix_order_revisions_network_id_date ON order_revisions (network_id, date);
CREATE INDEX ix_order_revisions_network_id_moved_from ON order_revisions (network_id, moved_from);
CREATE INDEX ix_order_revisions_network_id_order_id ON order_revisions (network_id, order_id);
CREATE INDEX ix_forecast_revisions_network_id_date_site ON forecast_revisions (network_id, date, site);
CREATE INDEX ix_history_blocks_network_id_block ON history_blocks (network_id, block);
CREATE INDEX ix_webhooks_network_id ON webhooks (network_id);
CREATE INDEX ix_webhook_deliveries_due_at ON webhook_deliveries (due_at);
CREATE INDEX ix_webhook_deliveries_webhook_id_number ON webhook_deliveries (webhook_id, number);
CREATE INDEX ix_events_network_id_date ON events (network_id, date);
CREATE INDEX ix_events_plan_id ON events (plan_id);
COMMIT;
