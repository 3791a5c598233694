-- This sample's secrets and ids: {"comparison": "c49db470c6feeda6", "frontier": "73de5e67b070ac35", "scenario": "cc4b9533c32a6836", "margin": "cde1d7fccf768975", "archived": "former", "key": "hr_QAobiNCjCwVl2LULK5MroC7o1QWjTrhdebwnNruhvaY", "revoked_key": "hr_l3yO7m2f5He_xvQuV_RuNSCHjgj1UoA1ZAsHOutA1uM", "password": "33j4y-4cfj4-fratw-pc8aa", "session": "PUmWPr3z0KRvfmZB1n0VoK926ft5xZZUeBapSOLrKCE", "secret": "QE0RYTXmsiTF49GUZmsQvr5H6txdT-d3j8CznijfKrY", "saved_at": "2026-12-25T16:49:57.151869+00:00"}
BEGIN TRANSACTION;
CREATE TABLE accounts (
	name TEXT NOT NULL, 
	password_hash TEXT NOT NULL, 
	role TEXT NOT NULL, 
	networks JSON, 
	sites JSON, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	disabled_at DATETIME, 
	CONSTRAINT pk_accounts PRIMARY KEY (name)
);
INSERT INTO "accounts" VALUES('shop','$argon2id$v=19$m=65536,t=3,p=4$3H9eaGNqV1Wsrzr9JaEtOA$mOoub/NAm0qHtHVrPlJRYbE8EZ5UTq0pWECwXTGFJ24','site','["north"]','["R1"]','operator','2026-12-25 16:49:56.523078',NULL);
INSERT INTO "accounts" VALUES('former','$argon2id$v=19$m=65536,t=3,p=4$hU0P04iShraLZpJ9/Nf2sw$pfIcvjKgaNhFUIKwQyLwhDlbd8yRCouIs/lG/XpZ4dE','viewer',NULL,NULL,'operator','2026-12-25 16:49:56.675874','2026-12-25 16:49:56.679933');
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0011');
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
	CONSTRAINT fk_analyses_job_id FOREIGN KEY(job_id) REFERENCES jobs (id), 
	CONSTRAINT uq_analyses_job_id UNIQUE (job_id), 
	CONSTRAINT fk_analyses_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT uq_analyses_id UNIQUE (id), 
	CONSTRAINT fk_analyses_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id)
);
INSERT INTO "analyses" VALUES(1,'c49db470c6feeda6','line','2027-01-15','454f9ab06c6674fc',NULL,'{"trucks_out": {}, "hubs_out": []}','{"empty_returns": {"open": {"runs": [{"truck": "T", "from_hub": "H2", "to_hub": "H1", "trucks": 1, "distance_km": 100.0}], "distance_km": 100.0, "cost": 100.0, "co2_kg": 90.73902000000001, "stranded": 0}, "balanced": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}, "closed": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}}, "stopped": false}',1);
INSERT INTO "analyses" VALUES(2,'73de5e67b070ac35','line','2027-01-15','c2a6c84628c44310',NULL,'{"trucks_out": {}, "hubs_out": []}','{"stopped": false}',2);
INSERT INTO "analyses" VALUES(3,'cc4b9533c32a6836','line','2027-01-15','aa082ab1748aa710','Half','{"changes": [{"op": "scale_demand", "delivery_factor": 0.5}], "day": "6c968a5bed847ebdf89bc4ae8ef620aa", "trucks_out": {}, "hubs_out": [], "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}','{"proof": "proven", "stopped": false, "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}',3);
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
INSERT INTO "analysis_plans" VALUES('c49db470c6feeda6','open',0,'{"label": "open", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.404}');
INSERT INTO "analysis_plans" VALUES('c49db470c6feeda6','balanced',1,'{"label": "balanced", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2}}','{"settings": {"network": "balanced", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 20 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 0.357}');
INSERT INTO "analysis_plans" VALUES('c49db470c6feeda6','closed',2,'{"label": "closed", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2}}','{"settings": {"network": "closed", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 0.48}');
INSERT INTO "analysis_plans" VALUES('73de5e67b070ac35','1',0,'{"label": "1", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "Number 1 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.414}');
INSERT INTO "analysis_plans" VALUES('73de5e67b070ac35','2',1,'{"label": "2", "status": "feasible", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2}}',NULL,'{"status": "feasible", "method": "mip", "method_reason": "Number 2 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "E", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 200.0, "co2_kg": 0.0, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.455}');
INSERT INTO "analysis_plans" VALUES('cc4b9533c32a6836','base',0,'{"label": "base", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.449}');
INSERT INTO "analysis_plans" VALUES('cc4b9533c32a6836','scenario',1,'{"label": "scenario", "status": "optimal", "lower_bound": 100.0, "currency": "THB", "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902000000001, "delivered_kg": 7500, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 1}}','{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 2.5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 1.5, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 3.5, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 14 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7.5, "pickup": 0, "stops": [{"id": "A", "delivery": 2.5, "pickup": 0, "arrival": "00:20", "load_after": 5, "leg_km": 10.0}, {"id": "B", "delivery": 1.5, "pickup": 0, "arrival": "00:40", "load_after": 3.5, "leg_km": 10.0}, {"id": "C", "delivery": 3.5, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 7.5, "stock_after": 42.5, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 0}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902, "delivered": 7.5, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 100.0, "solve_seconds": 0.422}');
CREATE TABLE api_keys (
	id TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	networks JSON, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	revoked_at DATETIME, sites JSON, 
	CONSTRAINT pk_api_keys PRIMARY KEY (id), 
	CONSTRAINT uq_api_keys_digest UNIQUE (digest)
);
INSERT INTO "api_keys" VALUES('key-2241453dc003','1808315ebebea4b5973c0bcdef9f40d50642382139b1f4906fd066240043f298','planner','planner','["line", "north", "town"]','operator','2026-12-25 16:49:56.362451',NULL,NULL);
INSERT INTO "api_keys" VALUES('key-942f6928e7aa','430a2bab6387a91e88b9715c2833c51494b3c3b8394f7c2b171254d2647ff3a4','admin','admin',NULL,'operator','2026-12-25 16:49:56.364453','2026-12-25 16:49:56.368186',NULL);
CREATE TABLE audit_log (
	id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	network_id TEXT, 
	message TEXT NOT NULL, 
	CONSTRAINT pk_audit_log PRIMARY KEY (id)
);
INSERT INTO "audit_log" VALUES(1,'2026-12-25 16:49:47.512137','operator','line','Saved version 1 of the network (hubs: 3; retailers: 3).');
INSERT INTO "audit_log" VALUES(2,'2026-12-25 16:49:47.538487','operator','line','Saved version 2 of the network (hubs: 3; retailers: 3).
Distances (km): table added
Driving times (min): table added');
INSERT INTO "audit_log" VALUES(3,'2026-12-25 16:49:47.554738','operator','line','Asked for comparison c49db470c6feeda6, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(4,'2026-12-25 16:49:47.560020','operator','line','Asked for frontier 73de5e67b070ac35, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(5,'2026-12-25 16:49:47.565871','operator','line','Asked for scenario cc4b9533c32a6836 (Half), for 2027-01-15.');
INSERT INTO "audit_log" VALUES(6,'2026-12-25 16:49:47.577282','operator','line','Asked for plan cde1d7fccf768975, for 2027-01-18, with a 10% margin.');
INSERT INTO "audit_log" VALUES(7,'2026-12-25 16:49:47.584192','operator','line','Asked for plan e6ee9698906720c8, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(8,'2026-12-25 16:49:54.578839','operator','line','Published plan e6ee9698906720c8, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(9,'2026-12-25 16:49:54.594936','operator','line','Made plan e037dbd4907878c4 from e6ee9698906720c8, for 2027-01-15. Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.');
INSERT INTO "audit_log" VALUES(10,'2026-12-25 16:49:54.604002','operator','line','Published plan e037dbd4907878c4, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(11,'2026-12-25 16:49:54.613180','operator','line','Set the trucks of 2027-01-16 to start where plan e037dbd4907878c4 leaves them.');
INSERT INTO "audit_log" VALUES(12,'2026-12-25 16:49:54.625225','operator','line','Set the daily cut-off to 15:30 Asia/Bangkok on Mon (days ahead: 1; method: mip; margin: 10%; time limit: 60 s; publishes: yes).');
INSERT INTO "audit_log" VALUES(13,'2026-12-25 16:49:54.650820','daily cut-off','line','Asked for plan a7674f24fab9b551, for 2027-01-19, with a 10% margin.');
INSERT INTO "audit_log" VALUES(14,'2026-12-25 16:49:55.512333','daily cut-off','line','Published plan a7674f24fab9b551, for 2027-01-19.');
INSERT INTO "audit_log" VALUES(15,'2026-12-25 16:49:55.516278','operator','town','Saved version 1 of the network (hubs: 1; retailers: 1).');
INSERT INTO "audit_log" VALUES(16,'2026-12-25 16:49:55.520832','operator','town','Asked for plan 39a851a13e42f9c5, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(17,'2026-12-25 16:49:55.884826','operator','town','Published plan 39a851a13e42f9c5, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(18,'2026-12-25 16:49:55.888037','operator','north','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(19,'2026-12-25 16:49:55.918321','operator','north','Stored history for 2026-06-01 to 2026-10-01 (sites: 1; figures changed: 3).');
INSERT INTO "audit_log" VALUES(20,'2026-12-25 16:49:55.921806','operator','north','Marked 007 as shut from 2027-04-13 to 2027-04-15, and added 1 more.');
INSERT INTO "audit_log" VALUES(21,'2026-12-25 16:49:56.021739','operator','north','Asked for plan fbb7ea155c64830c, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(22,'2026-12-25 16:49:56.342346','operator','north','Published plan fbb7ea155c64830c, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(23,'2026-12-25 16:49:56.348464','operator','north','Asked for plan 60351f711b6b8cf1, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(24,'2026-12-25 16:49:56.351230','operator','north','Cancelled plan 60351f711b6b8cf1, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(25,'2026-12-25 16:49:56.356039','operator','north','Asked for plan 8705c62bb32f25ad, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(26,'2026-12-25 16:49:56.359339','operator','former','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(27,'2026-12-25 16:49:56.361775','operator','former','Archived the network.');
INSERT INTO "audit_log" VALUES(28,'2026-12-25 16:49:56.363876','operator',NULL,'Made the key planner (key-2241453dc003): planner in line, north and town.');
INSERT INTO "audit_log" VALUES(29,'2026-12-25 16:49:56.365048','operator',NULL,'Made the key admin (key-942f6928e7aa): admin in every network.');
INSERT INTO "audit_log" VALUES(30,'2026-12-25 16:49:56.368632','operator',NULL,'Revoked the key admin (key-942f6928e7aa).');
INSERT INTO "audit_log" VALUES(31,'2026-12-25 16:49:56.525248','operator',NULL,'Made the account shop: site for R1 in north.');
INSERT INTO "audit_log" VALUES(32,'2026-12-25 16:49:56.677065','operator',NULL,'Made the account former: viewer in every network.');
INSERT INTO "audit_log" VALUES(33,'2026-12-25 16:49:56.681316','operator',NULL,'Disabled the account former.');
CREATE TABLE blobs (
	digest TEXT NOT NULL, 
	compressed BOOLEAN NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_blobs PRIMARY KEY (digest)
);
INSERT INTO "blobs" VALUES('3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc',0,X'000000000000000000000000000059400000000000C072400000000000002440000000000000344000000000008056400000000000005940000000000000000000000000000069400000000000805640000000000000544000000000000024400000000000C0724000000000000069400000000000000000000000000020724000000000008071400000000000406A40000000000000244000000000008056400000000000207240000000000000000000000000000024400000000000005440000000000000344000000000000054400000000000807140000000000000244000000000000000000000000000805140000000000080564000000000000024400000000000406A40000000000000544000000000008051400000000000000000');
INSERT INTO "blobs" VALUES('6da9450d114c2f08fd8cdf8eb75e22207ec3988f9fa6148777c4b50f2abfb54f',1,X'789C8D93CB6EC23010457FA5F2BAA28953E8630755253E805D852CE30C60C5D8913DA62A887FAFC7504A54D276675FDF39F3C864CF02206ABB0AECF966CF2CE0BBF34D3A33D78265B7374CB980A2052F9A4D92CB41415AF41EACFA20DF6C3A215B6801EAE459276D546457EDF53691C5DA454FF8C7AC2E231861BE89C5A0BA1FF19C888B55D64D92F9889F7249BF7056B45E2BC8F68C064C50B1940A9DCF6555A4EA80D22AA0640C02EA8D44A8A93AF4513522097019C3871424A90D1B8D215F72EC9CA5446C1CB4BC9B48BB6A5C73ECD068146E0B3EE81D3996D20438A497755C50CAB73DD335454E4BF21B89E77A8DB3E77340A768C243BAAC9DA9694634E5A32301CF1C7E9D5376387F63AAEB98EA3F9879923DA0D4067CA7C9715F8F65FE3E46A741D16469C6AD564D6CE9F5A2AC491F807701551FE0A50FF0D4053C7401F3AF7DE8B433CBBB2E5BA93452509977CF454B787E91F5F53763D9D9E3D37E173FFE224E833D7C02C08CFEF7');
INSERT INTO "blobs" VALUES('e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d',0,X'000000000000000000000000000069400000000000C082400000000000003440000000000000444000000000008066400000000000006940000000000000000000000000000079400000000000806640000000000000644000000000000034400000000000C0824000000000000079400000000000000000000000000020824000000000008081400000000000407A40000000000000344000000000008066400000000000208240000000000000000000000000000034400000000000006440000000000000444000000000000064400000000000808140000000000000344000000000000000000000000000806140000000000080664000000000000034400000000000407A40000000000000644000000000008061400000000000000000');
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
INSERT INTO "closures" VALUES('def38618324c368b','north','007','2027-04-13','2027-04-15','[0, 1, 2, 3, 4, 5, 6]','สงกรานต์','operator','2026-12-25 16:49:55.921187');
INSERT INTO "closures" VALUES('afcd7555aef3c3b1','north',NULL,'2027-05-01',NULL,'[6]',NULL,'operator','2026-12-25 16:49:55.921191');
CREATE TABLE current_forecasts (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	site TEXT NOT NULL, 
	figure TEXT NOT NULL, 
	kg BIGINT, 
	batch_id INTEGER NOT NULL, 
	CONSTRAINT pk_current_forecasts PRIMARY KEY (network_id, date, site, figure)
)
 WITHOUT ROWID

;
INSERT INTO "current_forecasts" VALUES('north','2027-01-15','H1','stock',NULL,4);
INSERT INTO "current_forecasts" VALUES('north','2027-01-15','R1','delivery',12500,2);
INSERT INTO "current_forecasts" VALUES('north','2027-01-15','R1','pickup',4000,2);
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
INSERT INTO "cutoff_runs" VALUES('line','2027-01-18 08:30:00.000000','2027-01-19','2027-01-18 08:30:00.000000','published','a7674f24fab9b551',NULL);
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
CREATE TABLE day_outages (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	outage JSON NOT NULL, 
	CONSTRAINT pk_day_outages PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_day_outages_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "day_outages" VALUES('line','2027-01-15','{"trucks_out": {"E": 1}, "hubs_out": ["H3"]}');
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
INSERT INTO "drafts" VALUES('cde1d7fccf768975',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('e037dbd4907878c4','e6ee9698906720c8',1,1,'{"locked": ["1"], "trucks_out": {"E": 1}, "hubs_out": ["H3"], "margin_percent": 0.0, "note": "Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.", "breaches": [], "outage_change": [{"trucks_out": {}, "hubs_out": []}, {"trucks_out": {"E": 1}, "hubs_out": ["H3"]}]}');
INSERT INTO "drafts" VALUES('a7674f24fab9b551',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10.0, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('8705c62bb32f25ad',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 0.0, "note": null, "breaches": []}');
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
INSERT INTO "fleet_positions" VALUES('line','2027-01-16','e037dbd4907878c4','[{"truck": "T", "hub": "H1", "drove": 1, "idle": 0}, {"truck": "T", "hub": "H2", "drove": 1, "idle": 0}, {"truck": "E", "hub": null, "drove": 0, "idle": 1}]','operator','2026-12-25 16:49:54.610452');
CREATE TABLE forecast_batches (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT pk_forecast_batches PRIMARY KEY (id), 
	CONSTRAINT fk_forecast_batches_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "forecast_batches" VALUES(1,'north','operator','2026-12-25 16:49:55.896604');
INSERT INTO "forecast_batches" VALUES(2,'north','operator','2026-12-25 16:49:55.905546');
INSERT INTO "forecast_batches" VALUES(3,'north','operator','2026-12-25 16:49:55.908792');
INSERT INTO "forecast_batches" VALUES(4,'north','operator','2026-12-25 16:49:55.911623');
CREATE TABLE forecast_revisions (
	batch_id INTEGER NOT NULL, 
	date DATE NOT NULL, 
	site TEXT NOT NULL, 
	figure TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	kg BIGINT, 
	CONSTRAINT pk_forecast_revisions PRIMARY KEY (batch_id, date, site, figure), 
	CONSTRAINT fk_forecast_revisions_batch_id FOREIGN KEY(batch_id) REFERENCES forecast_batches (id)
)
 WITHOUT ROWID

;
INSERT INTO "forecast_revisions" VALUES(1,'2027-01-15','R1','delivery','north',11000);
INSERT INTO "forecast_revisions" VALUES(1,'2027-01-15','R1','pickup','north',4000);
INSERT INTO "forecast_revisions" VALUES(2,'2027-01-15','R1','delivery','north',12500);
INSERT INTO "forecast_revisions" VALUES(2,'2027-01-15','R1','pickup','north',4000);
INSERT INTO "forecast_revisions" VALUES(3,'2027-01-15','H1','stock','north',60000);
INSERT INTO "forecast_revisions" VALUES(4,'2027-01-15','H1','stock','north',NULL);
CREATE TABLE history_blocks (
	network_id TEXT NOT NULL, 
	site TEXT NOT NULL, 
	block INTEGER NOT NULL, 
	kg BLOB NOT NULL, 
	CONSTRAINT pk_history_blocks PRIMARY KEY (network_id, site, block), 
	CONSTRAINT fk_history_blocks_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
)
 WITHOUT ROWID

;
INSERT INTO "history_blocks" VALUES('north','R1',11558,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFA5230000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF00000000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF');
INSERT INTO "history_blocks" VALUES('north','R1',11560,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF401F0000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF');
CREATE TABLE history_stamps (
	network_id TEXT NOT NULL, 
	stamp TEXT NOT NULL, 
	CONSTRAINT pk_history_stamps PRIMARY KEY (network_id), 
	CONSTRAINT fk_history_stamps_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "history_stamps" VALUES('north','18f48d31b8d36b9dbafd697f');
CREATE TABLE installation_secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_installation_secrets PRIMARY KEY (name)
);
INSERT INTO "installation_secrets" VALUES('access lock','');
INSERT INTO "installation_secrets" VALUES('cookies','QE0RYTXmsiTF49GUZmsQvr5H6txdT-d3j8CznijfKrY');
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
INSERT INTO "jobs" VALUES('454f9ab06c6674fc','line','compare','done',1,'509d9b4d5dd98f89918dd74057124c29','2026-12-25 16:49:50.098614',0,'{"phase": "annealing", "elapsed_s": 1.241743521999524, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.006, 220.0, 0], [0.11, 200.0, 0], [0.946, 120.0, 0]], "step": "Plan 3 of 3: the open network"}',NULL,'operator','2026-12-25 16:49:47.551186','2026-12-25 16:49:47.588444','2026-12-25 16:49:50.133683','{"problem_id": 1, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 3}}',90.0,NULL);
INSERT INTO "jobs" VALUES('c2a6c84628c44310','line','frontier','done',1,'8615ec9566dccf609506d4bf9f022942','2026-12-25 16:49:52.167907',0,'{"phase": "annealing", "elapsed_s": 2.098399954998058, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.005, 140.0, 0], [0.108, 120.0, 0]], "step": "Solve 5 of at most 10: the widest gap"}',NULL,'operator','2026-12-25 16:49:47.559091','2026-12-25 16:49:50.141264','2026-12-25 16:49:52.257003','{"problem_id": 2, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 10}}',300.0,NULL);
INSERT INTO "jobs" VALUES('aa082ab1748aa710','line','scenario','done',1,'c8f3e2971e2c875243b5a04a3f47d21b','2026-12-25 16:49:53.070717',0,'{"phase": "annealing", "elapsed_s": 0.8824121889992966, "fraction": 1.0, "best_cost": 100.0, "unserved_kg": 0, "lower_bound": 100.0, "history": [[0.02, 120.0, 0], [0.573, 100.0, 0]], "step": "Solving the scenario"}',NULL,'operator','2026-12-25 16:49:47.565142','2026-12-25 16:49:52.261757','2026-12-25 16:49:53.155013','{"problem_id": 3, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 2}}',60.0,NULL);
INSERT INTO "jobs" VALUES('ae70fcd2ba0eb997','line','replan','done',1,'b2de6e18e07fbd9e89b6d5ac27f9536c','2026-12-25 16:49:53.562804',0,'{"phase": "annealing", "elapsed_s": 0.4895185049999782, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.012, 140.0, 0]], "step": ""}',NULL,'operator','2026-12-25 16:49:47.574830','2026-12-25 16:49:53.159787','2026-12-25 16:49:53.657208','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('6bc389c038215788','line','plan','done',1,'6a6b967501b18b716d632cfe221ecd48','2026-12-25 16:49:54.068146',0,'{"phase": "annealing", "elapsed_s": 0.4309909809999226, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.012, 140.0, 0], [0.114, 120.0, 0]], "step": ""}',NULL,'operator','2026-12-25 16:49:47.575095','2026-12-25 16:49:53.664308','2026-12-25 16:49:54.101076','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('c248b72b22d7e37e','line','plan','done',1,'753a5dad773e9d9b04b40f9ad06d1a4f','2026-12-25 16:49:54.517282',0,'{"phase": "annealing", "elapsed_s": 0.44367236900052376, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.017, 140.0, 0], [0.121, 120.0, 0]], "step": ""}',NULL,'operator','2026-12-25 16:49:47.583525','2026-12-25 16:49:54.107633','2026-12-25 16:49:54.564734','{"problem_id": 5, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('886125436b096008','line','replan','done',1,'14c8e747a93a2bb87af777372a6d2b13','2026-12-25 16:49:55.067511',0,'{"phase": "annealing", "elapsed_s": 0.42093563599974004, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.018, 140.0, 0]], "step": ""}',NULL,'daily cut-off','2026-12-25 16:49:54.649133','2026-12-25 16:49:54.659911','2026-12-25 16:49:55.090807','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('bba866726a78e40c','line','plan','done',1,'763a66fc6a46548705f5f1e141197df8','2026-12-25 16:49:55.095306',0,'{"phase": "annealing", "elapsed_s": 0.3980865290004658, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.006, 140.0, 0], [0.11, 120.0, 0]], "step": ""}',NULL,'daily cut-off','2026-12-25 16:49:54.649585','2026-12-25 16:49:55.095306','2026-12-25 16:49:55.498627','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('8a26f8c0cba7601b','town','plan','done',1,'903b2b5363fb70ffefd2f6375f2ac987','2026-12-25 16:49:55.523227',0,'{"phase": "drawing", "elapsed_s": 0.3273555400000987, "fraction": 1.0, "best_cost": 0.117713, "unserved_kg": 0, "lower_bound": 0.117713, "history": [[0.008, 0.117713, 0]], "step": ""}',NULL,'operator','2026-12-25 16:49:55.520183','2026-12-25 16:49:55.523227','2026-12-25 16:49:55.878990','{"problem_id": 7, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('b4659a010a776b34','north','plan','done',1,'5c7ee01b28a2881ae0a1b8b147ec48cf','2026-12-25 16:49:56.025386',0,'{"phase": "annealing", "elapsed_s": 0.30525800499981415, "fraction": 1.0, "best_cost": 9.181724694644766, "unserved_kg": 0, "lower_bound": 9.181724694644766, "history": [[0.012, 9.181724694644766, 0]], "step": ""}',NULL,'operator','2026-12-25 16:49:56.021040','2026-12-25 16:49:56.025386','2026-12-25 16:49:56.335368','{"problem_id": 8, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('df00b49c671e8aee','north','plan','cancelled',0,NULL,NULL,0,NULL,NULL,'operator','2026-12-25 16:49:56.347821',NULL,'2026-12-25 16:49:56.350278','{"problem_id": 9, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('49ebba176bee213a','north','replan','queued',0,NULL,NULL,0,NULL,NULL,'operator','2026-12-25 16:49:56.355187',NULL,NULL,'{"problem_id": 10, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "fewest_changes": false}}',30.0,NULL);
CREATE TABLE ledgers (
	plan_id TEXT NOT NULL, 
	layout INTEGER NOT NULL, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_ledgers PRIMARY KEY (plan_id), 
	CONSTRAINT fk_ledgers_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE
);
INSERT INTO "ledgers" VALUES('e6ee9698906720c8',3,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000],[["H1",null,[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[2000,0,18150,20000,5000,0,1,0,0,0,0,0]],["B",null,[870,0,7890,8700,3000,0,1,0,0,0,0,0]],["C",null,[9130,0,82850,91300,7000,0,1,0,0,0,0,0]]]]');
INSERT INTO "ledgers" VALUES('e037dbd4907878c4',3,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0]]]]');
INSERT INTO "ledgers" VALUES('a7674f24fab9b551',3,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0]]]]');
INSERT INTO "ledgers" VALUES('39a851a13e42f9c5',3,'["EUR","osrm",[["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000],[["H",null,[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000]]],[["A",null,[12,0,2020,2200,3000,0,1,0,0,0,0,0]]]]');
INSERT INTO "ledgers" VALUES('fbb7ea155c64830c',3,'["EUR","estimated",[["detour_factor",1.3,null,null],["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000],[["H1",null,[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000]]],[["R1",null,[690,0,118120,130100,12500,4000,1,0,0,0,0,0]],["007",null,[228,0,39080,43100,2000,0,1,0,0,0,0,0]]]]');
CREATE TABLE network_versions (
	network_id TEXT NOT NULL, 
	version INTEGER NOT NULL, 
	document TEXT NOT NULL, 
	created_by TEXT NOT NULL, 
	created_at DATETIME NOT NULL, download_id TEXT, 
	CONSTRAINT pk_network_versions PRIMARY KEY (network_id, version), 
	CONSTRAINT fk_network_versions_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "network_versions" VALUES('line',1,'{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}]}','operator','2026-12-25 16:49:47.509991',NULL);
INSERT INTO "network_versions" VALUES('line',2,'{"blobs": ["6da9450d114c2f08fd8cdf8eb75e22207ec3988f9fa6148777c4b50f2abfb54f"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}','operator','2026-12-25 16:49:47.537910',NULL);
INSERT INTO "network_versions" VALUES('town',1,'{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}','operator','2026-12-25 16:49:55.515786',NULL);
INSERT INTO "network_versions" VALUES('north',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2026-12-25 16:49:55.887559',NULL);
INSERT INTO "network_versions" VALUES('former',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2026-12-25 16:49:56.358728',NULL);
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
INSERT INTO "networks" VALUES('line',2,NULL,'Asia/Bangkok',3,3,'2026-12-25 16:49:47.534316',NULL,NULL);
INSERT INTO "networks" VALUES('town',1,NULL,'UTC',1,1,'2026-12-25 16:49:55.515048',NULL,NULL);
INSERT INTO "networks" VALUES('north',1,'ล้านนา','UTC',1,2,'2026-12-25 16:49:55.886876',NULL,NULL);
INSERT INTO "networks" VALUES('former',1,'ล้านนา','UTC',1,2,'2026-12-25 16:49:56.358070','2026-12-25 16:49:56.360343',NULL);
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
INSERT INTO "plans" VALUES(1,'c39954fe22acb157','line','2027-01-18',4,'6bc389c038215788','',NULL,'operator','2026-12-25 16:49:47.576052',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.431}',NULL);
INSERT INTO "plans" VALUES(2,'cde1d7fccf768975','line','2027-01-18',4,'ae70fcd2ba0eb997','',NULL,'operator','2026-12-25 16:49:47.576486',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 0.49}',NULL);
INSERT INTO "plans" VALUES(3,'e6ee9698906720c8','line','2027-01-15',5,'c248b72b22d7e37e','',NULL,'operator','2026-12-25 16:49:47.583988',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.444}',NULL);
INSERT INTO "plans" VALUES(4,'e037dbd4907878c4','line','2027-01-15',5,NULL,'','e6ee9698906720c8','operator','2026-12-25 16:49:54.592022',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "The solver''s plan was changed by hand.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 5, "leg_km": 20.0}, {"id": "A", "delivery": 5, "pickup": 0, "arrival": "01:00", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "out_for_the_day", "site": "H3", "message": "Hub H3 is out for the day."}, {"code": "out_for_the_day", "site": null, "message": "Truck E is out for the day."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 0.444}',NULL);
INSERT INTO "plans" VALUES(5,'9c20211f6a855413','line','2027-01-19',6,'bba866726a78e40c','',NULL,'daily cut-off','2026-12-25 16:49:54.650108',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.398}',NULL);
INSERT INTO "plans" VALUES(6,'a7674f24fab9b551','line','2027-01-19',6,'886125436b096008','',NULL,'daily cut-off','2026-12-25 16:49:54.650394',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 0.421}',NULL);
INSERT INTO "plans" VALUES(7,'39a851a13e42f9c5','town','2027-01-15',7,'8a26f8c0cba7601b','',NULL,'operator','2026-12-25 16:49:55.520651',0.117713,'EUR',2.221,2.0153136342,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 1 stop to plan, the one route fits in the exact model.", "currency": "EUR", "distances": {"source": "osrm", "fetched_at": "2026-12-25T16:49:55Z"}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "00:07", "distance_km": 2.221, "driving_minutes": 7.125, "transport_cost": 0.117713, "co2_kg": 2.015314, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 3, "pickup": 0, "arrival": "00:03", "load_after": 0, "leg_km": 0.999}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}], "hubs": [{"id": "H", "stock_before": null, "shipped": 3, "stock_after": null, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 2.221, "transport_cost": 0.117713, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 0.117713, "co2_kg": 2.015314, "delivered": 3, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 0.117713, "solve_seconds": 0.327}',NULL);
INSERT INTO "plans" VALUES(8,'fbb7ea155c64830c','north','2027-01-15',8,'b4659a010a776b34','',NULL,'operator','2026-12-25 16:49:56.021536',9.18172469464476570522e+00,'EUR',1.73240088578203142331e+02,1.57196358622993471957e+02,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 2 stops to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "estimated", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "02:53", "distance_km": 173.240089, "driving_minutes": 173.240089, "transport_cost": 9.181725, "co2_kg": 157.196359, "capacity": 40, "delivery": 14.5, "pickup": 4, "stops": [{"id": "R1", "delivery": 12.5, "pickup": 4, "arrival": "00:30", "load_after": 6, "leg_km": 30.632962}, {"id": "007", "delivery": 2, "pickup": 0, "arrival": "01:29", "load_after": 4, "leg_km": 58.986987}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 80 t was used."}, {"code": "standing_figure", "site": "007", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 80, "shipped": 14.5, "stock_after": 65.5, "returns": 4, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 173.240089, "transport_cost": 9.181725, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 9.181725, "co2_kg": 157.196359, "delivered": 14.5, "picked_up": 4, "unserved": 0, "trucks": 1}, "lower_bound": 9.181725, "solve_seconds": 0.305}',NULL);
INSERT INTO "plans" VALUES(9,'60351f711b6b8cf1','north','2027-01-16',9,'df00b49c671e8aee','',NULL,'operator','2026-12-25 16:49:56.348275',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "plans" VALUES(10,'8705c62bb32f25ad','north','2027-01-15',10,'49ebba176bee213a','','fbb7ea155c64830c','operator','2026-12-25 16:49:56.355694',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE problem_roads (
	problem_id INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	roads JSON NOT NULL, 
	CONSTRAINT pk_problem_roads PRIMARY KEY (problem_id), 
	CONSTRAINT fk_problem_roads_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id), 
	CONSTRAINT fk_problem_roads_digest FOREIGN KEY(digest) REFERENCES road_tables (digest)
);
INSERT INTO "problem_roads" VALUES(7,'8b68e9deb14fa6a8bd26e6c1ed1d427b396bf7b0e6749719fdc0c05d544b3f37','{"fetched_at": "2026-12-25T16:49:55Z", "off_road_m": {}, "refresh_failed": false}');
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
INSERT INTO "problems" VALUES(1,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["6da9450d114c2f08fd8cdf8eb75e22207ec3988f9fa6148777c4b50f2abfb54f"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(2,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["6da9450d114c2f08fd8cdf8eb75e22207ec3988f9fa6148777c4b50f2abfb54f"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(3,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["6da9450d114c2f08fd8cdf8eb75e22207ec3988f9fa6148777c4b50f2abfb54f"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(4,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["6da9450d114c2f08fd8cdf8eb75e22207ec3988f9fa6148777c4b50f2abfb54f"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(5,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["6da9450d114c2f08fd8cdf8eb75e22207ec3988f9fa6148777c4b50f2abfb54f"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(6,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["6da9450d114c2f08fd8cdf8eb75e22207ec3988f9fa6148777c4b50f2abfb54f"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(7,'town',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed.", "site": "H"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "A"}]','{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}');
INSERT INTO "problems" VALUES(8,'north',1,'[2]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}');
INSERT INTO "problems" VALUES(9,'north',1,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "R1 sent no delivery or pickup for this day; its standing 10 t and 0 t were used.", "site": "R1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}');
INSERT INTO "problems" VALUES(10,'north',1,'[2]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}');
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
INSERT INTO "publications" VALUES(1,'line','2027-01-15','e6ee9698906720c8','operator','2026-12-25 16:49:54.577548');
INSERT INTO "publications" VALUES(2,'line','2027-01-15','e037dbd4907878c4','operator','2026-12-25 16:49:54.603466');
INSERT INTO "publications" VALUES(3,'line','2027-01-19','a7674f24fab9b551','daily cut-off','2026-12-25 16:49:55.511906');
INSERT INTO "publications" VALUES(4,'town','2027-01-15','39a851a13e42f9c5','operator','2026-12-25 16:49:55.884528');
INSERT INTO "publications" VALUES(5,'north','2027-01-15','fbb7ea155c64830c','operator','2026-12-25 16:49:56.341904');
CREATE TABLE published_plans (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	plan_id TEXT NOT NULL, 
	CONSTRAINT pk_published_plans PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_published_plans_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_published_plans_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "published_plans" VALUES('line','2027-01-15','e037dbd4907878c4');
INSERT INTO "published_plans" VALUES('line','2027-01-19','a7674f24fab9b551');
INSERT INTO "published_plans" VALUES('town','2027-01-15','39a851a13e42f9c5');
INSERT INTO "published_plans" VALUES('north','2027-01-15','fbb7ea155c64830c');
CREATE TABLE receipts (
	caller_id TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (caller_id, "key")
);
INSERT INTO "receipts" VALUES('key-2241453dc003','first','request','answer','2026-12-25 16:49:56.370667');
CREATE TABLE road_books (
	network_id TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	refresh_at DATETIME, 
	places JSON NOT NULL, 
	document BLOB NOT NULL, 
	CONSTRAINT pk_road_books PRIMARY KEY (network_id), 
	CONSTRAINT fk_road_books_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_books" VALUES('town','2026-12-25 16:49:55.527949',NULL,'[[4000, 4000, 0.0], [9000, 0, 0.0]]',X'504B03042D000000000000002100E9185D1FFFFFFFFFFFFFFFFF0A001400706F696E74732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6934272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C2032292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200AA00F0000A00F00002823000000000000504B03042D0000000000000021006E99B228FFFFFFFFFFFFFFFF0A001400736E61705F6D2E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A00000000000000000000000000000000504B03042D0000000000000021008599D7ECFFFFFFFFFFFFFFFF0D001400666574636865645F732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200AE9C9E1ACA7CBDA41E9C9E1ACA7CBDA41504B03042D000000000000002100276AED90FFFFFFFFFFFFFFFF080014006C6567732E6E70790100100096000000000000009600000000000000934E554D5059010076007B276465736372273A20277C7531272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A202832322C292C207D20202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A780163787E8C8161FA7E06066616066C0000573D030B504B01022D032D000000000000002100E9185D1F90000000900000000A0000000000000000000000800100000000706F696E74732E6E7079504B01022D032D0000000000000021006E99B22890000000900000000A00000000000000000000008001CC000000736E61705F6D2E6E7079504B01022D032D0000000000000021008599D7EC90000000900000000D0000000000000000000000800198010000666574636865645F732E6E7079504B01022D032D000000000000002100276AED9096000000960000000800000000000000000000008001670200006C6567732E6E7079504B05060000000004000400E1000000370300000000');
CREATE TABLE road_lines (
	network_id TEXT NOT NULL, 
	leg TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	line BLOB NOT NULL, 
	CONSTRAINT pk_road_lines PRIMARY KEY (network_id, leg), 
	CONSTRAINT fk_road_lines_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_lines" VALUES('town','4000,4000,9000,0','2026-12-25 16:49:55.876568',X'A00F0000A00F0000A00F0000000000002823000000000000');
INSERT INTO "road_lines" VALUES('town','9000,0,4000,4000','2026-12-25 16:49:55.876568',X'2823000000000000102700000000000010270000A00F0000A00F0000A00F0000');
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
INSERT INTO "sessions" VALUES('8b4d0dcdd1bbfac3e77939e64231a4ae7c5fa02d3114d5c21ef0719f4a7c12e7','shop',NULL,'2027-01-01 16:49:57.136207');
CREATE TABLE sign_in_attempts (
	subject TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sign_in_attempts PRIMARY KEY (subject)
);
INSERT INTO "sign_in_attempts" VALUES('from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2026-12-25 17:04:56.682470');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20',1,'2026-12-25 17:04:56.684826');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20 from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2026-12-25 17:04:56.685691');
CREATE INDEX ix_forecast_revisions_network_id_date_site ON forecast_revisions (network_id, date, site);
CREATE INDEX ix_plans_network_id_date_number ON plans (network_id, date, number);
CREATE INDEX ix_publications_network_id_date ON publications (network_id, date);
CREATE INDEX ix_published_plans_plan_id ON published_plans (plan_id);
CREATE INDEX ix_receipts_created_at ON receipts (created_at);
CREATE INDEX ix_sign_in_attempts_expires_at ON sign_in_attempts (expires_at);
CREATE INDEX ix_sessions_account ON sessions (account);
CREATE INDEX ix_sessions_expires_at ON sessions (expires_at);
CREATE INDEX ix_drafts_origin_id ON drafts (origin_id);
CREATE INDEX ix_cutoff_runs_outcome ON cutoff_runs (outcome);
CREATE INDEX ix_history_blocks_network_id_block ON history_blocks (network_id, block);
CREATE INDEX ix_closures_network_id ON closures (network_id);
CREATE INDEX ix_analyses_network_id_date_number ON analyses (network_id, date, number);
CREATE INDEX ix_jobs_network_id_started_at ON jobs (network_id, started_at);
CREATE INDEX ix_jobs_state_network_id ON jobs (state, network_id);
COMMIT;
