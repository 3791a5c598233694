-- This sample's secrets and ids: {"comparison": "946f12f46c4036b5", "frontier": "fe561adada4d4edc", "scenario": "2b1ad3bbd0cac05b", "margin": "7a8b6f743f14d271", "orders": "c78051c8df631c75", "archived": "former", "key": "hr_pETbJyNqLX3digJmCvuMAc-d57XWpOaoYUP5mzGH-kQ", "revoked_key": "hr_tVKs-vu0zsYvXecW_KHOeYISO3S4i4zAaaCa8OeU-5M", "password": "8ne5r-n9xab-nn4ar-m572f", "session": "wSVZ9zwV4vDE4TmeacmjZR6PAgdjzSMfaKZQZfGhoKQ", "secret": "fc69FhMHn57PKhHmOy49BN83JsO9JOQdMuYk4fuC-V8", "saved_at": "2026-12-31T15:23:34.415577+00:00"}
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
INSERT INTO "accounts" VALUES('shop','$argon2id$v=19$m=65536,t=3,p=4$OS+IhZn/pD82LCbX12N5+w$2C/Yak9ZaNxzSnhdiLeGQ2zowy+8Yz7mmv6lt27SnwU','site','["north"]','["R1"]','operator','2026-12-31 15:23:31.712893',NULL,NULL);
INSERT INTO "accounts" VALUES('supplier','$argon2id$v=19$m=65536,t=3,p=4$CBuDQQ3eQTzX84kVKxu7gg$2Nuqeh7VPKX31c1R3wfLSAP6kq2Z5fqHTvS7Unp+q5I','firm',NULL,NULL,'operator','2026-12-31 15:23:32.222248',NULL,'Acme');
INSERT INTO "accounts" VALUES('former','$argon2id$v=19$m=65536,t=3,p=4$FIgS1BB41qmBxkpcM24Adg$i4PYQkqfRZJpjIEG//3Zot636y7H9ul537WpVn5ZgFQ','viewer',NULL,NULL,'operator','2026-12-31 15:23:32.771119','2026-12-31 15:23:32.797295',NULL);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0015');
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
	CONSTRAINT fk_analyses_job_id FOREIGN KEY(job_id) REFERENCES jobs (id), 
	CONSTRAINT fk_analyses_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT uq_analyses_id UNIQUE (id), 
	CONSTRAINT fk_analyses_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id)
);
INSERT INTO "analyses" VALUES(1,'946f12f46c4036b5','line','2027-01-15','56fae5fbab764317',NULL,'{"trucks_out": {}, "hubs_out": []}','{"empty_returns": {"open": {"runs": [{"truck": "T", "from_hub": "H2", "to_hub": "H1", "trucks": 1, "distance_km": 100.0}], "distance_km": 100.0, "cost": 100.0, "co2_kg": 90.73902000000001, "stranded": 0}, "balanced": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}, "closed": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}}, "stopped": false}',1);
INSERT INTO "analyses" VALUES(2,'fe561adada4d4edc','line','2027-01-15','8ef1e9b9152e43d1',NULL,'{"trucks_out": {}, "hubs_out": []}','{"stopped": false}',2);
INSERT INTO "analyses" VALUES(3,'2b1ad3bbd0cac05b','line','2027-01-15','8d6149d041ff7b95','Half','{"changes": [{"op": "scale_demand", "delivery_factor": 0.5}], "day": "839c66ae549f109c4147a98734aa7b67", "trucks_out": {}, "hubs_out": [], "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}','{"proof": "proven", "stopped": false, "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}',3);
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
INSERT INTO "analysis_plans" VALUES('946f12f46c4036b5','open',0,'{"label": "open", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.487}');
INSERT INTO "analysis_plans" VALUES('946f12f46c4036b5','balanced',1,'{"label": "balanced", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}','{"settings": {"network": "balanced", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 20 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 360.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 1.248}');
INSERT INTO "analysis_plans" VALUES('946f12f46c4036b5','closed',2,'{"label": "closed", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}','{"settings": {"network": "closed", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 360.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 1.911}');
INSERT INTO "analysis_plans" VALUES('fe561adada4d4edc','1',0,'{"label": "1", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "Number 1 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 2.472}');
INSERT INTO "analysis_plans" VALUES('fe561adada4d4edc','2',1,'{"label": "2", "status": "feasible", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "feasible", "method": "mip", "method_reason": "Number 2 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "E", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 200.0, "co2_kg": 0.0, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "E-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "E-1", "truck": "E", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.943}');
INSERT INTO "analysis_plans" VALUES('2b1ad3bbd0cac05b','base',0,'{"label": "base", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.634}');
INSERT INTO "analysis_plans" VALUES('2b1ad3bbd0cac05b','scenario',1,'{"label": "scenario", "status": "optimal", "lower_bound": 100.0, "currency": "THB", "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902000000001, "delivered_kg": 7500, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 1, "priorities": [], "wage_cost": 0.0}}','{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 2.5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 1.5, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 3.5, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 14 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7.5, "pickup": 0, "stops": [{"id": "A", "delivery": 2.5, "pickup": 0, "arrival": "00:20", "load_after": 5, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 1.5, "pickup": 0, "arrival": "00:40", "load_after": 3.5, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 3.5, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 7.5, "stock_after": 42.5, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 0}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902, "delivered": 7.5, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 100.0, "solve_seconds": 1.719}');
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
INSERT INTO "api_keys" VALUES('key-8755650c640b','85df1e953e528959f21cc81fab1cdf79cdc5ed3f79a9209896aaa8a6efbb0a2f','planner','planner','["line", "north", "town"]','operator','2026-12-31 15:23:31.175572',NULL,NULL,NULL);
INSERT INTO "api_keys" VALUES('key-a6cb7f5ae312','4587977a31942f6a83e43744e37c60d2ca53c0ea6183c7609ba8534093af2204','admin','admin',NULL,'operator','2026-12-31 15:23:31.182091','2026-12-31 15:23:31.186936',NULL,NULL);
CREATE TABLE audit_log (
	id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	network_id TEXT, 
	message TEXT NOT NULL, 
	CONSTRAINT pk_audit_log PRIMARY KEY (id)
);
INSERT INTO "audit_log" VALUES(1,'2026-12-31 15:21:24.654974','operator','line','Saved version 1 of the network (hubs: 3; retailers: 3).');
INSERT INTO "audit_log" VALUES(2,'2026-12-31 15:21:24.678622','operator','line','Saved version 2 of the network (hubs: 3; retailers: 3).
Distances (km): table added
Driving times (min): table added');
INSERT INTO "audit_log" VALUES(3,'2026-12-31 15:21:24.712174','operator','line','Asked for comparison 946f12f46c4036b5, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(4,'2026-12-31 15:21:24.721418','operator','line','Asked for frontier fe561adada4d4edc, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(5,'2026-12-31 15:21:24.734240','operator','line','Asked for scenario 2b1ad3bbd0cac05b (Half), for 2027-01-15.');
INSERT INTO "audit_log" VALUES(6,'2026-12-31 15:21:24.760415','operator','line','Asked for plan 7a8b6f743f14d271, for 2027-01-18, with a 10% margin.');
INSERT INTO "audit_log" VALUES(7,'2026-12-31 15:21:24.772055','operator','line','Asked for plan 5f3fc0db6bd58c07, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(8,'2026-12-31 15:23:23.164623','operator','line','Published plan 5f3fc0db6bd58c07, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(9,'2026-12-31 15:23:23.215402','operator','line','Made plan 356b28b5b8c588eb from 5f3fc0db6bd58c07, for 2027-01-15. Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.');
INSERT INTO "audit_log" VALUES(10,'2026-12-31 15:23:23.245047','operator','line','Published plan 356b28b5b8c588eb, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(11,'2026-12-31 15:23:23.260267','operator','line','Set the trucks of 2027-01-16 to start where plan 356b28b5b8c588eb leaves them.');
INSERT INTO "audit_log" VALUES(12,'2026-12-31 15:23:23.280200','operator','line','Set the daily cut-off to 15:30 Asia/Bangkok on Mon (days ahead: 1; method: mip; margin: 10%; time limit: 60 s; publishes: yes).');
INSERT INTO "audit_log" VALUES(13,'2026-12-31 15:23:23.327294','daily cut-off','line','Asked for plan fea767a80acffd29, for 2027-01-19, with a 10% margin.');
INSERT INTO "audit_log" VALUES(14,'2026-12-31 15:23:25.997907','daily cut-off','line','Published plan fea767a80acffd29, for 2027-01-19.');
INSERT INTO "audit_log" VALUES(15,'2026-12-31 15:23:26.007105','operator','town','Saved version 1 of the network (hubs: 1; retailers: 1).');
INSERT INTO "audit_log" VALUES(16,'2026-12-31 15:23:26.026540','operator','town','Asked for plan 48da332ce6f160cd, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(17,'2026-12-31 15:23:27.654986','operator','town','Published plan 48da332ce6f160cd, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(18,'2026-12-31 15:23:27.682534','operator','grocer','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(19,'2026-12-31 15:23:27.737030','operator','grocer','Posted orders for 2027-01-15: 3 new.');
INSERT INTO "audit_log" VALUES(20,'2026-12-31 15:23:27.759492','operator','grocer','Posted orders for 2027-01-15: 1 replaced, 1 cancelled.');
INSERT INTO "audit_log" VALUES(21,'2026-12-31 15:23:27.815343','operator','grocer','Stored history for 2026-06-01 to 2026-06-01 (sites: 1; figures changed: 1).');
INSERT INTO "audit_log" VALUES(22,'2026-12-31 15:23:27.914733','operator','grocer','Asked for plan c78051c8df631c75, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(23,'2026-12-31 15:23:29.355038','operator','grocer','Published plan c78051c8df631c75, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(24,'2026-12-31 15:23:29.386340','operator','grocer','Named the vehicles of 2027-01-15: T-1 (1กข 1234 · Driver 1).');
INSERT INTO "audit_log" VALUES(25,'2026-12-31 15:23:29.391487','operator','grocer','Took truck 70-0002 out for 2027-01-15.');
INSERT INTO "audit_log" VALUES(26,'2026-12-31 15:23:29.407370','operator','north','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(27,'2026-12-31 15:23:29.495514','operator','north','Stored history for 2026-06-01 to 2026-10-01 (sites: 1; figures changed: 3).');
INSERT INTO "audit_log" VALUES(28,'2026-12-31 15:23:29.510516','operator','north','Marked 007 as shut from 2027-04-13 to 2027-04-15, and added 1 more.');
INSERT INTO "audit_log" VALUES(29,'2026-12-31 15:23:29.696788','operator','north','Asked for plan 819972ab3501dbe3, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(30,'2026-12-31 15:23:31.093362','operator','north','Published plan 819972ab3501dbe3, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(31,'2026-12-31 15:23:31.128365','operator','north','Asked for plan 622bfca8dfb2150d, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(32,'2026-12-31 15:23:31.136930','operator','north','Cancelled plan 622bfca8dfb2150d, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(33,'2026-12-31 15:23:31.157020','operator','north','Asked for plan a68bc4b35e0e0cab, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(34,'2026-12-31 15:23:31.164437','operator','former','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(35,'2026-12-31 15:23:31.174648','operator','former','Archived the network.');
INSERT INTO "audit_log" VALUES(36,'2026-12-31 15:23:31.176917','operator',NULL,'Made the key planner (key-8755650c640b): planner in line, north and town.');
INSERT INTO "audit_log" VALUES(37,'2026-12-31 15:23:31.182740','operator',NULL,'Made the key admin (key-a6cb7f5ae312): admin in every network.');
INSERT INTO "audit_log" VALUES(38,'2026-12-31 15:23:31.187290','operator',NULL,'Revoked the key admin (key-a6cb7f5ae312).');
INSERT INTO "audit_log" VALUES(39,'2026-12-31 15:23:31.714436','operator',NULL,'Made the account shop: site for R1 in north.');
INSERT INTO "audit_log" VALUES(40,'2026-12-31 15:23:32.223129','operator',NULL,'Made the account supplier: firm Acme in every network.');
INSERT INTO "audit_log" VALUES(41,'2026-12-31 15:23:32.780076','operator',NULL,'Made the account former: viewer in every network.');
INSERT INTO "audit_log" VALUES(42,'2026-12-31 15:23:32.798056','operator',NULL,'Disabled the account former.');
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
INSERT INTO "blobs" VALUES('481e00591c111e8efc14dbf752250057a1dc00fd113f8c16e9bc98e387afb6c1',1,X'789C8553CD8ED330107E95CA67582569E9226E149038A3DD13AA2CD799B4561C3BB29D45BB550E70E209405C78084EDDB7C9A33033E99674418BD443FC793CDFCF4CF722424AC66DA37835DB0B07E9930F357E0BDF8213CF6642FB98640B41D60DC2F94546581702387D4B75EFAE3F50596C014AACD921B6CCB8AA0CE6063BCB9DEF02B57FC968D58195F64FC7EC62BE58164C54C82DE316E162591CB954D87827DB60347039B786844D65A574F28165CD09353129A781C804C4641A95A024752974BA9608C0F44DF1821E29B2E13A6BA90E2BEEBC2322717DF56634664D92FE064234777451291BE174B1B995950548938BA092F10E9D2386C4046D02A83A1E797A0476DD868E1FF7C29444F69EA876DE961418457EB21A93D7F5389DC6581ACDBCEFD7440349190BE1ACCF6BEAA3CA3240E41486C3B7E1F0837FDF87FBAFC3E1D770FF7938FC9CE554E87C1AC35A295DCFB69896E070AD41BB140B09688DAEBB960E28FC8167F574E1FA21F3337157BC4FAA55DA247A94F37C7DE7C82DAD80358D49A357ADB62C2D2756116B632DF742DB50411063025B9CF818F778990F0774F7659617F305915D66CFB32C2BC49A15B5C1979D4E679A38538A02D7F72F82CEA11C5EC9742E6A9C800FE5A3F8B3EC9277C624384DA332A1E1836E38DEA38A29F924C8C5E42899FF8C79D14F86F0886D35655BE176FC9FAD789AAD187DD21FF9DF469D6A98FA2D57E052F5EBFE37B1525983');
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
INSERT INTO "closures" VALUES('ca9d19f29bf14ca5','north','007','2027-04-13','2027-04-15','[0, 1, 2, 3, 4, 5, 6]','สงกรานต์','operator','2026-12-31 15:23:29.509859');
INSERT INTO "closures" VALUES('4397f9611194989f','north',NULL,'2027-05-01',NULL,'[6]',NULL,'operator','2026-12-31 15:23:29.509865');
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
INSERT INTO "cutoff_runs" VALUES('line','2027-01-18 08:30:00.000000','2027-01-19','2027-01-18 08:30:00.000000','published','fea767a80acffd29',NULL);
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
INSERT INTO "drafts" VALUES('7a8b6f743f14d271',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('356b28b5b8c588eb','5f3fc0db6bd58c07',1,1,'{"locked": ["1"], "trucks_out": {"E": 1}, "hubs_out": ["H3"], "margin_percent": 0.0, "note": "Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.", "breaches": [], "outage_change": [{"trucks_out": {}, "hubs_out": []}, {"trucks_out": {"E": 1}, "hubs_out": ["H3"]}]}');
INSERT INTO "drafts" VALUES('fea767a80acffd29',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10.0, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('a68bc4b35e0e0cab',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 0.0, "note": null, "breaches": []}');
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
INSERT INTO "fleet_positions" VALUES('line','2027-01-16','356b28b5b8c588eb','[{"truck": "T", "hub": "H1", "drove": 1, "idle": 0}, {"truck": "T", "hub": "H2", "drove": 1, "idle": 0}, {"truck": "E", "hub": null, "drove": 0, "idle": 1}]','operator','2026-12-31 15:23:23.254893');
CREATE TABLE forecast_batches (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT pk_forecast_batches PRIMARY KEY (id), 
	CONSTRAINT fk_forecast_batches_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "forecast_batches" VALUES(1,'grocer','operator','2026-12-31 15:23:27.769939');
INSERT INTO "forecast_batches" VALUES(2,'north','operator','2026-12-31 15:23:29.442591');
INSERT INTO "forecast_batches" VALUES(3,'north','operator','2026-12-31 15:23:29.462426');
INSERT INTO "forecast_batches" VALUES(4,'north','operator','2026-12-31 15:23:29.476998');
INSERT INTO "forecast_batches" VALUES(5,'north','operator','2026-12-31 15:23:29.484805');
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
INSERT INTO "history_stamps" VALUES('grocer','18f65ff52d678396c2319207');
INSERT INTO "history_stamps" VALUES('north','18f65ff59279880393adb795');
CREATE TABLE installation_secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_installation_secrets PRIMARY KEY (name)
);
INSERT INTO "installation_secrets" VALUES('access lock','');
INSERT INTO "installation_secrets" VALUES('cookies','fc69FhMHn57PKhHmOy49BN83JsO9JOQdMuYk4fuC-V8');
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
INSERT INTO "jobs" VALUES('56fae5fbab764317','line','compare','done',1,'e53f37be3b89cd7f9adc3d5ebf5c7263','2026-12-31 15:23:04.552559',0,'{"phase": "annealing", "elapsed_s": 4.645715489999702, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.039, 220.0, 0], [0.146, 200.0, 0], [3.295, 120.0, 0]], "step": "Plan 3 of 3: the open network"}',NULL,'operator','2026-12-31 15:21:24.704663','2026-12-31 15:21:24.778397','2026-12-31 15:23:04.846026','{"problem_id": 1, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 3}}',90.0,NULL);
INSERT INTO "jobs" VALUES('8ef1e9b9152e43d1','line','frontier','done',1,'5b6b130d6d1681fb80cd891cec478807','2026-12-31 15:23:14.308723',0,'{"phase": "annealing", "elapsed_s": 9.745678179000151, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.033, 140.0, 0], [0.134, 120.0, 0]], "step": "Solve 5 of at most 10: the widest gap"}',NULL,'operator','2026-12-31 15:21:24.720429','2026-12-31 15:23:04.881985','2026-12-31 15:23:14.678699','{"problem_id": 2, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 10}}',300.0,NULL);
INSERT INTO "jobs" VALUES('8d6149d041ff7b95','line','scenario','done',1,'fa55e8628d3ea19a2239ae97f7577e1d','2026-12-31 15:23:18.088526',0,'{"phase": "annealing", "elapsed_s": 3.4212728279999283, "fraction": 1.0, "best_cost": 100.0, "unserved_kg": 0, "lower_bound": 100.0, "history": [[0.085, 120.0, 0], [1.872, 100.0, 0]], "step": "Solving the scenario"}',NULL,'operator','2026-12-31 15:21:24.733211','2026-12-31 15:23:14.710914','2026-12-31 15:23:18.206239','{"problem_id": 3, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 2}}',60.0,NULL);
INSERT INTO "jobs" VALUES('3369c8f679dc162a','line','replan','done',1,'2296a26fd2cf3d3ad56169280682ba6b','2026-12-31 15:23:19.508875',0,'{"phase": "annealing", "elapsed_s": 1.5578939309998532, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.037, 140.0, 0]], "step": ""}',NULL,'operator','2026-12-31 15:21:24.754000','2026-12-31 15:23:18.226800','2026-12-31 15:23:19.815181','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('541f0392dd0d166e','line','plan','done',1,'a93f0bfb003b17dc039774a5cf0e74be','2026-12-31 15:23:21.132619',0,'{"phase": "annealing", "elapsed_s": 1.647195131999979, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.046, 140.0, 0], [0.158, 120.0, 0]], "step": ""}',NULL,'operator','2026-12-31 15:21:24.754223','2026-12-31 15:23:19.844751','2026-12-31 15:23:21.514250','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('f2c45ba94ab1cbd1','line','plan','done',1,'e35fdd3a42553026527c3f557e5fab6b','2026-12-31 15:23:22.765014',0,'{"phase": "annealing", "elapsed_s": 1.579925540999966, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.016, 140.0, 0], [0.137, 120.0, 0]], "step": ""}',NULL,'operator','2026-12-31 15:21:24.771530','2026-12-31 15:23:21.526270','2026-12-31 15:23:23.120702','{"problem_id": 5, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('181826343d394e00','line','replan','done',1,'e8b610ce768659c4f999bfc2e6f7589f','2026-12-31 15:23:24.196522',0,'{"phase": "annealing", "elapsed_s": 1.0917100930000743, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.028, 140.0, 0]], "step": ""}',NULL,'daily cut-off','2026-12-31 15:23:23.325882','2026-12-31 15:23:23.342161','2026-12-31 15:23:24.457271','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('5303d630d9e4c22e','line','plan','done',1,'afdcca5546931202951616ef1712632b','2026-12-31 15:23:25.720444',0,'{"phase": "annealing", "elapsed_s": 1.4596781230000033, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.048, 140.0, 0], [0.161, 120.0, 0]], "step": ""}',NULL,'daily cut-off','2026-12-31 15:23:23.326131','2026-12-31 15:23:24.470212','2026-12-31 15:23:25.947176','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('3eed9e5735965812','town','plan','done',1,'c1158e69cda3d752653ab8593335d510','2026-12-31 15:23:27.288997',0,'{"phase": "drawing", "elapsed_s": 1.4766260700000657, "fraction": 1.0, "best_cost": 0.117713, "unserved_kg": 0, "lower_bound": 0.117713, "history": [[0.027, 0.117713, 0]], "step": ""}',NULL,'operator','2026-12-31 15:23:26.025768','2026-12-31 15:23:26.041683','2026-12-31 15:23:27.621307','{"problem_id": 7, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('d693a24d32fd5c61','grocer','plan','done',1,'87ed4cff21d3e95b66a3742a8b30585d','2026-12-31 15:23:29.188729',0,'{"phase": "annealing", "elapsed_s": 1.3745839360001355, "fraction": 1.0, "best_cost": 60.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.039, 60.0, 0]], "step": ""}',NULL,'operator','2026-12-31 15:23:27.914004','2026-12-31 15:23:27.930082','2026-12-31 15:23:29.332486','{"problem_id": 8, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('f4fdc42891806260','north','plan','done',1,'012f25649c433ea749b1f7b3eec8071c','2026-12-31 15:23:30.984582',0,'{"phase": "annealing", "elapsed_s": 1.340096929000083, "fraction": 1.0, "best_cost": 9.181724694644766, "unserved_kg": 0, "lower_bound": 9.181724694644766, "history": [[0.025, 9.181724694644766, 0]], "step": ""}',NULL,'operator','2026-12-31 15:23:29.696147','2026-12-31 15:23:29.705863','2026-12-31 15:23:31.066559','{"problem_id": 9, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('8259af43f9d563cd','north','plan','cancelled',0,NULL,NULL,0,NULL,NULL,'operator','2026-12-31 15:23:31.119362',NULL,'2026-12-31 15:23:31.135582','{"problem_id": 10, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('26cdea559ab19c1b','north','replan','queued',0,NULL,NULL,0,NULL,NULL,'operator','2026-12-31 15:23:31.156377',NULL,NULL,'{"problem_id": 11, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "fewest_changes": false}}',30.0,NULL);
CREATE TABLE ledgers (
	plan_id TEXT NOT NULL, 
	layout INTEGER NOT NULL, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_ledgers PRIMARY KEY (plan_id), 
	CONSTRAINT fk_ledgers_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE
);
INSERT INTO "ledgers" VALUES('5f3fc0db6bd58c07',4,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000,0,0],[],[],[["H1",null,[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000,0,0]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[2000,0,18150,20000,5000,0,1,0,0,0,0,0,0,0]],["B",null,[870,0,7890,8700,3000,0,1,0,0,0,0,0,0,0]],["C",null,[9130,0,82850,91300,7000,0,1,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('356b28b5b8c588eb',4,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000,0,0],[],[],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000,0,0]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0,0,0]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0,0,0]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('fea767a80acffd29',4,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000,0,0],[],[],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000,0,0]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0,0,0]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0,0,0]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('48da332ce6f160cd',4,'["EUR","osrm",[["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000,0,0],[],[],[["H",null,[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000,0,0]]],[["A",null,[12,0,2020,2200,3000,0,1,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('c78051c8df631c75',4,'["EUR","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[6000,0,54440,60000,3000,0,2,3000,0,1,50000000,600000000,0,0],[["Acme","A",[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0]],["Beta","B",[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0]]],["units"],[["H",null,[6000,0,54440,60000,3000,0,2,0,0,1,50000000,600000000,0,0]]],[["A",null,[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0]],["B",null,[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0]]]]
[[[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0],"A","007","Acme","milk",null,{"cages":2},{},{"cages":2}],[[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0],"B","007","Beta","milk",null,{"cages":1},{},{"cages":1}]]');
INSERT INTO "ledgers" VALUES('819972ab3501dbe3',4,'["EUR","estimated",[["detour_factor",1.3,null,null],["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000,0,0],[],[],[["H1",null,[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000,0,0]]],[["R1",null,[690,0,118120,130100,12500,4000,1,0,0,0,0,0,0,0]],["007",null,[228,0,39080,43100,2000,0,1,0,0,0,0,0,0,0]]]]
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
INSERT INTO "network_versions" VALUES('line',1,'{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}]}','operator','2026-12-31 15:21:24.653702',NULL);
INSERT INTO "network_versions" VALUES('line',2,'{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}','operator','2026-12-31 15:21:24.677749',NULL);
INSERT INTO "network_versions" VALUES('town',1,'{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}','operator','2026-12-31 15:23:26.006500',NULL);
INSERT INTO "network_versions" VALUES('grocer',1,'{"blobs": ["e34c5af87b136bdd41689095b00da76ce5c2f2830b09a04f5f217f79137f8392"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}','operator','2026-12-31 15:23:27.681996',NULL);
INSERT INTO "network_versions" VALUES('north',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2026-12-31 15:23:29.406756',NULL);
INSERT INTO "network_versions" VALUES('former',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2026-12-31 15:23:31.164029',NULL);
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
INSERT INTO "networks" VALUES('line',2,NULL,'Asia/Bangkok',3,3,'2026-12-31 15:21:24.670234',NULL,NULL);
INSERT INTO "networks" VALUES('town',1,NULL,'UTC',1,1,'2026-12-31 15:23:26.005586',NULL,NULL);
INSERT INTO "networks" VALUES('grocer',1,NULL,'UTC',1,2,'2026-12-31 15:23:27.680059',NULL,NULL);
INSERT INTO "networks" VALUES('north',1,'ล้านนา','UTC',1,2,'2026-12-31 15:23:29.405726',NULL,NULL);
INSERT INTO "networks" VALUES('former',1,'ล้านนา','UTC',1,2,'2026-12-31 15:23:31.163287','2026-12-31 15:23:31.172923',NULL);
CREATE TABLE order_batches (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT pk_order_batches PRIMARY KEY (id), 
	CONSTRAINT fk_order_batches_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "order_batches" VALUES(1,'grocer','operator','2026-12-31 15:23:27.724767');
INSERT INTO "order_batches" VALUES(2,'grocer','operator','2026-12-31 15:23:27.758089');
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
INSERT INTO "plans" VALUES(1,'29e5b06365a8962b','line','2027-01-18',4,'541f0392dd0d166e','',NULL,'operator','2026-12-31 15:21:24.754927',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.647}',NULL);
INSERT INTO "plans" VALUES(2,'7a8b6f743f14d271','line','2027-01-18',4,'3369c8f679dc162a','',NULL,'operator','2026-12-31 15:21:24.755276',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 80.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 1.558}',NULL);
INSERT INTO "plans" VALUES(3,'5f3fc0db6bd58c07','line','2027-01-15',5,'f2c45ba94ab1cbd1','',NULL,'operator','2026-12-31 15:21:24.771928',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.58}',NULL);
INSERT INTO "plans" VALUES(4,'356b28b5b8c588eb','line','2027-01-15',5,NULL,'','5f3fc0db6bd58c07','operator','2026-12-31 15:23:23.203588',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "The solver''s plan was changed by hand.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 5, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "A", "delivery": 5, "pickup": 0, "arrival": "01:00", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 80.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "out_for_the_day", "site": "H3", "message": "Hub H3 is out for the day."}, {"code": "out_for_the_day", "site": null, "message": "Truck E is out for the day."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 1.58}',NULL);
INSERT INTO "plans" VALUES(5,'87f482abbc013f1c','line','2027-01-19',6,'5303d630d9e4c22e','',NULL,'daily cut-off','2026-12-31 15:23:23.326459',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.46}',NULL);
INSERT INTO "plans" VALUES(6,'fea767a80acffd29','line','2027-01-19',6,'181826343d394e00','',NULL,'daily cut-off','2026-12-31 15:23:23.326971',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 80.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 1.092}',NULL);
INSERT INTO "plans" VALUES(7,'48da332ce6f160cd','town','2027-01-15',7,'3eed9e5735965812','',NULL,'operator','2026-12-31 15:23:26.026316',0.117713,'EUR',2.221,2.0153136342,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 1 stop to plan, the one route fits in the exact model.", "currency": "EUR", "distances": {"source": "osrm", "fetched_at": "2026-12-31T15:23:26Z"}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "00:07", "distance_km": 2.221, "driving_minutes": 7.125, "transport_cost": 0.117713, "co2_kg": 2.015314, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 3, "pickup": 0, "arrival": "00:03", "load_after": 0, "leg_km": 0.999, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 7.125, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}], "hubs": [{"id": "H", "stock_before": null, "shipped": 3, "stock_after": null, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 2.221, "transport_cost": 0.117713, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 0.117713, "co2_kg": 2.015314, "delivered": 3, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 0.117713, "solve_seconds": 1.477}',NULL);
INSERT INTO "plans" VALUES(8,'c78051c8df631c75','grocer','2027-01-15',8,'d693a24d32fd5c61','',NULL,'operator','2026-12-31 15:23:27.914521',60.0,'EUR',60.0,54.443412,1,3000,'{"status": "feasible", "method": "mip", "method_reason": "With 2 orders to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "01:00", "distance_km": 60.0, "driving_minutes": 60.0, "transport_cost": 60.0, "co2_kg": 54.443412, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 2, "pickup": 0, "arrival": "00:10", "load_after": 1, "leg_km": 10.0, "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}}, {"id": "B", "delivery": 1, "pickup": 0, "arrival": "00:30", "load_after": 0, "leg_km": 20.0, "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}}], "limits": {"cages": 10}, "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 60.0, "wage_cost": 0.0}], "unserved": [{"id": "A", "delivery": 2, "pickup": 0, "reason": "stock_short", "message": "It gets 2 t of its 4 t of milk (50%), as stock at H is rationed.", "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}, "rationed": true}, {"id": "B", "delivery": 1, "pickup": 0, "reason": "stock_short", "message": "It gets 1 t of its 2 t of milk (50%), as stock at H is rationed.", "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}, "rationed": true}], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; its standing 3 t was used."}, {"code": "rationed", "site": null, "message": "The stock of milk is rationed: 2 orders were cut, by 3 t in all."}], "hubs": [{"id": "H", "stock_before": 3, "shipped": 3, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1, "products": [{"product": "milk", "stock_before": 3, "shipped": 3, "stock_after": 0}]}], "totals": {"distance_km": 60.0, "transport_cost": 60.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 60.0, "co2_kg": 54.443412, "delivered": 3, "picked_up": 0, "unserved": 3, "trucks": 1}, "lower_bound": null, "solve_seconds": 1.375}',NULL);
INSERT INTO "plans" VALUES(9,'819972ab3501dbe3','north','2027-01-15',9,'f4fdc42891806260','',NULL,'operator','2026-12-31 15:23:29.696631',9.18172469464476570522e+00,'EUR',1.73240088578203142331e+02,1.57196358622993471957e+02,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 2 stops to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "estimated", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "02:53", "distance_km": 173.240089, "driving_minutes": 173.240089, "transport_cost": 9.181725, "co2_kg": 157.196359, "capacity": 40, "delivery": 14.5, "pickup": 4, "stops": [{"id": "R1", "delivery": 12.5, "pickup": 4, "arrival": "00:30", "load_after": 6, "leg_km": 30.632962, "order": null, "firm": null, "product": null}, {"id": "007", "delivery": 2, "pickup": 0, "arrival": "01:29", "load_after": 4, "leg_km": 58.986987, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 173.240089, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 80 t was used."}, {"code": "standing_figure", "site": "007", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 80, "shipped": 14.5, "stock_after": 65.5, "returns": 4, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 173.240089, "transport_cost": 9.181725, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 9.181725, "co2_kg": 157.196359, "delivered": 14.5, "picked_up": 4, "unserved": 0, "trucks": 1}, "lower_bound": 9.181725, "solve_seconds": 1.34}',NULL);
INSERT INTO "plans" VALUES(10,'622bfca8dfb2150d','north','2027-01-16',10,'8259af43f9d563cd','',NULL,'operator','2026-12-31 15:23:31.119690',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "plans" VALUES(11,'a68bc4b35e0e0cab','north','2027-01-15',11,'26cdea559ab19c1b','','819972ab3501dbe3','operator','2026-12-31 15:23:31.156747',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE problem_roads (
	problem_id INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	roads JSON NOT NULL, 
	CONSTRAINT pk_problem_roads PRIMARY KEY (problem_id), 
	CONSTRAINT fk_problem_roads_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id), 
	CONSTRAINT fk_problem_roads_digest FOREIGN KEY(digest) REFERENCES road_tables (digest)
);
INSERT INTO "problem_roads" VALUES(7,'8b68e9deb14fa6a8bd26e6c1ed1d427b396bf7b0e6749719fdc0c05d544b3f37','{"fetched_at": "2026-12-31T15:23:26Z", "off_road_m": {}, "refresh_failed": false}');
CREATE TABLE problems (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	network_version INTEGER NOT NULL, 
	forecast_batches JSON NOT NULL, 
	warnings JSON NOT NULL, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_problems PRIMARY KEY (id), 
	CONSTRAINT fk_problems_network_id FOREIGN KEY(network_id, network_version) REFERENCES network_versions (network_id, version)
);
INSERT INTO "problems" VALUES(1,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(2,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(3,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(4,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(5,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(6,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["205c65702d30ed7a3e70ea2d60713d965ed5138678e1e8b6780164a47eb0c3ac"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(7,'town',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed.", "site": "H"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "A"}]','{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}');
INSERT INTO "problems" VALUES(8,'grocer',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; its standing 3 t was used.", "site": "H"}]','{"blobs": ["481e00591c111e8efc14dbf752250057a1dc00fd113f8c16e9bc98e387afb6c1"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}');
INSERT INTO "problems" VALUES(9,'north',1,'[3]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}');
INSERT INTO "problems" VALUES(10,'north',1,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "R1 sent no delivery or pickup for this day; its standing 10 t and 0 t were used.", "site": "R1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}');
INSERT INTO "problems" VALUES(11,'north',1,'[3]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "breaks": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}');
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
INSERT INTO "publications" VALUES(1,'line','2027-01-15','5f3fc0db6bd58c07','operator','2026-12-31 15:23:23.154709');
INSERT INTO "publications" VALUES(2,'line','2027-01-15','356b28b5b8c588eb','operator','2026-12-31 15:23:23.244408');
INSERT INTO "publications" VALUES(3,'line','2027-01-19','fea767a80acffd29','daily cut-off','2026-12-31 15:23:25.997553');
INSERT INTO "publications" VALUES(4,'town','2027-01-15','48da332ce6f160cd','operator','2026-12-31 15:23:27.654514');
INSERT INTO "publications" VALUES(5,'grocer','2027-01-15','c78051c8df631c75','operator','2026-12-31 15:23:29.354499');
INSERT INTO "publications" VALUES(6,'north','2027-01-15','819972ab3501dbe3','operator','2026-12-31 15:23:31.092894');
CREATE TABLE published_plans (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	plan_id TEXT NOT NULL, 
	CONSTRAINT pk_published_plans PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_published_plans_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_published_plans_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "published_plans" VALUES('line','2027-01-15','356b28b5b8c588eb');
INSERT INTO "published_plans" VALUES('line','2027-01-19','fea767a80acffd29');
INSERT INTO "published_plans" VALUES('town','2027-01-15','48da332ce6f160cd');
INSERT INTO "published_plans" VALUES('grocer','2027-01-15','c78051c8df631c75');
INSERT INTO "published_plans" VALUES('north','2027-01-15','819972ab3501dbe3');
CREATE TABLE receipts (
	caller_id TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (caller_id, "key")
);
INSERT INTO "receipts" VALUES('key-8755650c640b','first','request','answer','2026-12-31 15:23:31.197580');
CREATE TABLE road_books (
	network_id TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	refresh_at DATETIME, 
	places JSON NOT NULL, 
	document BLOB NOT NULL, 
	CONSTRAINT pk_road_books PRIMARY KEY (network_id), 
	CONSTRAINT fk_road_books_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_books" VALUES('town','2026-12-31 15:23:26.060081',NULL,'[[4000, 4000, 0.0], [9000, 0, 0.0]]',X'504B03042D000000000000002100E9185D1FFFFFFFFFFFFFFFFF0A001400706F696E74732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6934272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C2032292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200AA00F0000A00F00002823000000000000504B03042D0000000000000021006E99B228FFFFFFFFFFFFFFFF0A001400736E61705F6D2E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A00000000000000000000000000000000504B03042D000000000000002100093D9B56FFFFFFFFFFFFFFFF0D001400666574636865645F732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A5ED883DB9CCDDA415ED883DB9CCDDA41504B03042D000000000000002100276AED90FFFFFFFFFFFFFFFF080014006C6567732E6E70790100100096000000000000009600000000000000934E554D5059010076007B276465736372273A20277C7531272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A202832322C292C207D20202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A780163787E8C8161FA7E06066616066C0000573D030B504B01022D032D000000000000002100E9185D1F90000000900000000A0000000000000000000000800100000000706F696E74732E6E7079504B01022D032D0000000000000021006E99B22890000000900000000A00000000000000000000008001CC000000736E61705F6D2E6E7079504B01022D032D000000000000002100093D9B5690000000900000000D0000000000000000000000800198010000666574636865645F732E6E7079504B01022D032D000000000000002100276AED9096000000960000000800000000000000000000008001670200006C6567732E6E7079504B05060000000004000400E1000000370300000000');
CREATE TABLE road_lines (
	network_id TEXT NOT NULL, 
	leg TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	line BLOB NOT NULL, 
	CONSTRAINT pk_road_lines PRIMARY KEY (network_id, leg), 
	CONSTRAINT fk_road_lines_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_lines" VALUES('town','4000,4000,9000,0','2026-12-31 15:23:27.608765',X'A00F0000A00F0000A00F0000000000002823000000000000');
INSERT INTO "road_lines" VALUES('town','9000,0,4000,4000','2026-12-31 15:23:27.608765',X'2823000000000000102700000000000010270000A00F0000A00F0000A00F0000');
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
INSERT INTO "sessions" VALUES('f4483b10f2081e1dbb822a263d47b90f8e6f12e8bd74d48bffc0ff913e36730e','shop',NULL,'2027-01-07 15:23:34.367040');
CREATE TABLE sign_in_attempts (
	subject TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sign_in_attempts PRIMARY KEY (subject)
);
INSERT INTO "sign_in_attempts" VALUES('from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2026-12-31 15:38:32.804124');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20',1,'2026-12-31 15:38:32.805676');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20 from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2026-12-31 15:38:32.806134');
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
CREATE INDEX ix_jobs_state_network_id ON jobs (state, network_id);
CREATE INDEX ix_jobs_network_id_started_at ON jobs (network_id, started_at);
CREATE INDEX ix_current_orders_network_id_date_batch_id ON current_orders (network_id, date, batch_id);
CREATE INDEX ix_current_orders_network_id_firm_number ON current_orders (network_id, firm, number);
CREATE INDEX ix_order_revisions_network_id_date ON order_revisions (network_id, date);
CREATE INDEX ix_order_revisions_network_id_moved_from ON order_revisions (network_id, moved_from);
CREATE INDEX ix_order_revisions_network_id_order_id ON order_revisions (network_id, order_id);
CREATE INDEX ix_forecast_revisions_network_id_date_site ON forecast_revisions (network_id, date, site);
CREATE INDEX ix_history_blocks_network_id_block ON history_blocks (network_id, block);
COMMIT;
