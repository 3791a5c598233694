-- This sample's secrets and ids: {"comparison": "c0f4e9b348b1fdf9", "frontier": "6743bd1f12adc9e0", "scenario": "6795cb09827033c9", "margin": "35d51ffe0559ed85", "orders": "3bd9267f4df4d070", "archived": "former", "key": "hr_p0wQRFpxnkEj_H-lxqLSc3AeKcKV6Ll0mVTYAVivbYw", "revoked_key": "hr_j9zdtfNJzw5Oj7W9OStQZ1B5LbVAHTYmyZxBtCJfS6k", "password": "mazx8-s4426-vm2u4-szz7w", "session": "7mlBZUqB2kmpaDoZjvRtDr6sOkJLCSKiXpVvgnzsJO4", "secret": "4omn0tKYHd1xkV9glmkpDrwSPPtzr9VNJMXzESCg7dQ", "saved_at": "2026-12-31T13:03:34.844006+00:00"}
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
INSERT INTO "accounts" VALUES('shop','$argon2id$v=19$m=65536,t=3,p=4$DByB46M6RRzkqUNcoTyaIQ$Z1KJStx5CybXFvTYFHyVZI8c4IX9Nk6+OUTIooMzqTE','site','["north"]','["R1"]','operator','2026-12-31 13:03:30.368402',NULL,NULL);
INSERT INTO "accounts" VALUES('supplier','$argon2id$v=19$m=65536,t=3,p=4$JDcX1FbR0LjU3Tu7ysETPQ$IjmpzYv6RilE5gaAhK6JGUsYP48aM5Gh+o0ut+g++5c','firm',NULL,NULL,'operator','2026-12-31 13:03:31.173233',NULL,'Acme');
INSERT INTO "accounts" VALUES('former','$argon2id$v=19$m=65536,t=3,p=4$5L01AbtjRxc6yHpSACQEFw$j9BFVsAcGjrHaRi1iSs9T9eYR4OC+eittck1WkWRhwI','viewer',NULL,NULL,'operator','2026-12-31 13:03:32.027712','2026-12-31 13:03:32.058221',NULL);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0014');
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
	CONSTRAINT fk_analyses_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT uq_analyses_job_id UNIQUE (job_id), 
	CONSTRAINT uq_analyses_id UNIQUE (id), 
	CONSTRAINT fk_analyses_job_id FOREIGN KEY(job_id) REFERENCES jobs (id), 
	CONSTRAINT fk_analyses_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id)
);
INSERT INTO "analyses" VALUES(1,'c0f4e9b348b1fdf9','line','2027-01-15','2efe976c0569fe13',NULL,'{"trucks_out": {}, "hubs_out": []}','{"empty_returns": {"open": {"runs": [{"truck": "T", "from_hub": "H2", "to_hub": "H1", "trucks": 1, "distance_km": 100.0}], "distance_km": 100.0, "cost": 100.0, "co2_kg": 90.73902000000001, "stranded": 0}, "balanced": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}, "closed": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}}, "stopped": false}',1);
INSERT INTO "analyses" VALUES(2,'6743bd1f12adc9e0','line','2027-01-15','7d6b69794c9b026a',NULL,'{"trucks_out": {}, "hubs_out": []}','{"stopped": false}',2);
INSERT INTO "analyses" VALUES(3,'6795cb09827033c9','line','2027-01-15','14efb626298cbcdd','Half','{"changes": [{"op": "scale_demand", "delivery_factor": 0.5}], "day": "8460e83f6ac3f2e4e3b368f0d03ca0de", "trucks_out": {}, "hubs_out": [], "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}','{"proof": "proven", "stopped": false, "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}',3);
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
INSERT INTO "analysis_plans" VALUES('c0f4e9b348b1fdf9','open',0,'{"label": "open", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": []}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.413}');
INSERT INTO "analysis_plans" VALUES('c0f4e9b348b1fdf9','balanced',1,'{"label": "balanced", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": []}}','{"settings": {"network": "balanced", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 20 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 1.114}');
INSERT INTO "analysis_plans" VALUES('c0f4e9b348b1fdf9','closed',2,'{"label": "closed", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": []}}','{"settings": {"network": "closed", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 0.993}');
INSERT INTO "analysis_plans" VALUES('6743bd1f12adc9e0','1',0,'{"label": "1", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": []}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "Number 1 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.665}');
INSERT INTO "analysis_plans" VALUES('6743bd1f12adc9e0','2',1,'{"label": "2", "status": "feasible", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": []}}',NULL,'{"status": "feasible", "method": "mip", "method_reason": "Number 2 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "E", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 200.0, "co2_kg": 0.0, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.523}');
INSERT INTO "analysis_plans" VALUES('6795cb09827033c9','base',0,'{"label": "base", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": []}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.609}');
INSERT INTO "analysis_plans" VALUES('6795cb09827033c9','scenario',1,'{"label": "scenario", "status": "optimal", "lower_bound": 100.0, "currency": "THB", "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902000000001, "delivered_kg": 7500, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 1, "priorities": []}}','{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 2.5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 1.5, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 3.5, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 14 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7.5, "pickup": 0, "stops": [{"id": "A", "delivery": 2.5, "pickup": 0, "arrival": "00:20", "load_after": 5, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 1.5, "pickup": 0, "arrival": "00:40", "load_after": 3.5, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 3.5, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 7.5, "stock_after": 42.5, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 0}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902, "delivered": 7.5, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 100.0, "solve_seconds": 1.463}');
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
INSERT INTO "api_keys" VALUES('key-15efcfbf3f5f','0ac9765d1e1805ca69f4887832600c7a11bf5530af3c863b1d6473d28584eb97','planner','planner','["line", "north", "town"]','operator','2026-12-31 13:03:29.609181',NULL,NULL,NULL);
INSERT INTO "api_keys" VALUES('key-8d8f0bd5706a','90c003d94ef404543ce87ff6b8839b1ad1d46321dbec11f889a27c61854076a7','admin','admin',NULL,'operator','2026-12-31 13:03:29.633013','2026-12-31 13:03:29.649783',NULL,NULL);
CREATE TABLE audit_log (
	id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	network_id TEXT, 
	message TEXT NOT NULL, 
	CONSTRAINT pk_audit_log PRIMARY KEY (id)
);
INSERT INTO "audit_log" VALUES(1,'2026-12-31 13:03:02.023951','operator','line','Saved version 1 of the network (hubs: 3; retailers: 3).');
INSERT INTO "audit_log" VALUES(2,'2026-12-31 13:03:02.117094','operator','line','Saved version 2 of the network (hubs: 3; retailers: 3).
Distances (km): table added
Driving times (min): table added');
INSERT INTO "audit_log" VALUES(3,'2026-12-31 13:03:02.241994','operator','line','Asked for comparison c0f4e9b348b1fdf9, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(4,'2026-12-31 13:03:02.270532','operator','line','Asked for frontier 6743bd1f12adc9e0, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(5,'2026-12-31 13:03:02.295572','operator','line','Asked for scenario 6795cb09827033c9 (Half), for 2027-01-15.');
INSERT INTO "audit_log" VALUES(6,'2026-12-31 13:03:02.345970','operator','line','Asked for plan 35d51ffe0559ed85, for 2027-01-18, with a 10% margin.');
INSERT INTO "audit_log" VALUES(7,'2026-12-31 13:03:02.382798','operator','line','Asked for plan 0fd8c55a3b935ac8, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(8,'2026-12-31 13:03:24.051013','operator','line','Published plan 0fd8c55a3b935ac8, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(9,'2026-12-31 13:03:24.110856','operator','line','Made plan baa4b3aa34cbd739 from 0fd8c55a3b935ac8, for 2027-01-15. Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.');
INSERT INTO "audit_log" VALUES(10,'2026-12-31 13:03:24.151690','operator','line','Published plan baa4b3aa34cbd739, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(11,'2026-12-31 13:03:24.193920','operator','line','Set the trucks of 2027-01-16 to start where plan baa4b3aa34cbd739 leaves them.');
INSERT INTO "audit_log" VALUES(12,'2026-12-31 13:03:24.238177','operator','line','Set the daily cut-off to 15:30 Asia/Bangkok on Mon (days ahead: 1; method: mip; margin: 10%; time limit: 60 s; publishes: yes).');
INSERT INTO "audit_log" VALUES(13,'2026-12-31 13:03:24.332632','daily cut-off','line','Asked for plan d57312f827069f6f, for 2027-01-19, with a 10% margin.');
INSERT INTO "audit_log" VALUES(14,'2026-12-31 13:03:26.406536','daily cut-off','line','Published plan d57312f827069f6f, for 2027-01-19.');
INSERT INTO "audit_log" VALUES(15,'2026-12-31 13:03:26.415089','operator','town','Saved version 1 of the network (hubs: 1; retailers: 1).');
INSERT INTO "audit_log" VALUES(16,'2026-12-31 13:03:26.439255','operator','town','Asked for plan 4f001bb350af9548, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(17,'2026-12-31 13:03:27.606963','operator','town','Published plan 4f001bb350af9548, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(18,'2026-12-31 13:03:27.643750','operator','grocer','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(19,'2026-12-31 13:03:27.743107','operator','grocer','Posted orders for 2027-01-15: 3 new.');
INSERT INTO "audit_log" VALUES(20,'2026-12-31 13:03:27.799410','operator','grocer','Posted orders for 2027-01-15: 1 replaced, 1 cancelled.');
INSERT INTO "audit_log" VALUES(21,'2026-12-31 13:03:27.863817','operator','grocer','Stored history for 2026-06-01 to 2026-06-01 (sites: 1; figures changed: 1).');
INSERT INTO "audit_log" VALUES(22,'2026-12-31 13:03:27.943831','operator','grocer','Asked for plan 3bd9267f4df4d070, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(23,'2026-12-31 13:03:28.663281','operator','grocer','Published plan 3bd9267f4df4d070, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(24,'2026-12-31 13:03:28.676366','operator','north','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(25,'2026-12-31 13:03:28.740562','operator','north','Stored history for 2026-06-01 to 2026-10-01 (sites: 1; figures changed: 3).');
INSERT INTO "audit_log" VALUES(26,'2026-12-31 13:03:28.756339','operator','north','Marked 007 as shut from 2027-04-13 to 2027-04-15, and added 1 more.');
INSERT INTO "audit_log" VALUES(27,'2026-12-31 13:03:28.887173','operator','north','Asked for plan 80a6002cd13120be, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(28,'2026-12-31 13:03:29.514640','operator','north','Published plan 80a6002cd13120be, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(29,'2026-12-31 13:03:29.536606','operator','north','Asked for plan 0511f2a5b139ddb5, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(30,'2026-12-31 13:03:29.545412','operator','north','Cancelled plan 0511f2a5b139ddb5, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(31,'2026-12-31 13:03:29.569309','operator','north','Asked for plan 41cea1cc69e17ca2, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(32,'2026-12-31 13:03:29.584273','operator','former','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(33,'2026-12-31 13:03:29.606663','operator','former','Archived the network.');
INSERT INTO "audit_log" VALUES(34,'2026-12-31 13:03:29.611191','operator',NULL,'Made the key planner (key-15efcfbf3f5f): planner in line, north and town.');
INSERT INTO "audit_log" VALUES(35,'2026-12-31 13:03:29.633915','operator',NULL,'Made the key admin (key-8d8f0bd5706a): admin in every network.');
INSERT INTO "audit_log" VALUES(36,'2026-12-31 13:03:29.650316','operator',NULL,'Revoked the key admin (key-8d8f0bd5706a).');
INSERT INTO "audit_log" VALUES(37,'2026-12-31 13:03:30.373159','operator',NULL,'Made the account shop: site for R1 in north.');
INSERT INTO "audit_log" VALUES(38,'2026-12-31 13:03:31.174360','operator',NULL,'Made the account supplier: firm Acme in every network.');
INSERT INTO "audit_log" VALUES(39,'2026-12-31 13:03:32.028634','operator',NULL,'Made the account former: viewer in every network.');
INSERT INTO "audit_log" VALUES(40,'2026-12-31 13:03:32.059276','operator',NULL,'Disabled the account former.');
CREATE TABLE blobs (
	digest TEXT NOT NULL, 
	compressed BOOLEAN NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_blobs PRIMARY KEY (digest)
);
INSERT INTO "blobs" VALUES('24bd5018867bd4b3486281ffe68c307ea5cd0fd8b19c7b0711bc213929ee520c',1,X'789C8D93DB6E022110865FA5E1BAB1BB6CB5873B6D9AF800DE3586203BBA641136306BA3C6772F8387BAA9DBF60E7E7EBE39C19E0540D47615D8EBDD9E59C04FE7EBB866AE01CBEEEF98720145035ED4EB28E7838CB4D67BB06A4BBED97442B6D00094D153456D942557E9F5269245E55A4FF8E7A42E5B30C27C13B341F138E2291017ABA49B28F3113FC5927EE1AC68BC5690EC090D18A16229153A9FD22A48D501A55540C11804D46B89505276E85B558B28C0F51D3EA44B92CAB0AD31E48B8E9DB314888D83960F136957B5AB8F151A8DC26DC007BD23C7529A009783C5562C0D005E1D7889DAD9D882B3768862D52E28BF8F3DD3258599E60437122FC519672FEB804ED13886B4A99C29A9A13492A323022F1C7E9B9377387F638ADB98E23F9839150D28B501DF2972DC57639E866974EC2A8D8106D26855B70D9D5EA535E903F02EA0E803BCF5015EBA80A72E607E7E3C9D7266E963C8462A8D74294F0FD5B596F0FC2AEAFB6FC6BCF3E84F9F21FBF1E53835F6F00588FB0E90');
INSERT INTO "blobs" VALUES('3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc',0,X'000000000000000000000000000059400000000000C072400000000000002440000000000000344000000000008056400000000000005940000000000000000000000000000069400000000000805640000000000000544000000000000024400000000000C0724000000000000069400000000000000000000000000020724000000000008071400000000000406A40000000000000244000000000008056400000000000207240000000000000000000000000000024400000000000005440000000000000344000000000000054400000000000807140000000000000244000000000000000000000000000805140000000000080564000000000000024400000000000406A40000000000000544000000000008051400000000000000000');
INSERT INTO "blobs" VALUES('e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d',0,X'000000000000000000000000000069400000000000C082400000000000003440000000000000444000000000008066400000000000006940000000000000000000000000000079400000000000806640000000000000644000000000000034400000000000C0824000000000000079400000000000000000000000000020824000000000008081400000000000407A40000000000000344000000000008066400000000000208240000000000000000000000000000034400000000000006440000000000000444000000000000064400000000000808140000000000000344000000000000000000000000000806140000000000080664000000000000034400000000000407A40000000000000644000000000008061400000000000000000');
INSERT INTO "blobs" VALUES('24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297',0,X'000000000000000000000000000024400000000000003E400000000000002440000000000000000000000000000034400000000000003E4000000000000034400000000000000000');
INSERT INTO "blobs" VALUES('d5a060ef5e954f4aea1432f84b76216d38ca61b1dda9d34378810e095ac2ac2d',1,X'789C7D52CB4E233110FC95C867843293DD087103B4126704A75564399E9EA4358E3DB2DBAC20CA616FFB05202E7C04A7F037F329743BBCE6B2D21C3CE5725557D95B958008FD2AA9D3C95679A03F2176BC56A107AF8E26CA8644BA87A8BB0DC3D5F154B01C23787B27BC5F3757424B3D40C39C3563F3696135116F5959AF438E227F52D03683D3EE4B717A3CFB31AF8B51AD5705770CD7F3FADDCBC465F0BA8F68A1D08B34108BEAD6580AB18C35131413196F41CC1424C28D2168643A8AD9769A01F87EA6FE29878CC4F0D939E131E33E78315237D71787600E49875B8809EF65A3352EC1E7C6F24EB70E80BE6D4443183C27678C8D61C7D83A2F65AADF5B858D885F8AF43AB8460A928A3FA3250AB63BDCC6069D5CC56CB75B882C90410771A473263AA66922A4927AD83F0CFBA7F23D0EAFFF86FDCBF0FA77D83F4F2A21FA408772CE8DED262B6E4795321D723CA94106E8D176B9971F1EFCC3E7FCFFC4C547C7A3E1AECBFB31BDB14872A82AF719B297B415AF1D6E900E59AD5995D12A7155A943E78A16C78616A25A148F3E86265B1AB99496241C3FC0F11106B36783F2A8686CC39DEEDE00651DF445');
INSERT INTO "blobs" VALUES('c01db2f38d8dda2f86271234dbe69ab7a4a6c35a27c97f6a8020bc344bf1a956',1,X'789C8552C18ED33010FD95CA67B46AD35210378A9038A3DD13AA2CD799B4561C3BB2278B76AB1EB8F105202E7C04A7EEDFE4539899EC96640F8B9443FC3CF3DEBC373EAA0C882EECB37A373BAA00F835A69AFE556C21A85733656346DD42D27543F0E26ACE589712047BC7751F6F3E73596E014AAA3910B69E4B5599DC2D31EB43EC12D3BF15B4EAC06BFF8F717EB55CAD0B112AF45E704F70B12E1EB54CDAC5A0DBE42C48B9500312A9AE8CC59864AC25A32EA30916584C4146D7188492A7C3D4D95A1300E39EE2353719B6113AEFB98E2AEE6360217573FD6130E61DEA780B29BB7BBEA88CCF70B9D8DDE9CA03E0E8221974319073C248184E841DBA1D4FF5E5A85CC9E49F98FA107DC90171C4176B19A3AD876D34CEF32A96A7D39669018DF390263CEF99C79465822CAEFBF38FFEFC4BBE9FFDC3F7FEFCA77FF8D69F7FCF165C18220EE16C8CAD677B4A474998DE913D8E8107689DADBB960F34F893CEE6E5C2ED53C693E1AEE5FD98D65887DCB4907DC62EB0DB05FD7BD7381CBC5AB397D116ACAA72EDBC172EB20D1524B5158D36C5B2B338519194D81C3DC0690B815D20017954389519328DA97C16E87CFE46B6EE102EF9562E3572B08D04F638C5587C14CD6A74D4A23F515E9D46B13E53DB8CD536B4EFFFAB152FAB15E4F3F4179CEC3852');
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
INSERT INTO "closures" VALUES('8b583ffaa00657be','north','007','2027-04-13','2027-04-15','[0, 1, 2, 3, 4, 5, 6]','สงกรานต์','operator','2026-12-31 13:03:28.755152');
INSERT INTO "closures" VALUES('bab6a90bf6de04f4','north',NULL,'2027-05-01',NULL,'[6]',NULL,'operator','2026-12-31 13:03:28.755160');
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
INSERT INTO "cutoff_runs" VALUES('line','2027-01-18 08:30:00.000000','2027-01-19','2027-01-18 08:30:00.000000','published','d57312f827069f6f',NULL);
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
INSERT INTO "drafts" VALUES('35d51ffe0559ed85',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('baa4b3aa34cbd739','0fd8c55a3b935ac8',1,1,'{"locked": ["1"], "trucks_out": {"E": 1}, "hubs_out": ["H3"], "margin_percent": 0.0, "note": "Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.", "breaches": [], "outage_change": [{"trucks_out": {}, "hubs_out": []}, {"trucks_out": {"E": 1}, "hubs_out": ["H3"]}]}');
INSERT INTO "drafts" VALUES('d57312f827069f6f',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10.0, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('41cea1cc69e17ca2',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 0.0, "note": null, "breaches": []}');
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
INSERT INTO "fleet_positions" VALUES('line','2027-01-16','baa4b3aa34cbd739','[{"truck": "T", "hub": "H1", "drove": 1, "idle": 0}, {"truck": "T", "hub": "H2", "drove": 1, "idle": 0}, {"truck": "E", "hub": null, "drove": 0, "idle": 1}]','operator','2026-12-31 13:03:24.176379');
CREATE TABLE forecast_batches (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT pk_forecast_batches PRIMARY KEY (id), 
	CONSTRAINT fk_forecast_batches_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "forecast_batches" VALUES(1,'grocer','operator','2026-12-31 13:03:27.814268');
INSERT INTO "forecast_batches" VALUES(2,'north','operator','2026-12-31 13:03:28.703961');
INSERT INTO "forecast_batches" VALUES(3,'north','operator','2026-12-31 13:03:28.711715');
INSERT INTO "forecast_batches" VALUES(4,'north','operator','2026-12-31 13:03:28.719212');
INSERT INTO "forecast_batches" VALUES(5,'north','operator','2026-12-31 13:03:28.726578');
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
INSERT INTO "history_stamps" VALUES('grocer','18f6585169420694417c6310');
INSERT INTO "history_stamps" VALUES('north','18f658519e7c81fb5e63db06');
CREATE TABLE installation_secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_installation_secrets PRIMARY KEY (name)
);
INSERT INTO "installation_secrets" VALUES('access lock','');
INSERT INTO "installation_secrets" VALUES('cookies','4omn0tKYHd1xkV9glmkpDrwSPPtzr9VNJMXzESCg7dQ');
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
INSERT INTO "jobs" VALUES('2efe976c0569fe13','line','compare','done',1,'dcd6d2f1f6d7452ccedf0b1237ffa0f4','2026-12-31 13:03:09.031211',0,'{"phase": "annealing", "elapsed_s": 3.5197029089999887, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.051, 220.0, 0], [0.174, 200.0, 0], [2.288, 120.0, 0]], "step": "Plan 3 of 3: the open network"}',NULL,'operator','2026-12-31 13:03:02.231045','2026-12-31 13:03:02.409827','2026-12-31 13:03:09.282426','{"problem_id": 1, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 3}}',90.0,NULL);
INSERT INTO "jobs" VALUES('7d6b69794c9b026a','line','frontier','done',1,'423d0d88d4c012cb841791d7a3df9bfe','2026-12-31 13:03:16.193616',0,'{"phase": "annealing", "elapsed_s": 7.8590106740000465, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.068, 140.0, 0], [0.231, 120.0, 0]], "step": "Solve 5 of at most 10: the widest gap"}',NULL,'operator','2026-12-31 13:03:02.269469','2026-12-31 13:03:09.318331','2026-12-31 13:03:17.236631','{"problem_id": 2, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 10}}',300.0,NULL);
INSERT INTO "jobs" VALUES('14efb626298cbcdd','line','scenario','done',1,'cc541de19a39282879eb6cc0be10fc26','2026-12-31 13:03:19.441580',0,'{"phase": "annealing", "elapsed_s": 2.1185120089999145, "fraction": 1.0, "best_cost": 100.0, "unserved_kg": 0, "lower_bound": 100.0, "history": [[0.086, 120.0, 0], [0.802, 100.0, 0]], "step": "Solving the scenario"}',NULL,'operator','2026-12-31 13:03:02.279944','2026-12-31 13:03:17.256041','2026-12-31 13:03:19.466148','{"problem_id": 3, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 2}}',60.0,NULL);
INSERT INTO "jobs" VALUES('9e0b5e18b8983cad','line','replan','done',1,'c5280ff4813d747042c7677b76bd7212','2026-12-31 13:03:20.801206',0,'{"phase": "annealing", "elapsed_s": 1.3374215349999758, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.09, 140.0, 0]], "step": ""}',NULL,'operator','2026-12-31 13:03:02.339522','2026-12-31 13:03:19.482955','2026-12-31 13:03:20.855493','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('622f2ff558994d8e','line','plan','done',1,'7dea1dbf1396b82e1f17981fa2a61f9f','2026-12-31 13:03:22.181351',0,'{"phase": "annealing", "elapsed_s": 1.4859364250000908, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.03, 140.0, 0], [0.143, 120.0, 0]], "step": ""}',NULL,'operator','2026-12-31 13:03:02.339753','2026-12-31 13:03:20.915029','2026-12-31 13:03:22.432961','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('e8c020777f17435e','line','plan','done',1,'9309a40d3aa7b0914910a8593d66a6e1','2026-12-31 13:03:23.777333',0,'{"phase": "annealing", "elapsed_s": 1.4597918919998847, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.046, 140.0, 0], [0.192, 120.0, 0]], "step": ""}',NULL,'operator','2026-12-31 13:03:02.382168','2026-12-31 13:03:22.482614','2026-12-31 13:03:23.987088','{"problem_id": 5, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('fe3e193da8a7ca2c','line','replan','done',1,'df0c661960189a01791c5f776aca4817','2026-12-31 13:03:25.287583',0,'{"phase": "annealing", "elapsed_s": 1.1976021140001194, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.063, 140.0, 0]], "step": ""}',NULL,'daily cut-off','2026-12-31 13:03:24.331682','2026-12-31 13:03:24.379484','2026-12-31 13:03:25.615132','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('4a9c85d790da81e4','line','plan','done',1,'e8d19eec7edf986388856a2a5ec90058','2026-12-31 13:03:26.053517',0,'{"phase": "annealing", "elapsed_s": 0.6962252850000823, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.072, 140.0, 0], [0.193, 120.0, 0]], "step": ""}',NULL,'daily cut-off','2026-12-31 13:03:24.331924','2026-12-31 13:03:25.627707','2026-12-31 13:03:26.343476','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('44d64e95526fb3c7','town','plan','done',1,'32479f6777476ac3925de00badb489df','2026-12-31 13:03:27.305537',0,'{"phase": "drawing", "elapsed_s": 0.9574546940000346, "fraction": 1.0, "best_cost": 0.117713, "unserved_kg": 0, "lower_bound": 0.117713, "history": [[0.024, 0.117713, 0]], "step": ""}',NULL,'operator','2026-12-31 13:03:26.438715','2026-12-31 13:03:26.451937','2026-12-31 13:03:27.562139','{"problem_id": 7, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('9e3324c01a90ddc1','grocer','plan','done',1,'ed16eabd5b4f183effb50d0fde8d70c7','2026-12-31 13:03:28.373582',0,'{"phase": "annealing", "elapsed_s": 0.6397391509999579, "fraction": 1.0, "best_cost": 60.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.049, 60.0, 0]], "step": ""}',NULL,'operator','2026-12-31 13:03:27.943267','2026-12-31 13:03:27.962727','2026-12-31 13:03:28.633241','{"problem_id": 8, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('0a4f4c0f70b4a6ff','north','plan','done',1,'cbbc2e6dadf3ea542a5dc68361787a40','2026-12-31 13:03:29.310948',0,'{"phase": "annealing", "elapsed_s": 0.5989306320000196, "fraction": 1.0, "best_cost": 9.181724694644766, "unserved_kg": 0, "lower_bound": 9.181724694644766, "history": [[0.02, 9.181724694644766, 0]], "step": ""}',NULL,'operator','2026-12-31 13:03:28.886333','2026-12-31 13:03:28.894524','2026-12-31 13:03:29.505034','{"problem_id": 9, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('5bfefcfdb9f8f972','north','plan','cancelled',0,NULL,NULL,0,NULL,NULL,'operator','2026-12-31 13:03:29.536010',NULL,'2026-12-31 13:03:29.540276','{"problem_id": 10, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('0c3596a65fcf0afd','north','replan','queued',0,NULL,NULL,0,NULL,NULL,'operator','2026-12-31 13:03:29.555647',NULL,NULL,'{"problem_id": 11, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "fewest_changes": false}}',30.0,NULL);
CREATE TABLE ledgers (
	plan_id TEXT NOT NULL, 
	layout INTEGER NOT NULL, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_ledgers PRIMARY KEY (plan_id), 
	CONSTRAINT fk_ledgers_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE
);
INSERT INTO "ledgers" VALUES('0fd8c55a3b935ac8',4,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000,0,0],[],[],[["H1",null,[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000,0,0]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[2000,0,18150,20000,5000,0,1,0,0,0,0,0,0,0]],["B",null,[870,0,7890,8700,3000,0,1,0,0,0,0,0,0,0]],["C",null,[9130,0,82850,91300,7000,0,1,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('baa4b3aa34cbd739',4,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000,0,0],[],[],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000,0,0]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0,0,0]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0,0,0]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('d57312f827069f6f',4,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000,0,0],[],[],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000,0,0]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0,0,0]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0,0,0]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('4f001bb350af9548',4,'["EUR","osrm",[["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000,0,0],[],[],[["H",null,[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000,0,0]]],[["A",null,[12,0,2020,2200,3000,0,1,0,0,0,0,0,0,0]]]]
[]');
INSERT INTO "ledgers" VALUES('3bd9267f4df4d070',4,'["EUR","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[6000,0,54440,60000,3000,0,2,3000,0,1,50000000,600000000,0,0],[["Acme","A",[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0]],["Beta","B",[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0]]],["units"],[["H",null,[6000,0,54440,60000,3000,0,2,0,0,1,50000000,600000000,0,0]]],[["A",null,[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0]],["B",null,[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0]]]]
[[[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0],"A","007","Acme","milk",null,{"cages":2},{},{"cages":2}],[[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0],"B","007","Beta","milk",null,{"cages":1},{},{"cages":1}]]');
INSERT INTO "ledgers" VALUES('80a6002cd13120be',4,'["EUR","estimated",[["detour_factor",1.3,null,null],["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["carbon_price",0.0,null,null]],[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000,0,0],[],[],[["H1",null,[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000,0,0]]],[["R1",null,[690,0,118120,130100,12500,4000,1,0,0,0,0,0,0,0]],["007",null,[228,0,39080,43100,2000,0,1,0,0,0,0,0,0,0]]]]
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
INSERT INTO "network_versions" VALUES('line',1,'{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}]}','operator','2026-12-31 13:03:02.022562',NULL);
INSERT INTO "network_versions" VALUES('line',2,'{"blobs": ["24bd5018867bd4b3486281ffe68c307ea5cd0fd8b19c7b0711bc213929ee520c"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}','operator','2026-12-31 13:03:02.100631',NULL);
INSERT INTO "network_versions" VALUES('town',1,'{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}','operator','2026-12-31 13:03:26.412366',NULL);
INSERT INTO "network_versions" VALUES('grocer',1,'{"blobs": ["d5a060ef5e954f4aea1432f84b76216d38ca61b1dda9d34378810e095ac2ac2d"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}','operator','2026-12-31 13:03:27.643295',NULL);
INSERT INTO "network_versions" VALUES('north',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2026-12-31 13:03:28.675781',NULL);
INSERT INTO "network_versions" VALUES('former',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2026-12-31 13:03:29.583667',NULL);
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
INSERT INTO "networks" VALUES('line',2,NULL,'Asia/Bangkok',3,3,'2026-12-31 13:03:02.097962',NULL,NULL);
INSERT INTO "networks" VALUES('town',1,NULL,'UTC',1,1,'2026-12-31 13:03:26.411572',NULL,NULL);
INSERT INTO "networks" VALUES('grocer',1,NULL,'UTC',1,2,'2026-12-31 13:03:27.641662',NULL,NULL);
INSERT INTO "networks" VALUES('north',1,'ล้านนา','UTC',1,2,'2026-12-31 13:03:28.674876',NULL,NULL);
INSERT INTO "networks" VALUES('former',1,'ล้านนา','UTC',1,2,'2026-12-31 13:03:29.582575','2026-12-31 13:03:29.598845',NULL);
CREATE TABLE order_batches (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT pk_order_batches PRIMARY KEY (id), 
	CONSTRAINT fk_order_batches_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "order_batches" VALUES(1,'grocer','operator','2026-12-31 13:03:27.719995');
INSERT INTO "order_batches" VALUES(2,'grocer','operator','2026-12-31 13:03:27.798026');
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
INSERT INTO "plans" VALUES(1,'90d7d07d018e7fba','line','2027-01-18',4,'622f2ff558994d8e','',NULL,'operator','2026-12-31 13:03:02.340415',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.486}',NULL);
INSERT INTO "plans" VALUES(2,'35d51ffe0559ed85','line','2027-01-18',4,'9e0b5e18b8983cad','',NULL,'operator','2026-12-31 13:03:02.345093',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 1.338}',NULL);
INSERT INTO "plans" VALUES(3,'0fd8c55a3b935ac8','line','2027-01-15',5,'e8c020777f17435e','',NULL,'operator','2026-12-31 13:03:02.382596',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 1.46}',NULL);
INSERT INTO "plans" VALUES(4,'baa4b3aa34cbd739','line','2027-01-15',5,NULL,'','0fd8c55a3b935ac8','operator','2026-12-31 13:03:24.103993',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "The solver''s plan was changed by hand.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 5, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "A", "delivery": 5, "pickup": 0, "arrival": "01:00", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "out_for_the_day", "site": "H3", "message": "Hub H3 is out for the day."}, {"code": "out_for_the_day", "site": null, "message": "Truck E is out for the day."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 1.46}',NULL);
INSERT INTO "plans" VALUES(5,'43f6540cc3e40887','line','2027-01-19',6,'4a9c85d790da81e4','',NULL,'daily cut-off','2026-12-31 13:03:24.332199',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.696}',NULL);
INSERT INTO "plans" VALUES(6,'d57312f827069f6f','line','2027-01-19',6,'fe3e193da8a7ca2c','',NULL,'daily cut-off','2026-12-31 13:03:24.332366',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}]}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 1.198}',NULL);
INSERT INTO "plans" VALUES(7,'4f001bb350af9548','town','2027-01-15',7,'44d64e95526fb3c7','',NULL,'operator','2026-12-31 13:03:26.439100',0.117713,'EUR',2.221,2.0153136342,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 1 stop to plan, the one route fits in the exact model.", "currency": "EUR", "distances": {"source": "osrm", "fetched_at": "2026-12-31T13:03:26Z"}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "00:07", "distance_km": 2.221, "driving_minutes": 7.125, "transport_cost": 0.117713, "co2_kg": 2.015314, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 3, "pickup": 0, "arrival": "00:03", "load_after": 0, "leg_km": 0.999, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}], "hubs": [{"id": "H", "stock_before": null, "shipped": 3, "stock_after": null, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 2.221, "transport_cost": 0.117713, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 0.117713, "co2_kg": 2.015314, "delivered": 3, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 0.117713, "solve_seconds": 0.958}',NULL);
INSERT INTO "plans" VALUES(8,'3bd9267f4df4d070','grocer','2027-01-15',8,'9e3324c01a90ddc1','',NULL,'operator','2026-12-31 13:03:27.943675',60.0,'EUR',60.0,54.443412,1,3000,'{"status": "feasible", "method": "mip", "method_reason": "With 2 stops to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "01:00", "distance_km": 60.0, "driving_minutes": 60.0, "transport_cost": 60.0, "co2_kg": 54.443412, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 2, "pickup": 0, "arrival": "00:10", "load_after": 1, "leg_km": 10.0, "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}}, {"id": "B", "delivery": 1, "pickup": 0, "arrival": "00:30", "load_after": 0, "leg_km": 20.0, "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}}], "limits": {"cages": 10}}], "unserved": [{"id": "A", "delivery": 2, "pickup": 0, "reason": "stock_short", "message": "It gets 2 t of its 4 t of milk (50%), as stock at H is rationed.", "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}, "rationed": true}, {"id": "B", "delivery": 1, "pickup": 0, "reason": "stock_short", "message": "It gets 1 t of its 2 t of milk (50%), as stock at H is rationed.", "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}, "rationed": true}], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; its standing 3 t was used."}, {"code": "rationed", "site": null, "message": "The stock of milk is rationed: 2 orders were cut, by 3 t in all."}], "hubs": [{"id": "H", "stock_before": 3, "shipped": 3, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1, "products": [{"product": "milk", "stock_before": 3, "shipped": 3, "stock_after": 0}]}], "totals": {"distance_km": 60.0, "transport_cost": 60.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 60.0, "co2_kg": 54.443412, "delivered": 3, "picked_up": 0, "unserved": 3, "trucks": 1}, "lower_bound": null, "solve_seconds": 0.64}',NULL);
INSERT INTO "plans" VALUES(9,'80a6002cd13120be','north','2027-01-15',9,'0a4f4c0f70b4a6ff','',NULL,'operator','2026-12-31 13:03:28.886906',9.18172469464476570522e+00,'EUR',1.73240088578203142331e+02,1.57196358622993471957e+02,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 2 stops to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "estimated", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "02:53", "distance_km": 173.240089, "driving_minutes": 173.240089, "transport_cost": 9.181725, "co2_kg": 157.196359, "capacity": 40, "delivery": 14.5, "pickup": 4, "stops": [{"id": "R1", "delivery": 12.5, "pickup": 4, "arrival": "00:30", "load_after": 6, "leg_km": 30.632962, "order": null, "firm": null, "product": null}, {"id": "007", "delivery": 2, "pickup": 0, "arrival": "01:29", "load_after": 4, "leg_km": 58.986987, "order": null, "firm": null, "product": null}]}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 80 t was used."}, {"code": "standing_figure", "site": "007", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 80, "shipped": 14.5, "stock_after": 65.5, "returns": 4, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 173.240089, "transport_cost": 9.181725, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 9.181725, "co2_kg": 157.196359, "delivered": 14.5, "picked_up": 4, "unserved": 0, "trucks": 1}, "lower_bound": 9.181725, "solve_seconds": 0.599}',NULL);
INSERT INTO "plans" VALUES(10,'0511f2a5b139ddb5','north','2027-01-16',10,'5bfefcfdb9f8f972','',NULL,'operator','2026-12-31 13:03:29.536446',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "plans" VALUES(11,'41cea1cc69e17ca2','north','2027-01-15',11,'0c3596a65fcf0afd','','80a6002cd13120be','operator','2026-12-31 13:03:29.556313',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE problem_roads (
	problem_id INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	roads JSON NOT NULL, 
	CONSTRAINT pk_problem_roads PRIMARY KEY (problem_id), 
	CONSTRAINT fk_problem_roads_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id), 
	CONSTRAINT fk_problem_roads_digest FOREIGN KEY(digest) REFERENCES road_tables (digest)
);
INSERT INTO "problem_roads" VALUES(7,'8b68e9deb14fa6a8bd26e6c1ed1d427b396bf7b0e6749719fdc0c05d544b3f37','{"fetched_at": "2026-12-31T13:03:26Z", "off_road_m": {}, "refresh_failed": false}');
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
INSERT INTO "problems" VALUES(1,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["24bd5018867bd4b3486281ffe68c307ea5cd0fd8b19c7b0711bc213929ee520c"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(2,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["24bd5018867bd4b3486281ffe68c307ea5cd0fd8b19c7b0711bc213929ee520c"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(3,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["24bd5018867bd4b3486281ffe68c307ea5cd0fd8b19c7b0711bc213929ee520c"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(4,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["24bd5018867bd4b3486281ffe68c307ea5cd0fd8b19c7b0711bc213929ee520c"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(5,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["24bd5018867bd4b3486281ffe68c307ea5cd0fd8b19c7b0711bc213929ee520c"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(6,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["24bd5018867bd4b3486281ffe68c307ea5cd0fd8b19c7b0711bc213929ee520c"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}');
INSERT INTO "problems" VALUES(7,'town',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed.", "site": "H"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "A"}]','{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}');
INSERT INTO "problems" VALUES(8,'grocer',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; its standing 3 t was used.", "site": "H"}]','{"blobs": ["c01db2f38d8dda2f86271234dbe69ab7a4a6c35a27c97f6a8020bc344bf1a956"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}');
INSERT INTO "problems" VALUES(9,'north',1,'[3]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}');
INSERT INTO "problems" VALUES(10,'north',1,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "R1 sent no delivery or pickup for this day; its standing 10 t and 0 t were used.", "site": "R1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}');
INSERT INTO "problems" VALUES(11,'north',1,'[3]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}');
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
INSERT INTO "publications" VALUES(1,'line','2027-01-15','0fd8c55a3b935ac8','operator','2026-12-31 13:03:24.049567');
INSERT INTO "publications" VALUES(2,'line','2027-01-15','baa4b3aa34cbd739','operator','2026-12-31 13:03:24.151222');
INSERT INTO "publications" VALUES(3,'line','2027-01-19','d57312f827069f6f','daily cut-off','2026-12-31 13:03:26.392336');
INSERT INTO "publications" VALUES(4,'town','2027-01-15','4f001bb350af9548','operator','2026-12-31 13:03:27.606543');
INSERT INTO "publications" VALUES(5,'grocer','2027-01-15','3bd9267f4df4d070','operator','2026-12-31 13:03:28.662836');
INSERT INTO "publications" VALUES(6,'north','2027-01-15','80a6002cd13120be','operator','2026-12-31 13:03:29.514267');
CREATE TABLE published_plans (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	plan_id TEXT NOT NULL, 
	CONSTRAINT pk_published_plans PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_published_plans_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_published_plans_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "published_plans" VALUES('line','2027-01-15','baa4b3aa34cbd739');
INSERT INTO "published_plans" VALUES('line','2027-01-19','d57312f827069f6f');
INSERT INTO "published_plans" VALUES('town','2027-01-15','4f001bb350af9548');
INSERT INTO "published_plans" VALUES('grocer','2027-01-15','3bd9267f4df4d070');
INSERT INTO "published_plans" VALUES('north','2027-01-15','80a6002cd13120be');
CREATE TABLE receipts (
	caller_id TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (caller_id, "key")
);
INSERT INTO "receipts" VALUES('key-15efcfbf3f5f','first','request','answer','2026-12-31 13:03:29.667216');
CREATE TABLE road_books (
	network_id TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	refresh_at DATETIME, 
	places JSON NOT NULL, 
	document BLOB NOT NULL, 
	CONSTRAINT pk_road_books PRIMARY KEY (network_id), 
	CONSTRAINT fk_road_books_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_books" VALUES('town','2026-12-31 13:03:26.483355',NULL,'[[4000, 4000, 0.0], [9000, 0, 0.0]]',X'504B03042D000000000000002100E9185D1FFFFFFFFFFFFFFFFF0A001400706F696E74732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6934272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C2032292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200AA00F0000A00F00002823000000000000504B03042D0000000000000021006E99B228FFFFFFFFFFFFFFFF0A001400736E61705F6D2E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A00000000000000000000000000000000504B03042D0000000000000021001AAC4FD2FFFFFFFFFFFFFFFF0D001400666574636865645F732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A48EF9EA794CDDA4148EF9EA794CDDA41504B03042D000000000000002100276AED90FFFFFFFFFFFFFFFF080014006C6567732E6E70790100100096000000000000009600000000000000934E554D5059010076007B276465736372273A20277C7531272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A202832322C292C207D20202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A780163787E8C8161FA7E06066616066C0000573D030B504B01022D032D000000000000002100E9185D1F90000000900000000A0000000000000000000000800100000000706F696E74732E6E7079504B01022D032D0000000000000021006E99B22890000000900000000A00000000000000000000008001CC000000736E61705F6D2E6E7079504B01022D032D0000000000000021001AAC4FD290000000900000000D0000000000000000000000800198010000666574636865645F732E6E7079504B01022D032D000000000000002100276AED9096000000960000000800000000000000000000008001670200006C6567732E6E7079504B05060000000004000400E1000000370300000000');
CREATE TABLE road_lines (
	network_id TEXT NOT NULL, 
	leg TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	line BLOB NOT NULL, 
	CONSTRAINT pk_road_lines PRIMARY KEY (network_id, leg), 
	CONSTRAINT fk_road_lines_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_lines" VALUES('town','4000,4000,9000,0','2026-12-31 13:03:27.549447',X'A00F0000A00F0000A00F0000000000002823000000000000');
INSERT INTO "road_lines" VALUES('town','9000,0,4000,4000','2026-12-31 13:03:27.549447',X'2823000000000000102700000000000010270000A00F0000A00F0000A00F0000');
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
INSERT INTO "sessions" VALUES('cd37b51ac71699485a73ebf4b43bcd865b0d5301b23543b47fd2d56a02139e5f','shop',NULL,'2027-01-07 13:03:34.739152');
CREATE TABLE sign_in_attempts (
	subject TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sign_in_attempts PRIMARY KEY (subject)
);
INSERT INTO "sign_in_attempts" VALUES('from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2026-12-31 13:18:32.083682');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20',1,'2026-12-31 13:18:32.086259');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20 from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2026-12-31 13:18:32.086993');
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
