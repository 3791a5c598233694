-- This sample's secrets and ids: {"comparison": "8259edc7d0bc8ba6", "frontier": "8a5252b39c42bc0d", "scenario": "9e1f2d85e0f3b8e6", "margin": "d2ecca04768af47b", "webhook": {"id": "b3f333eefa4ba1b4", "secret": "whsec_r3bwQdsekXhiCxL6lRuLzTUQlNRvo14+LN/URO7U4Z8="}, "orders": "147a482f1c2301fe", "from_now": "76ad0fff39c84c88", "driver_link": "/drive#hr_oY4LuB_lRH_Vftur7or5dyhQ", "closed": "8aae16a11ece68b3", "week": "12cc7010acba0fca", "transfer": "2027-03-01", "archived": "former", "key": "hr_pPeq8js4ggq2BmJmbLrxr8CeaBg_ekWTBod6RDi5c9o", "revoked_key": "hr_hZM0-Na6RHvYYTJga1hm7B6YH8MkMJ5iIe1OzWOlvRs", "password": "e5gqf-wan7u-rzysq-7wann", "session": "st8EpCcRZljpW0lNhBuPAS8w8WPfY5ljsoJ5si6G9xc", "secret": "UsrVvNuQ-QYn4f09ic0apz8IOHjABCtfnBq7FEKH_gA", "saved_at": "2027-01-02T13:40:12.980945+00:00"}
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
INSERT INTO "accounts" VALUES('shop','$argon2id$v=19$m=65536,t=3,p=4$+Xjn+MLgyRo78a+0oI83Lw$mA1A0GWEeRtTisXosMXK8GqaEpu9ZRc6Bumqro847zs','site','["north"]','["R1"]','operator','2027-01-02 13:40:12.417828',NULL,NULL);
INSERT INTO "accounts" VALUES('supplier','$argon2id$v=19$m=65536,t=3,p=4$K/aDLBcV05r3OPExLp7XLw$2mkFfi7iLjwuZaeXvT6jltMoBRCUOXfuu8p9R3E9OEA','firm',NULL,NULL,'operator','2027-01-02 13:40:12.523900',NULL,'Acme');
INSERT INTO "accounts" VALUES('former','$argon2id$v=19$m=65536,t=3,p=4$3ksSZAPw4IQo9Khw/fORUQ$TZWPI+Uvm5AMyFn9gP+q7TQUqtbqG/WtnAH4m2mG7Ts','viewer',NULL,NULL,'operator','2027-01-02 13:40:12.630062','2027-01-02 13:40:12.632910',NULL);
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0021');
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
	CONSTRAINT uq_analyses_id UNIQUE (id), 
	CONSTRAINT fk_analyses_job_id FOREIGN KEY(job_id) REFERENCES jobs (id), 
	CONSTRAINT uq_analyses_job_id UNIQUE (job_id), 
	CONSTRAINT fk_analyses_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id)
);
INSERT INTO "analyses" VALUES(1,'8259edc7d0bc8ba6','line','2027-01-15','b5d798aba6621e60',NULL,'{"trucks_out": {}, "hubs_out": []}','{"empty_returns": {"open": {"runs": [{"truck": "T", "from_hub": "H2", "to_hub": "H1", "trucks": 1, "distance_km": 100.0}], "distance_km": 100.0, "cost": 100.0, "co2_kg": 90.73902000000001, "stranded": 0}, "balanced": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}, "closed": {"runs": [], "distance_km": 0.0, "cost": 0.0, "co2_kg": 0.0, "stranded": 0}}, "stopped": false}',1);
INSERT INTO "analyses" VALUES(2,'8a5252b39c42bc0d','line','2027-01-15','2cb3ce485663b9b3',NULL,'{"trucks_out": {}, "hubs_out": []}','{"stopped": false}',2);
INSERT INTO "analyses" VALUES(3,'9e1f2d85e0f3b8e6','line','2027-01-15','4b89eadaa2de4cd8','Half','{"changes": [{"op": "scale_demand", "delivery_factor": 0.5}], "day": "46bd72286bd7ba6ef00c4fe3b174261e", "trucks_out": {}, "hubs_out": [], "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}','{"proof": "proven", "stopped": false, "words": ["At every retailer: deliveries down 50%, from 15 t to 7.5 t."], "notes": []}',3);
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
INSERT INTO "analysis_plans" VALUES('8259edc7d0bc8ba6','open',0,'{"label": "open", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.511}');
INSERT INTO "analysis_plans" VALUES('8259edc7d0bc8ba6','balanced',1,'{"label": "balanced", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}','{"settings": {"network": "balanced", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 20 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 360.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 0.465}');
INSERT INTO "analysis_plans" VALUES('8259edc7d0bc8ba6','closed',2,'{"label": "closed", "status": "optimal", "lower_bound": 200.0, "currency": "THB", "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804000000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}','{"settings": {"network": "closed", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "06:00", "distance_km": 180.0, "driving_minutes": 360.0, "transport_cost": 180.0, "co2_kg": 163.330236, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 360.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 2}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 200.0, "transport_cost": 200.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 200.0, "co2_kg": 181.47804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 200.0, "solve_seconds": 0.456}');
INSERT INTO "analysis_plans" VALUES('8a5252b39c42bc0d','1',0,'{"label": "1", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "Number 1 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.472}');
INSERT INTO "analysis_plans" VALUES('8a5252b39c42bc0d','2',1,'{"label": "2", "status": "feasible", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "feasible", "method": "mip", "method_reason": "Number 2 of 2 plans found, from the cheapest to the cleanest. With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "E", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 200.0, "co2_kg": 0.0, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "E-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "E-1", "truck": "E", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 220.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 220.0, "co2_kg": 18.147804, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.523}');
INSERT INTO "analysis_plans" VALUES('9e1f2d85e0f3b8e6','base',0,'{"label": "base", "status": "optimal", "lower_bound": 120.0, "currency": "THB", "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.88682400000002, "delivered_kg": 15000, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 2, "priorities": [], "wage_cost": 0.0}}',NULL,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.492}');
INSERT INTO "analysis_plans" VALUES('9e1f2d85e0f3b8e6','scenario',1,'{"label": "scenario", "status": "optimal", "lower_bound": 100.0, "currency": "THB", "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902000000001, "delivered_kg": 7500, "picked_up_kg": 0, "unserved_kg": 0, "trucks": 1, "priorities": [], "wage_cost": 0.0}}','{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 2.5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 1.5, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 3.5, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}], "from_base": {"distances_km": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}, "durations_min": {"rows": [0, 1, 2, 3, 4, 5], "from": [], "to": [[], [], [], [], [], []]}}}','{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 14 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7.5, "pickup": 0, "stops": [{"id": "A", "delivery": 2.5, "pickup": 0, "arrival": "00:20", "load_after": 5, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 1.5, "pickup": 0, "arrival": "00:40", "load_after": 3.5, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 3.5, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 7.5, "stock_after": 42.5, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 0}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 100.0, "transport_cost": 100.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 100.0, "co2_kg": 90.73902, "delivered": 7.5, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 100.0, "solve_seconds": 0.441}');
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
INSERT INTO "api_keys" VALUES('key-29d89175e217','99ac2edd9e327eecfe982dabde8c67293bfbdc64b3335846f2a1f0e004a7d3af','planner','planner','["line", "north", "town"]','operator','2027-01-02 13:40:12.303826',NULL,NULL,NULL);
INSERT INTO "api_keys" VALUES('key-4716e234ee68','0a4bf3cf493f2dd80f8bea16347c8f560fc0e8ef47e7639dcb31bf5b017c69e0','admin','admin',NULL,'operator','2027-01-02 13:40:12.305597','2027-01-02 13:40:12.308991',NULL,NULL);
CREATE TABLE audit_log (
	id INTEGER NOT NULL, 
	at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	network_id TEXT, 
	message TEXT NOT NULL, 
	CONSTRAINT pk_audit_log PRIMARY KEY (id)
);
INSERT INTO "audit_log" VALUES(1,'2027-01-02 13:40:00.896365','operator','line','Saved version 1 of the network (hubs: 3; retailers: 3).');
INSERT INTO "audit_log" VALUES(2,'2027-01-02 13:40:00.905060','operator','line','Saved version 2 of the network (hubs: 3; retailers: 3).
Distances (km): table added
Driving times (min): table added');
INSERT INTO "audit_log" VALUES(3,'2027-01-02 13:40:00.926816','operator','line','Asked for comparison 8259edc7d0bc8ba6, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(4,'2027-01-02 13:40:00.931647','operator','line','Asked for frontier 8a5252b39c42bc0d, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(5,'2027-01-02 13:40:00.938035','operator','line','Asked for scenario 9e1f2d85e0f3b8e6 (Half), for 2027-01-15.');
INSERT INTO "audit_log" VALUES(6,'2027-01-02 13:40:00.950077','operator','line','Asked for plan d2ecca04768af47b, for 2027-01-18, with a 10% margin.');
INSERT INTO "audit_log" VALUES(7,'2027-01-02 13:40:00.955896','operator','line','Asked for plan f889d27300940e15, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(8,'2027-01-02 13:40:07.634733','operator','line','Published plan f889d27300940e15, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(9,'2027-01-02 13:40:07.644666','operator','line','Made plan 0c82b42ca32c79a6 from f889d27300940e15, for 2027-01-15. Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.');
INSERT INTO "audit_log" VALUES(10,'2027-01-02 13:40:07.650821','operator','line','Published plan 0c82b42ca32c79a6, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(11,'2027-01-02 13:40:07.656480','operator','line','Set the trucks of 2027-01-16 to start where plan 0c82b42ca32c79a6 leaves them.');
INSERT INTO "audit_log" VALUES(12,'2027-01-02 13:40:07.660579','operator','line','Set the daily cut-off to 15:30 Asia/Bangkok on Mon (days ahead: 1; method: mip; margin: 10%; time limit: 60 s; publishes: yes).');
INSERT INTO "audit_log" VALUES(13,'2027-01-02 13:40:07.676578','daily cut-off','line','Asked for plan a34dce9420f5a8fa, for 2027-01-19, with a 10% margin.');
INSERT INTO "audit_log" VALUES(14,'2027-01-02 13:40:08.637854','daily cut-off','line','Published plan a34dce9420f5a8fa, for 2027-01-19.');
INSERT INTO "audit_log" VALUES(15,'2027-01-02 13:40:08.641087','operator','town','Saved version 1 of the network (hubs: 1; retailers: 1).');
INSERT INTO "audit_log" VALUES(16,'2027-01-02 13:40:08.647276','operator','town','Asked for plan 6be44a5978c769a2, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(17,'2027-01-02 13:40:09.108951','operator','town','Published plan 6be44a5978c769a2, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(18,'2027-01-02 13:40:09.112499','operator','town','Added webhook b3f333eefa4ba1b4 at 127.0.0.1, for plan.published.');
INSERT INTO "audit_log" VALUES(19,'2027-01-02 13:40:09.120642','operator','grocer','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(20,'2027-01-02 13:40:09.133887','operator','grocer','Posted orders for 2027-01-15: 3 new.');
INSERT INTO "audit_log" VALUES(21,'2027-01-02 13:40:09.139691','operator','grocer','Posted orders for 2027-01-15: 1 replaced, 1 cancelled.');
INSERT INTO "audit_log" VALUES(22,'2027-01-02 13:40:09.147972','operator','grocer','Stored history for 2026-06-01 to 2026-06-01 (sites: 1; figures changed: 1).');
INSERT INTO "audit_log" VALUES(23,'2027-01-02 13:40:09.180771','operator','grocer','Asked for plan 147a482f1c2301fe, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(24,'2027-01-02 13:40:09.635658','operator','grocer','Published plan 147a482f1c2301fe, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(25,'2027-01-02 13:40:09.640663','operator','grocer','Named the vehicles of 2027-01-15: T-1 (1กข 1234 · Driver 1).');
INSERT INTO "audit_log" VALUES(26,'2027-01-02 13:40:09.644134','operator','grocer','Took truck 70-0002 out for 2027-01-15.');
INSERT INTO "audit_log" VALUES(27,'2027-01-02 13:40:09.660010','operator','grocer','Asked for plan 76ad0fff39c84c88, for 2027-01-15 from 00:01.');
INSERT INTO "audit_log" VALUES(28,'2027-01-02 13:40:09.677811','operator','grocer','Made drivers'' links for 1 vehicle, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(29,'2027-01-02 13:40:09.680310','operator','carried','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(30,'2027-01-02 13:40:09.694368','operator','carried','Asked for plan 8aae16a11ece68b3, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(31,'2027-01-02 13:40:10.113430','operator','carried','Published plan 8aae16a11ece68b3, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(32,'2027-01-02 13:40:10.119996','operator','carried','Posted 1 receipt, of 1.5 t in all.');
INSERT INTO "audit_log" VALUES(33,'2027-01-02 13:40:10.121925','operator','carried','Set the days to close at 23:00.');
INSERT INTO "audit_log" VALUES(34,'2027-01-02 13:40:10.144156','operator','carried','Closed 2027-01-15, and moved 2 orders on.');
INSERT INTO "audit_log" VALUES(35,'2027-01-02 13:40:10.155299','operator','weekly','Saved version 1 of the network (hubs: 3; retailers: 1).');
INSERT INTO "audit_log" VALUES(36,'2027-01-02 13:40:10.160231','operator','weekly','Posted orders for 2027-01-11: 1 new.');
INSERT INTO "audit_log" VALUES(37,'2027-01-02 13:40:10.174541','operator','weekly','Asked for week 12cc7010acba0fca, 2027-01-11 to 2027-01-12.');
INSERT INTO "audit_log" VALUES(38,'2027-01-02 13:40:11.674028','operator','weekly','Booked week 12cc7010acba0fca: 2 drafts, 1 transfer and 1 order put on another day.');
INSERT INTO "audit_log" VALUES(39,'2027-01-02 13:40:11.679372','operator','north','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(40,'2027-01-02 13:40:11.700755','operator','north','Stored history for 2026-06-01 to 2026-10-01 (sites: 1; figures changed: 3).');
INSERT INTO "audit_log" VALUES(41,'2027-01-02 13:40:11.703140','operator','north','Marked 007 as shut from 2027-04-13 to 2027-04-15, and added 1 more.');
INSERT INTO "audit_log" VALUES(42,'2027-01-02 13:40:11.822051','operator','north','Asked for plan 3272e8ef37d3934a, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(43,'2027-01-02 13:40:12.281782','operator','north','Published plan 3272e8ef37d3934a, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(44,'2027-01-02 13:40:12.289907','operator','north','Asked for plan 2dfe6b2183bfa7d1, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(45,'2027-01-02 13:40:12.292271','operator','north','Cancelled plan 2dfe6b2183bfa7d1, for 2027-01-16.');
INSERT INTO "audit_log" VALUES(46,'2027-01-02 13:40:12.297893','operator','north','Asked for plan caef5c797c5ffa44, for 2027-01-15.');
INSERT INTO "audit_log" VALUES(47,'2027-01-02 13:40:12.300950','operator','former','Saved version 1 of the network (hubs: 1; retailers: 2).');
INSERT INTO "audit_log" VALUES(48,'2027-01-02 13:40:12.303201','operator','former','Archived the network.');
INSERT INTO "audit_log" VALUES(49,'2027-01-02 13:40:12.305094','operator',NULL,'Made the key planner (key-29d89175e217): planner in line, north and town.');
INSERT INTO "audit_log" VALUES(50,'2027-01-02 13:40:12.306170','operator',NULL,'Made the key admin (key-4716e234ee68): admin in every network.');
INSERT INTO "audit_log" VALUES(51,'2027-01-02 13:40:12.309434','operator',NULL,'Revoked the key admin (key-4716e234ee68).');
INSERT INTO "audit_log" VALUES(52,'2027-01-02 13:40:12.419526','operator',NULL,'Made the account shop: site for R1 in north.');
INSERT INTO "audit_log" VALUES(53,'2027-01-02 13:40:12.524701','operator',NULL,'Made the account supplier: firm Acme in every network.');
INSERT INTO "audit_log" VALUES(54,'2027-01-02 13:40:12.630909','operator',NULL,'Made the account former: viewer in every network.');
INSERT INTO "audit_log" VALUES(55,'2027-01-02 13:40:12.633893','operator',NULL,'Disabled the account former.');
CREATE TABLE blobs (
	digest TEXT NOT NULL, 
	compressed BOOLEAN NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_blobs PRIMARY KEY (digest)
);
INSERT INTO "blobs" VALUES('3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc',0,X'000000000000000000000000000059400000000000C072400000000000002440000000000000344000000000008056400000000000005940000000000000000000000000000069400000000000805640000000000000544000000000000024400000000000C0724000000000000069400000000000000000000000000020724000000000008071400000000000406A40000000000000244000000000008056400000000000207240000000000000000000000000000024400000000000005440000000000000344000000000000054400000000000807140000000000000244000000000000000000000000000805140000000000080564000000000000024400000000000406A40000000000000544000000000008051400000000000000000');
INSERT INTO "blobs" VALUES('7fe48d235a83a245f38f7b113ffaa788bd2ec5fdbcd6bada2e44bbd26be4c921',1,X'789C8D93CB6EC23010457F05795D51E214FAD84155890F605721CB3803583176644F4080F8F77A0C8544256D77C99DEB332FFBC802206ABB0AECAD77641670E77C19BF99ABC0B2871E532EA0A8C08B7213E5AC3F20ADF61EACDA936F369D902D540045F4ACA3361A2457E1F53692C5DAD59EF02F495DD66084B91107FDFC69C453222E56493751E6237EC925FDC2595179AD20D9131A3042C5522A743E959593AA034AAB80923108A83712A1A0EAD0D7AA145180E6193EA44392DAB0B531E48B8E83B394888D83968F136957A52BCF1D1A8DC26DC1077D20C7529A00D7C0622F9606001B012F513B1B47D0D0623B7E9F280D71E14196E156C60E77228E031AF3A0C82986D6F5828C9F47A60BAA729A516D46E27536C6D9EB7740A7689B43FA593B53D03E68A36747045E39FC3E276B71FEC6E4F731F97F30739A19A0D4067CABC971578F59BA0B46C771D216699F9556655D51B451D6A40BC0DB80BC0BF0DE05786D039EDB80F9F7DD6BB5334BEF4A565269A44359BAE7AEB684E78DAC1FBF19B3D69BB9BCA5C18F17CB69B0A72F608A23E4');
INSERT INTO "blobs" VALUES('e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d',0,X'000000000000000000000000000069400000000000C082400000000000003440000000000000444000000000008066400000000000006940000000000000000000000000000079400000000000806640000000000000644000000000000034400000000000C0824000000000000079400000000000000000000000000020824000000000008081400000000000407A40000000000000344000000000008066400000000000208240000000000000000000000000000034400000000000006440000000000000444000000000000064400000000000808140000000000000344000000000000000000000000000806140000000000080664000000000000034400000000000407A40000000000000644000000000008061400000000000000000');
INSERT INTO "blobs" VALUES('0bc251686e1d161a5f8b412cf2e23685182ea299e606dd920359da3fda082327',1,X'789C7D53C16E133110FD95C867A876372545DC28207146ED094596E39D4DAC75EC953DDB288D7280135F00E2C247704AFF663FA533B3B44DA854298764E6F9BD376F263B9501D1856556EF263B15003731B5F45DC50E827A35513666D41D24DDAEA95C9E155CEB538260B78CFB74FD8561B903A809B3A2DAAC10549DDC0D31EB55EC13D3BF956AD383D7FE89B1389B9ECF2A11AAF452EA9ECAD5ACFAA765D22206DD256741E0420D48A4BA311663125B53AEBA8C265860310519DDDA20D4EC0E536F5B4D05387E53BDE14786C708BDF78C23C46D0C2CA4AEAF3E8C8379873ADE40CAEE961B8DF1191E1B8BAD6E3C001E35924117034D4E3512867188B4159223DC228169F393F806379A4280A314B8B3A7D6AA5F30F0EB4EB99ABD7D6667ABE86BCE9737F4984CC668DB71996BE77993D3FD7ECEAE008DF3904E78DE338FA9EB0459421B0E3F87C36FF9FC1AEE7E0C87BFC3DDB7E1F067523230441CB3BD34B69D2C295C25BBF08E06E314D940E76CDB77FC838C3FE85CBE0C9C3FACE8C4DC959C9FE98C75C88F4A3987D8079E962FC6BBB5C371566B9662AD6455955BE7BD70D1D8D050EA63024B3A90713B63B31C0E34DDF749594DCF59ECA2785D1445A5E6E2A84BB1EE2D9E78924C390ABAF667027D203BB23B3C35356E80FF0FFFE55F1417C266D672721F054161EFE7FB7BCF1A25BC');
INSERT INTO "blobs" VALUES('24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297',0,X'000000000000000000000000000024400000000000003E400000000000002440000000000000000000000000000034400000000000003E4000000000000034400000000000000000');
INSERT INTO "blobs" VALUES('a0708e81d0fd56b55229c7cb9e2479c10ce53efc9397807a8e0a4ae4403cf6b6',1,X'789C8552416EDB3010FC8AA17311D8B2E316BDD545819E83E45418044DAD6C42142990AB188EE1436F7D418B5EFA889E9CDFE829DD5D258E94430AE820CE0E77666779CC12205ABF4DD9C7C931F380FB102BFACF42033E7B37C94C48A81A88AAAA099E5D4D196B63046F0ECCFB7277C3B4D40014C4D911B69C0AAB88F69E3AAB5D6823B7FF2068D98253EEA5E3F46ABE58E62294ABADE08EE07C993F69E9B8095E35D11A10BAB406A4A6AAD40643145B73466D42ED0DB05806096DAD110A7687B1359522008677F26BBEA4790CDF3AC73C623C04CF42D9DDEDE77E306751857B88C93E70A1D42EC1A5B039A8D201E0A01035DAE06972C24818FA21E2419A0C789B08BA4A2FE27BDC2B0A01062970E544A55DBB61E2B763660BF6F6959DED822B385FDED0259984C154FD326BEB7893F3D369CDAE00B57510477D3E711F5D14119284D69D7F76E7DFF2FDEA1E7F74E7BFDDE3F7EEFC673263A20FD867BBD2A69A6C29DC4C76E12C0DC629B281C69AAA6DF840C69F75566F13D7CF2B1A99BB95E7A71B6D2CF2A5993C87D07A9E965F8CB3B5C57E56A3B7626DC6AA59AAAC73D28BC68692525F8B461343D11A1CA9484A3C1CBDDFF115025B4F02B20D1CCBF4998658BC0A743A7D2F8FC6225CF22D6DACE5606A09ECC9C5507C10CD627054A23F525E9C06B1BE525B0DD556B4EFFFABE56FABE534E7E91F60244DA7');
INSERT INTO "blobs" VALUES('3119cea460955feb723c9f94a526b266cc47f024dc96bfb202c809af889d0826',1,X'789C8552BD6EDB30107E15837311D8B2EB16DDEAA240E722990A83A0A9934D882205F214C3093C74EB13B4E8D287E8E4BC8D1EA577E7C49132A48006F1BBE37D3FC77B9501D1856D561F26F72A00EE63AAE95FC516827A33513666D42D245D3704CFAEA68C752941B007EEFB7CF395DB720B5052CF8EB0E554BACAE46E69B2DEC52EF1F8F782561D78ED9F274EAFE68B65214485DE0AEE092E96C52397499B18749B9C056997D180345457C6624C226BCEA8CB688205265390D13506A16475983A5B6B026078A778CB970CDB089DF7DC471D77313091BAB9FE7436E61DEA780B29BB3B2E54C667B81436075D79001C1492411703391F60E4221D64CA00DC2430757E66DFE35E530A3088812B472AEDBA0D377EBB57AE64715F58DA2EFA9203E6155DA2C9186D7DDE66E33CAF727E3CAE5916A0711ED268CE479E63CA324196D4FAD3CFFEF45BBE5FFDC38FFEF4B77FF8DE9FFE4C66DC18229EC35D195B4FB694AE92657847C6384616D03A5B772D1F48F813CFEAF5C6F5D38E46E2AEE5FD99D658877C6926EF217681DDF293F1AE7178F66ACD56A4CD9855E5DA792FB3C8365494FA5A38DA14CBCEE28845526273F480C75708EC0211C836704C73CE34A6F245A0D3E93B79350EE1926FE5522307DB48608F2A86E483681683A316FE11F3E23888F505DB6AC8B6A27DFF9FAD789DAD209FC77F9EFC4DF2');
INSERT INTO "blobs" VALUES('985b6db69aafeb8212f59d23d50f6e8cf339fad08d592d525be3407622481a34',0,X'000000000000000000000000000059400000000000C0724000000000000024400000000000005940000000000000000000000000000069400000000000805B400000000000C0724000000000000069400000000000000000000000000060734000000000000024400000000000805B4000000000006073400000000000000000');
INSERT INTO "blobs" VALUES('b9d8a85d419f15c231f0caee961d841eda35dd57f8080c2b4ecd8c83cdfdb38e',1,X'789C8552D14EC3300CFC15946734750526C41B207E006D4F084559EAB2A8595239EE4699F8776C0F462721F1D69ECFE73B3B07538028A4B762EE2E0E2601ED3376FC6D720FC95C5E189F0BD91ED0765B86E7B34AB00111921F85F7B47A165AE9011AE66C185B54CA6A30EC58D96EF280227FAB683B40B4F157B19A5D5D2F6A1D54DB37C523C3F5A2FE9EE5709D93ED317850BA4A03B1A86D9DA78C6AEB4AD050C8250F32CC40A1B075048DB8231C7C671980694F7D234D4E62A42146E131E32327196456CBC763B018C8E61D60091F52685D2C702AAC47DB46009A14D051C889934F304E81A3AA30C86E045B23B8AEFC0EDFD3DEF21260B205A97C726933AC85F87230A1116FF7EA8CB2975349F44D8E8DEC5AAE75DC12B7FDB01FA6ECEA3FF6E3947DF337FB556202B91001CF8CBD1BBD4E0C9C74FC9ED607DF0DBDFC689FDEE2AC69A9EFCCF5CE0792A6B9DE3D0F49C6CDD58D43B2BC84631A95892EC1998A3EC316F3F61482F26957DBDCE851912D9FBD6ACA49CF3D97549F5FF793EDC0');
INSERT INTO "blobs" VALUES('02214b963904d485badf28204444fa2e381de16e5132e0507c657ad1450dc744',1,X'789C8553D14EE3400CFC15B4CF074A0294D3BDDDA1FB01044FE8B4DA260E5D65BB8EBC0EA554FCFBD90E94F484746FCD783C1E8FB707578039E6A7E27E9C1D5C06DE210DF2DBE108D97D3B732D16F623901FB602D71795621311E476AFBCDF0F774A2B2340279C8D60ABCA581DC56751F61B9C48E5BF1BDA4F907CFA54AC2E2EAF568D0D6AFC93E149E066D5BCCF0AB4C6EC478A2D18DDA48145D4F7A16524B375A9682C1C720B3ACC41E1B80D0C9DBA639ADAC10B00CB9EE65A9B82AE91A79494278C57CC3AC83DDCDFCE8BA5C81E9F814A7CD5421F52816361BDF77D02E045810247CCB2F902932D686F2A028A1BC5D60461289FC377BCF312022C52D0CA9B9436D35A898F07173BF5F6D39C31B67A2A5D7D83A9D3ACF55A734AD2F6C1FEB56457FF63DF2ED9D75FB3FFE89AC02126A013632FCEAE93A26CBA7F9F36C6769846FDB03EBBC549D3BDBDB3308636B236D576779CB28EABCD4D20F612C2BC8DC92075FFCC46331E19BE32A28BA4204FB90B33A1A99A9BF3AA3EAF9B592F850C2772F6AC7BC2ED3114C663F65BEC4C852482937F0963B6E7536B4A6F7F01B5FC03BC');
INSERT INTO "blobs" VALUES('1abb68b65686dc3db7a84ffea97b3308bb3456f135c67e0d6cba883ce418732c',1,X'789C8552D16EC2300CFC1594E7099532D0B4B70DED0726789A5094A62E8D1A922A716005F1EFB3031B9D34696FCDF9ECBBB37B1611108DDB45F13C390B0778F4A1A36FE17B70E26122B48F287B08B2DB133C9B168CA510C0E981796F9B77A6C51EA0264E4BD8B2C8AC3A98034D96AD4F81C73F65B44960A5BD4F2CA6F3C76599854AB9CBB825B85C96372D152AEF641F8C864CCFA30169A86C94461FB2AD39A326A2721A584C4044B3570835BBC39074270980714FB9E026C5315CB29679C43879C74262B35E5D835983D21F204473E242A36C849F4235C8C602E0A810141AEF28F908A31461C8530824378C55015417EFE2473C4A5A028CB6C0950B95DA5431F1E32C4CCDDE5EB233F49A4FC5D15B6F6BDE355FEBBA256AFB66BF8ED9C57FECD598BDF89BBDE59880CA5808BF8C7D8A7C1D6B28E97053EB8DEE52CF8FDC976FF1AB699DFF33D52B6D909B66F9EE3E39969B65372AA0A4255CD35CB6972F75E9D5C5');
INSERT INTO "blobs" VALUES('3986fb495bf0b502b315e64edb98664907870d916fc88e5bdf92f8d1ca88d65a',1,X'789C85525D4FC3300CFC2B28CF30B51D0CC41B20FE00624F084559EAB1A85952392E639BF6DFB13D3E0A42E2AD3D9F7D7776F6A60051482FC55C9FEC4D02DA64ECF8DBE41E92393D313E17B23DA0EDD60CD7934AB0011192DF0AEF7EFE20B4D203B4CC593136AB94D56278E5C976950794F1578A2E0788367E4FAC26D3F359A3428D7D513C32DCCC9A0F2D878B9C6C8FC183D27534100FB54BE729A3DA9A0A1A0AB9E441C40C140A6B47D08A3BC2C177960118F73417D2E424461A62141E3376398990993FDE1D83C54036BF0296B093C2D2C5025F85C5D62E23008D0AE828E4C4C94718A7C0AD4E6190DD08B640705DF916DFD0C6F21260B405A91CB8B41A16427CDA9BD08AB71B7546D9CBA924C52AC756762DD73A6E89DB3ED9B76376F51FFB6ECC9EFECD7E9698402E44C01FC6DE8C5E27064EBAFD50EB83EF865E7EB44F6FF1A3E951DF99EB9D0F244DB5DE3D0F49E46A75E3902C2FE1985DC7646C7F6967351E08FE32224B8A8E9F72EB8E84A66A2ECFAAFAAC6E78DEE11DC0B2EBB1');
CREATE TABLE closing_times (
	network_id TEXT NOT NULL, 
	time_min INTEGER NOT NULL, 
	set_at DATETIME NOT NULL, 
	CONSTRAINT pk_closing_times PRIMARY KEY (network_id), 
	CONSTRAINT fk_closing_times_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "closing_times" VALUES('carried',1380,'2027-01-02 13:40:10.121283');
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
INSERT INTO "closures" VALUES('c49f8fe9ad0761cd','north','007','2027-04-13','2027-04-15','[0, 1, 2, 3, 4, 5, 6]','สงกรานต์','operator','2027-01-02 13:40:11.702549');
INSERT INTO "closures" VALUES('836bbefd54546d73','north',NULL,'2027-05-01',NULL,'[6]',NULL,'operator','2027-01-02 13:40:11.702552');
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
	batch_id INTEGER NOT NULL, late_since DATE, ordered_for DATE, 
	CONSTRAINT pk_current_orders PRIMARY KEY (network_id, firm, order_id)
);
INSERT INTO "current_orders" VALUES('grocer','Acme','007','007',2,'2027-01-15','A','milk','{"id":"007","site":"A","firm":"Acme","product":"milk","delivery":4,"delivery_units":{"cages":4}}',2,NULL,NULL);
INSERT INTO "current_orders" VALUES('grocer','Beta','007','007',1,'2027-01-15','B','milk','{"id":"007","site":"B","firm":"Beta","product":"milk","delivery":2,"delivery_units":{"cages":2}}',1,NULL,NULL);
INSERT INTO "current_orders" VALUES('grocer','Beta','008','008',2,'2027-01-15','A',NULL,NULL,2,NULL,NULL);
INSERT INTO "current_orders" VALUES('carried','','late 2027-01-15 007','late 2027-01-15 007',1,'2027-01-16','007',NULL,'{"id":"late 2027-01-15 007","site":"007","delivery":2}',3,'2027-01-15',NULL);
INSERT INTO "current_orders" VALUES('carried','','late 2027-01-15 R1','late 2027-01-15 R1',1,'2027-01-16','R1',NULL,'{"id":"late 2027-01-15 R1","site":"R1","delivery":10}',3,'2027-01-15',NULL);
INSERT INTO "current_orders" VALUES('weekly','','o','o',2,'2027-01-12','x',NULL,'{"id":"o","site":"x","delivery":5,"last_date":"2027-01-12"}',5,NULL,'2027-01-11');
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
INSERT INTO "cutoff_runs" VALUES('line','2027-01-18 08:30:00.000000','2027-01-19','2027-01-18 08:30:00.000000','published','a34dce9420f5a8fa',NULL);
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
CREATE TABLE day_closings (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	plan_id TEXT NOT NULL, 
	results TEXT NOT NULL, 
	recorded JSON, 
	closed_by TEXT NOT NULL, 
	closed_at DATETIME NOT NULL, 
	reopened_at DATETIME, 
	CONSTRAINT pk_day_closings PRIMARY KEY (id), 
	CONSTRAINT fk_day_closings_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_day_closings_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "day_closings" VALUES(1,'carried','2027-01-15','8aae16a11ece68b3','[["site","order","firm","product","state","asked_delivery_kg","asked_pickup_kg","delivered_kg","picked_up_kg","by_hub","served_min","missed_window","inferred","late_since","moved_to","moved_as"],["R1",null,null,null,"failed",10000,0,0,0,[],null,false,false,null,"2027-01-16","late 2027-01-15 R1"],["007",null,null,null,"failed",2000,0,0,0,[],null,false,false,null,"2027-01-16","late 2027-01-15 007"]]','[["R1", null, 10000, 0], ["007", null, 2000, 0]]','operator','2027-01-02 13:40:10.139032',NULL);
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
INSERT INTO "drafts" VALUES('d2ecca04768af47b',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('0c82b42ca32c79a6','f889d27300940e15',1,1,'{"locked": ["1"], "trucks_out": {"E": 1}, "hubs_out": ["H3"], "margin_percent": 0.0, "note": "Moved B from route 2 to route 1, stop 1. Locked route 1. Took truck E out for the day. Took hub H3 out for the day.", "breaches": [], "outage_change": [{"trucks_out": {}, "hubs_out": []}, {"trucks_out": {"E": 1}, "hubs_out": ["H3"]}]}');
INSERT INTO "drafts" VALUES('a34dce9420f5a8fa',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 10.0, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('76ad0fff39c84c88',NULL,0,1,'{"locked": [], "trucks_out": {"T": 1}, "hubs_out": [], "margin_percent": 0.0, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('479540f32aa85d0e',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 0.0, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('ad508e152a38ad21',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 0.0, "note": null, "breaches": []}');
INSERT INTO "drafts" VALUES('caef5c797c5ffa44',NULL,0,1,'{"locked": [], "trucks_out": {}, "hubs_out": [], "margin_percent": 0.0, "note": null, "breaches": []}');
CREATE TABLE driver_links (
	id TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	truck TEXT NOT NULL, 
	vehicle_number BIGINT NOT NULL, 
	token TEXT, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_driver_links PRIMARY KEY (id), 
	CONSTRAINT fk_driver_links_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT uq_driver_links_network_id_date_truck_vehicle_number UNIQUE (network_id, date, truck, vehicle_number), 
	CONSTRAINT uq_driver_links_token UNIQUE (token)
);
INSERT INTO "driver_links" VALUES('link-944d995b8e6bd864','grocer','2027-01-15','T',1,'hr_oY4LuB_lRH_Vftur7or5dyhQ','2027-01-17 00:00:00.000000');
CREATE TABLE empty_runs (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	truck TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	destination TEXT NOT NULL, 
	trucks INTEGER NOT NULL, 
	CONSTRAINT pk_empty_runs PRIMARY KEY (network_id, date, truck, origin, destination), 
	CONSTRAINT fk_empty_runs_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "empty_runs" VALUES('weekly','2027-01-11','T','B','A',1);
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
INSERT INTO "events" VALUES(1,'grocer','2027-01-15','{"kind": "departed", "time": "00:00", "route": "1"}','147a482f1c2301fe','T',1,'[]','operator','2027-01-02 13:40:09.647637',NULL,NULL);
INSERT INTO "events" VALUES(2,'carried','2027-01-15','{"kind": "failed", "time": "10:00", "route": "1", "site": "R1"}','8aae16a11ece68b3','T',1,'[["R1", null, null, null]]','operator','2027-01-02 13:40:10.116971',NULL,NULL);
INSERT INTO "events" VALUES(3,'carried','2027-01-15','{"kind": "failed", "time": "10:00", "route": "1", "site": "007"}','8aae16a11ece68b3','T',1,'[["007", null, null, null]]','operator','2027-01-02 13:40:10.116971',NULL,NULL);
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
INSERT INTO "fleet_positions" VALUES('line','2027-01-16','0c82b42ca32c79a6','[{"truck": "T", "hub": "H1", "drove": 1, "idle": 0}, {"truck": "T", "hub": "H2", "drove": 1, "idle": 0}, {"truck": "E", "hub": null, "drove": 0, "idle": 1}]','operator','2027-01-02 13:40:07.655618');
INSERT INTO "fleet_positions" VALUES('carried','2027-01-16','8aae16a11ece68b3','[{"truck": "T", "hub": "H1", "drove": 1, "idle": 0}]','operator','2027-01-02 13:40:10.143490');
INSERT INTO "fleet_positions" VALUES('weekly','2027-01-12','479540f32aa85d0e','[{"truck": "T", "hub": "A", "drove": 1, "idle": 0}]','operator','2027-01-02 13:40:11.658714');
INSERT INTO "fleet_positions" VALUES('weekly','2027-01-13','ad508e152a38ad21','[{"truck": "T", "hub": "A", "drove": 1, "idle": 0}]','operator','2027-01-02 13:40:11.666766');
CREATE TABLE forecast_batches (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT pk_forecast_batches PRIMARY KEY (id), 
	CONSTRAINT fk_forecast_batches_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "forecast_batches" VALUES(1,'grocer','operator','2027-01-02 13:40:09.141377');
INSERT INTO "forecast_batches" VALUES(2,'north','operator','2027-01-02 13:40:11.688294');
INSERT INTO "forecast_batches" VALUES(3,'north','operator','2027-01-02 13:40:11.692685');
INSERT INTO "forecast_batches" VALUES(4,'north','operator','2027-01-02 13:40:11.694740');
INSERT INTO "forecast_batches" VALUES(5,'north','operator','2027-01-02 13:40:11.696374');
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
INSERT INTO "history_blocks" VALUES('carried','007',11562,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFD0070000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF00000000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF','');
INSERT INTO "history_blocks" VALUES('carried','R1',11562,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF10270000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF00000000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF','');
INSERT INTO "history_blocks" VALUES('grocer','A',11558,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC4090000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF','milk');
INSERT INTO "history_blocks" VALUES('north','R1',11558,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFA5230000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF00000000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF','');
INSERT INTO "history_blocks" VALUES('north','R1',11560,X'FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF401F0000FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF','');
CREATE TABLE history_stamps (
	network_id TEXT NOT NULL, 
	stamp TEXT NOT NULL, predicts BOOLEAN, 
	CONSTRAINT pk_history_stamps PRIMARY KEY (network_id), 
	CONSTRAINT fk_history_stamps_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "history_stamps" VALUES('grocer','18f6f77b12adcec8dfbf3c81',1);
INSERT INTO "history_stamps" VALUES('carried','18f6f77b4dc30e6f625381e8',NULL);
INSERT INTO "history_stamps" VALUES('north','18f6f77baafc349dc05d8525',1);
CREATE TABLE installation_secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_installation_secrets PRIMARY KEY (name)
);
INSERT INTO "installation_secrets" VALUES('access lock','');
INSERT INTO "installation_secrets" VALUES('cookies','UsrVvNuQ-QYn4f09ic0apz8IOHjABCtfnBq7FEKH_gA');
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
INSERT INTO "jobs" VALUES('b5d798aba6621e60','line','compare','done',1,'e710d21b20584f81f6a3492d0ee35cb6','2027-01-02 13:40:02.583146',0,'{"phase": "annealing", "elapsed_s": 1.4316728259982483, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.009, 220.0, 0], [0.112, 200.0, 0], [1.033, 120.0, 0]], "step": "Plan 3 of 3: the open network"}',NULL,'operator','2027-01-02 13:40:00.923713','2027-01-02 13:40:00.958915','2027-01-02 13:40:02.876451','{"problem_id": 1, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 3}}',90.0,NULL);
INSERT INTO "jobs" VALUES('2cb3ce485663b9b3','line','frontier','done',1,'d0cfa6dc7df00ad3c8d997851b05b656','2027-01-02 13:40:04.907479',0,'{"phase": "annealing", "elapsed_s": 2.3915838280008757, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.007, 140.0, 0], [0.11, 120.0, 0]], "step": "Solve 5 of at most 10: the widest gap"}',NULL,'operator','2027-01-02 13:40:00.930796','2027-01-02 13:40:02.881709','2027-01-02 13:40:05.292570','{"problem_id": 2, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 10}}',300.0,NULL);
INSERT INTO "jobs" VALUES('4b89eadaa2de4cd8','line','scenario','done',1,'6f1a8c925b70766d66ec3c212c1304a3','2027-01-02 13:40:06.103399',0,'{"phase": "annealing", "elapsed_s": 0.9485262839989446, "fraction": 1.0, "best_cost": 100.0, "unserved_kg": 0, "lower_bound": 100.0, "history": [[0.022, 120.0, 0], [0.619, 100.0, 0]], "step": "Solving the scenario"}',NULL,'operator','2027-01-02 13:40:00.937184','2027-01-02 13:40:05.296656','2027-01-02 13:40:06.260433','{"problem_id": 3, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "most_solves": 2}}',60.0,NULL);
INSERT INTO "jobs" VALUES('3ed9fbe0db0deab5','line','replan','done',1,'f03c3c276cee62ccfd6d8d59d4eccacc','2027-01-02 13:40:06.666958',0,'{"phase": "annealing", "elapsed_s": 0.436256921999302, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.008, 140.0, 0]], "step": ""}',NULL,'operator','2027-01-02 13:40:00.947889','2027-01-02 13:40:06.264575','2027-01-02 13:40:06.709326','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('c853db1464226651','line','plan','done',1,'2a6db705d035734c741c87539b896a97','2027-01-02 13:40:07.116502',0,'{"phase": "annealing", "elapsed_s": 0.44028084100136766, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.008, 140.0, 0], [0.111, 120.0, 0]], "step": ""}',NULL,'operator','2027-01-02 13:40:00.948161','2027-01-02 13:40:06.714227','2027-01-02 13:40:07.159204','{"problem_id": 4, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('9e6382fbd80e552d','line','plan','done',1,'a15e680b37be446402ac93b85463da43','2027-01-02 13:40:07.567158',0,'{"phase": "annealing", "elapsed_s": 0.45591426999817486, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.009, 140.0, 0], [0.112, 120.0, 0]], "step": ""}',NULL,'operator','2027-01-02 13:40:00.955326','2027-01-02 13:40:07.163343','2027-01-02 13:40:07.623684','{"problem_id": 5, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('5e91a1525b975f67','line','replan','done',1,'f0745077623472513b8e8cefe91bd59f','2027-01-02 13:40:08.085123',0,'{"phase": "annealing", "elapsed_s": 0.46117915400100173, "fraction": 1.0, "best_cost": 140.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.008, 140.0, 0]], "step": ""}',NULL,'daily cut-off','2027-01-02 13:40:07.675348','2027-01-02 13:40:07.679835','2027-01-02 13:40:08.147721','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('4a34670ddeafa2c1','line','plan','done',1,'63abc5c20d14079287eff8ef93d17dab','2027-01-02 13:40:08.558785',0,'{"phase": "annealing", "elapsed_s": 0.4652665609974065, "fraction": 1.0, "best_cost": 120.0, "unserved_kg": 0, "lower_bound": 120.0, "history": [[0.008, 140.0, 0], [0.112, 120.0, 0]], "step": ""}',NULL,'daily cut-off','2027-01-02 13:40:07.675590','2027-01-02 13:40:08.151810','2027-01-02 13:40:08.621309','{"problem_id": 6, "options": {"method": "mip", "time_limit_s": 60.0, "seed": 0}}',60.0,NULL);
INSERT INTO "jobs" VALUES('aba20a9bd745c331','town','plan','done',1,'4577699499535fd0345775ec50bd927d','2027-01-02 13:40:09.054955',0,'{"phase": "drawing", "elapsed_s": 0.4277112710005895, "fraction": 1.0, "best_cost": 0.117713, "unserved_kg": 0, "lower_bound": 0.117713, "history": [[0.006, 0.117713, 0]], "step": ""}',NULL,'operator','2027-01-02 13:40:08.646668','2027-01-02 13:40:08.649738','2027-01-02 13:40:09.101038','{"problem_id": 7, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('7f1664e257c78f8d','grocer','plan','done',1,'b930a74a35df0d30ac1bed9c6a964a81','2027-01-02 13:40:09.586904',0,'{"phase": "annealing", "elapsed_s": 0.43815680000261636, "fraction": 1.0, "best_cost": 60.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.102, 60.0, 0]], "step": ""}',NULL,'operator','2027-01-02 13:40:09.179998','2027-01-02 13:40:09.183100','2027-01-02 13:40:09.625901','{"problem_id": 8, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('ed9ebf8b29d622b6','grocer','plan_from_now','done',1,'ac24c744aa3a51059b1fa163c41615ae','2027-01-02 13:40:09.662355',0,'{"phase": "searching", "elapsed_s": 0.0, "fraction": 1.0, "best_cost": null, "unserved_kg": null, "lower_bound": null, "history": [], "step": ""}',NULL,'operator','2027-01-02 13:40:09.659145','2027-01-02 13:40:09.662355','2027-01-02 13:40:09.670988','{"problem_id": 9, "options": {"time_limit_s": 30.0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('5df650437b0de600','carried','plan','done',1,'a9e63455c2f2d2ce20a42189ecb1dd6f','2027-01-02 13:40:10.099051',0,'{"phase": "annealing", "elapsed_s": 0.40452380799979437, "fraction": 1.0, "best_cost": 9.181724694644766, "unserved_kg": 0, "lower_bound": 9.181724694644766, "history": [[0.007, 9.181724694644766, 0]], "step": ""}',NULL,'operator','2027-01-02 13:40:09.693736','2027-01-02 13:40:09.696479','2027-01-02 13:40:10.105310','{"problem_id": 10, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('0d690ab86f39eeec','weekly','week','done',1,'90f8d62b88d67d33fec1fc21d91966ef','2027-01-02 13:40:11.384427',0,'{"phase": "annealing", "elapsed_s": 1.4493432410017704, "fraction": 1.0, "best_cost": 122.0, "unserved_kg": 0, "lower_bound": null, "history": [[0.026, 0.0, 5000], [1.449, 122.0, 0]], "step": "Trying other carbon prices"}',NULL,'operator','2027-01-02 13:40:10.173373','2027-01-02 13:40:10.177696','2027-01-02 13:40:11.635580','{"problem_id": 11, "options": {"method": "auto", "time_limit_s": 60.0, "seed": 0}}',69.0,NULL);
INSERT INTO "jobs" VALUES('1f74eb3b643b4fc9','north','plan','done',1,'ac440abbfe9f20cfd9f2696b857d1f27','2027-01-02 13:40:12.227458',0,'{"phase": "annealing", "elapsed_s": 0.4443648420019599, "fraction": 1.0, "best_cost": 9.181724694644766, "unserved_kg": 0, "lower_bound": 9.181724694644766, "history": [[0.007, 9.181724694644766, 0]], "step": ""}',NULL,'operator','2027-01-02 13:40:11.821316','2027-01-02 13:40:11.824915','2027-01-02 13:40:12.273646','{"problem_id": 14, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('970217a3f53f4fd5','north','plan','cancelled',0,NULL,NULL,0,NULL,NULL,'operator','2027-01-02 13:40:12.289294',NULL,'2027-01-02 13:40:12.291495','{"problem_id": 15, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0}}',30.0,NULL);
INSERT INTO "jobs" VALUES('c768c1e8f6b0eb3f','north','replan','queued',0,NULL,NULL,0,NULL,NULL,'operator','2027-01-02 13:40:12.297081',NULL,NULL,'{"problem_id": 16, "options": {"method": "mip", "time_limit_s": 30.0, "seed": 0, "fewest_changes": false}}',30.0,NULL);
CREATE TABLE ledgers (
	plan_id TEXT NOT NULL, 
	layout INTEGER NOT NULL, 
	document TEXT NOT NULL, 
	CONSTRAINT pk_ledgers PRIMARY KEY (plan_id), 
	CONSTRAINT fk_ledgers_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id) ON DELETE CASCADE
);
INSERT INTO "ledgers" VALUES('f889d27300940e15',6,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["wtw_co2e_g_per_l",3459.72,null,null],["carbon_price",0.0,null,null]],[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000,0,0,0,14400,2,740000,143730,0,null],[],["diesel_ratio"],[["H1",null,[12000,0,108890,120000,15000,0,3,0,0,2,740000000,1200000000,0,0,0,14400,2,740000,143730,0,null]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,null]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,null]]],[["A",null,[2000,0,18150,20000,5000,0,1,0,0,0,0,0,0,0,0,0,0,50000,23960,0,null]],["B",null,[870,0,7890,8700,3000,0,1,0,0,0,0,0,0,0,0,0,0,60000,10410,0,null]],["C",null,[9130,0,82850,91300,7000,0,1,0,0,0,0,0,0,0,0,0,0,630000,109360,0,null]]]]
[]');
INSERT INTO "ledgers" VALUES('0c82b42ca32c79a6',6,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["wtw_co2e_g_per_l",3459.72,null,null],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000,0,0,0,16812,2,740000,167690,0,null],[],["diesel_ratio"],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,840000000,1400000000,0,0,0,16812,2,740000,167690,0,null]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,null]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,null]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0,0,0,0,0,0,50000,21780,0,null]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0,0,0,0,0,0,60000,26130,0,null]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0,0,0,0,0,0,630000,119780,0,null]]]]
[]');
INSERT INTO "ledgers" VALUES('a34dce9420f5a8fa',6,'["THB","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["wtw_co2e_g_per_l",3459.72,null,null],["carbon_price",0.0,null,null]],[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000,0,0,0,16812,2,740000,167690,0,null],[],["diesel_ratio"],[["H1",null,[14000,0,127030,140000,15000,0,3,0,0,2,740000000,1400000000,0,0,0,16812,2,740000,167690,0,null]],["H2",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,null]],["H3",null,[0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,null]]],[["A",null,[1818,0,16500,18200,5000,0,1,0,0,0,0,0,0,0,0,0,0,50000,21780,0,null]],["B",null,[2182,0,19790,21800,3000,0,1,0,0,0,0,0,0,0,0,0,0,60000,26130,0,null]],["C",null,[10000,0,90740,100000,7000,0,1,0,0,0,0,0,0,0,0,0,0,630000,119780,0,null]]]]
[]');
INSERT INTO "ledgers" VALUES('6be44a5978c769a2',6,'["EUR","osrm",[["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["wtw_co2e_g_per_l",3459.72,null,null],["carbon_price",0.0,null,null]],[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000,0,0,0,432,1,2997,2660,0,null],[],["diesel_ratio"],[["H",null,[12,0,2020,2200,3000,0,1,0,0,1,2997000,22210000,0,0,0,432,1,2997,2660,0,null]]],[["A",null,[12,0,2020,2200,3000,0,1,0,0,0,0,0,0,0,0,0,0,2997,2660,0,null]]]]
[]');
INSERT INTO "ledgers" VALUES('147a482f1c2301fe',6,'["EUR","table",[["cost_per_km",1.0,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["wtw_co2e_g_per_l",3459.72,null,null],["carbon_price",0.0,null,null]],[6000,0,54440,60000,3000,0,2,3000,0,1,50000000,600000000,0,0,0,3600,1,50000,71870,0,null],[["Acme","A",[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0,0,0,0,20000,28750,0,null]],["Beta","B",[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0,0,0,0,30000,43120,0,null]]],["units","diesel_ratio"],[["H",null,[6000,0,54440,60000,3000,0,2,0,0,1,50000000,600000000,0,0,0,3600,1,50000,71870,0,null]]],[["A",null,[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0,0,0,0,20000,28750,0,null]],["B",null,[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0,0,0,0,30000,43120,0,null]]]]
[[[2400,0,21780,24000,2000,0,1,2000,0,0,0,0,0,0,0,0,0,20000,28750,0,null],"A","007","Acme","milk",null,{"cages":2},{},{"cages":2}],[[3600,0,32660,36000,1000,0,1,1000,0,0,0,0,0,0,0,0,0,30000,43120,0,null],"B","007","Beta","milk",null,{"cages":1},{},{"cages":1}]]');
INSERT INTO "ledgers" VALUES('8aae16a11ece68b3',6,'["EUR","estimated",[["detour_factor",1.3,null,null],["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["wtw_co2e_g_per_l",3459.72,null,null],["carbon_price",0.0,null,null]],[918,0,157200,173200,12000,0,2,0,0,1,485570000,6929600000,0,0,0,10404,1,473570,207500,0,null],[],["diesel_ratio"],[["H1",null,[918,0,157200,173200,12000,0,2,0,0,1,485570000,6929600000,0,0,0,10404,1,473570,207500,0,null]]],[["R1",null,[594,0,101690,112000,10000,0,1,0,0,0,0,0,0,0,0,0,0,306330,134220,0,null]],["007",null,[324,0,55510,61200,2000,0,1,0,0,0,0,0,0,0,0,0,0,167240,73280,0,null]]]]
[]');
INSERT INTO "ledgers" VALUES('3272e8ef37d3934a',6,'["EUR","estimated",[["detour_factor",1.3,null,null],["cost_per_km",0.053,"T","T"],["co2_g_per_km",907.3902,"T","T"],["fuel_l_per_km",0.3462,"T","T"],["co2_g_per_l",2621.0,"T","T"],["wtw_co2e_g_per_l",3459.72,null,null],["carbon_price",0.0,null,null]],[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000,0,0,0,10404,1,672684,207500,0,null],[],["diesel_ratio"],[["H1",null,[918,0,157200,173200,14500,4000,2,0,0,1,1132580500,6929600000,0,0,0,10404,1,672684,207500,0,null]]],[["R1",null,[690,0,118120,130100,12500,4000,1,0,0,0,0,0,0,0,0,0,0,505444,155910,0,null]],["007",null,[228,0,39080,43100,2000,0,1,0,0,0,0,0,0,0,0,0,0,167240,51590,0,null]]]]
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
INSERT INTO "network_versions" VALUES('line',1,'{"settings": {"network": "open", "cost_per_km": 1.0, "currency": "THB", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "Asia/Bangkok", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 0.0, "lon": 0.0, "stock": 50, "holding_cost": 0.0}, {"id": "H2", "lat": 0.0, "lon": 1.0, "stock": 0, "holding_cost": 0.0}, {"id": "H3", "lat": 0.0, "lon": 3.0, "stock": 0, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.1, "delivery": 5, "pickup": 0}, {"id": "B", "lat": 0.0, "lon": 0.2, "delivery": 3, "pickup": 0}, {"id": "C", "lat": 0.0, "lon": 0.9, "delivery": 7, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 2}, {"id": "E", "capacity": 10, "count": 1, "co2_g_per_km": 0.0, "cost_per_km": 2.0}]}','operator','2027-01-02 13:40:00.894932',NULL);
INSERT INTO "network_versions" VALUES('line',2,'{"blobs": ["7fe48d235a83a245f38f7b113ffaa788bd2ec5fdbcd6bada2e44bbd26be4c921"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}','operator','2027-01-02 13:40:00.904558',NULL);
INSERT INTO "network_versions" VALUES('town',1,'{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}','operator','2027-01-02 13:40:08.640622',NULL);
INSERT INTO "network_versions" VALUES('grocer',1,'{"blobs": ["0bc251686e1d161a5f8b412cf2e23685182ea299e606dd920359da3fda082327"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}','operator','2027-01-02 13:40:09.120174',NULL);
INSERT INTO "network_versions" VALUES('carried',1,'{"name": "ล้านนา", "settings": {"network": "closed", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": true, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2027-01-02 13:40:09.679821',NULL);
INSERT INTO "network_versions" VALUES('weekly',1,'{"blobs": ["b9d8a85d419f15c231f0caee961d841eda35dd57f8080c2b4ecd8c83cdfdb38e"], "arrays": {"distances_km": ["985b6db69aafeb8212f59d23d50f6e8cf339fad08d592d525be3407622481a34"]}}','operator','2027-01-02 13:40:10.154798',NULL);
INSERT INTO "network_versions" VALUES('north',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2027-01-02 13:40:11.678838',NULL);
INSERT INTO "network_versions" VALUES('former',1,'{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}','operator','2027-01-02 13:40:12.300456',NULL);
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
INSERT INTO "networks" VALUES('line',2,NULL,'Asia/Bangkok',3,3,'2027-01-02 13:40:00.902423',NULL,NULL);
INSERT INTO "networks" VALUES('town',1,NULL,'UTC',1,1,'2027-01-02 13:40:08.640047',NULL,NULL);
INSERT INTO "networks" VALUES('grocer',1,NULL,'UTC',1,2,'2027-01-02 13:40:09.119011',NULL,NULL);
INSERT INTO "networks" VALUES('carried',1,'ล้านนา','UTC',1,2,'2027-01-02 13:40:09.679233',NULL,NULL);
INSERT INTO "networks" VALUES('weekly',1,NULL,'UTC',3,1,'2027-01-02 13:40:10.153726',NULL,NULL);
INSERT INTO "networks" VALUES('north',1,'ล้านนา','UTC',1,2,'2027-01-02 13:40:11.678101',NULL,NULL);
INSERT INTO "networks" VALUES('former',1,'ล้านนา','UTC',1,2,'2027-01-02 13:40:12.299831','2027-01-02 13:40:12.301937',NULL);
CREATE TABLE order_batches (
	id INTEGER NOT NULL, 
	network_id TEXT NOT NULL, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT pk_order_batches PRIMARY KEY (id), 
	CONSTRAINT fk_order_batches_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "order_batches" VALUES(1,'grocer','operator','2027-01-02 13:40:09.130871');
INSERT INTO "order_batches" VALUES(2,'grocer','operator','2027-01-02 13:40:09.138460');
INSERT INTO "order_batches" VALUES(3,'carried','operator','2027-01-02 13:40:10.133817');
INSERT INTO "order_batches" VALUES(4,'weekly','operator','2027-01-02 13:40:10.158941');
INSERT INTO "order_batches" VALUES(5,'weekly','operator','2027-01-02 13:40:11.672940');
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
	moved_from DATE, late_since DATE, ordered_for DATE, 
	CONSTRAINT pk_order_revisions PRIMARY KEY (batch_id, firm, order_id), 
	CONSTRAINT fk_order_revisions_batch_id FOREIGN KEY(batch_id) REFERENCES order_batches (id)
);
INSERT INTO "order_revisions" VALUES(1,'Acme','007','grocer','007',1,'2027-01-15','A','milk','{"id":"007","site":"A","firm":"Acme","product":"milk","delivery":9,"delivery_units":{"cages":9}}',NULL,NULL,NULL);
INSERT INTO "order_revisions" VALUES(1,'Beta','007','grocer','007',1,'2027-01-15','B','milk','{"id":"007","site":"B","firm":"Beta","product":"milk","delivery":2,"delivery_units":{"cages":2}}',NULL,NULL,NULL);
INSERT INTO "order_revisions" VALUES(1,'Beta','008','grocer','008',1,'2027-01-15','A','milk','{"id":"008","site":"A","firm":"Beta","product":"milk","delivery":1,"delivery_units":{"cages":1}}',NULL,NULL,NULL);
INSERT INTO "order_revisions" VALUES(2,'Acme','007','grocer','007',2,'2027-01-15','A','milk','{"id":"007","site":"A","firm":"Acme","product":"milk","delivery":4,"delivery_units":{"cages":4}}',NULL,NULL,NULL);
INSERT INTO "order_revisions" VALUES(2,'Beta','008','grocer','008',2,'2027-01-15','A',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "order_revisions" VALUES(3,'','late 2027-01-15 R1','carried','late 2027-01-15 R1',1,'2027-01-16','R1',NULL,'{"id":"late 2027-01-15 R1","site":"R1","delivery":10}','2027-01-15','2027-01-15',NULL);
INSERT INTO "order_revisions" VALUES(3,'','late 2027-01-15 007','carried','late 2027-01-15 007',1,'2027-01-16','007',NULL,'{"id":"late 2027-01-15 007","site":"007","delivery":2}','2027-01-15','2027-01-15',NULL);
INSERT INTO "order_revisions" VALUES(4,'','o','weekly','o',1,'2027-01-11','x',NULL,'{"id":"o","site":"x","delivery":5,"last_date":"2027-01-12"}',NULL,NULL,NULL);
INSERT INTO "order_revisions" VALUES(5,'','o','weekly','o',2,'2027-01-12','x',NULL,'{"id":"o","site":"x","delivery":5,"last_date":"2027-01-12"}','2027-01-11',NULL,'2027-01-11');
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
INSERT INTO "plans" VALUES(1,'11af908719d69220','line','2027-01-18',4,'c853db1464226651','',NULL,'operator','2027-01-02 13:40:00.948902',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.44}',NULL);
INSERT INTO "plans" VALUES(2,'d2ecca04768af47b','line','2027-01-18',4,'3ed9fbe0db0deab5','',NULL,'operator','2027-01-02 13:40:00.949288',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 80.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 0.436}',NULL);
INSERT INTO "plans" VALUES(3,'f889d27300940e15','line','2027-01-15',5,'9e6382fbd80e552d','',NULL,'operator','2027-01-02 13:40:00.955723',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.456}',NULL);
INSERT INTO "plans" VALUES(4,'0c82b42ca32c79a6','line','2027-01-15',5,NULL,'','f889d27300940e15','operator','2027-01-02 13:40:07.642673',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "The solver''s plan was changed by hand.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 5, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "A", "delivery": 5, "pickup": 0, "arrival": "01:00", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 80.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "out_for_the_day", "site": "H3", "message": "Hub H3 is out for the day."}, {"code": "out_for_the_day", "site": null, "message": "Truck E is out for the day."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 0.456}',NULL);
INSERT INTO "plans" VALUES(5,'be234ba2059832aa','line','2027-01-19',6,'4a34670ddeafa2c1','',NULL,'daily cut-off','2027-01-02 13:40:07.675957',120.0,'THB',120.0,1.08886824000000018489e+02,2,0,'{"status": "optimal", "method": "mip", "method_reason": "With 3 stops to plan, all 10 routes fit in the exact model.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "00:40", "distance_km": 20.0, "driving_minutes": 40.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 10, "pickup": 0, "stops": [{"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 7, "leg_km": 20.0, "order": null, "firm": null, "product": null}, {"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 70.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 40.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 120.0, "co2_kg": 108.886824, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": 120.0, "solve_seconds": 0.465}',NULL);
INSERT INTO "plans" VALUES(6,'a34dce9420f5a8fa','line','2027-01-19',6,'5e91a1525b975f67','',NULL,'daily cut-off','2027-01-02 13:40:07.676199',140.0,'THB',140.0,1.27034628000000012089e+02,2,0,'{"status": "feasible", "method": "mip", "method_reason": "With 3 stops to plan, all 8 routes fit in the exact model. Orders were taken as 10% larger.", "currency": "THB", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "01:20", "distance_km": 40.0, "driving_minutes": 80.0, "transport_cost": 40.0, "co2_kg": 36.295608, "capacity": 10, "delivery": 8, "pickup": 0, "stops": [{"id": "A", "delivery": 5, "pickup": 0, "arrival": "00:20", "load_after": 3, "leg_km": 10.0, "order": null, "firm": null, "product": null}, {"id": "B", "delivery": 3, "pickup": 0, "arrival": "00:40", "load_after": 0, "leg_km": 10.0, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}, {"id": "2", "truck": "T", "start_hub": "H1", "end_hub": "H2", "departure": "00:00", "end": "03:20", "distance_km": 100.0, "driving_minutes": 200.0, "transport_cost": 100.0, "co2_kg": 90.73902, "capacity": 10, "delivery": 7, "pickup": 0, "stops": [{"id": "C", "delivery": 7, "pickup": 0, "arrival": "03:00", "load_after": 0, "leg_km": 90.0, "order": null, "firm": null, "product": null}], "vehicle": "T-2", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 80.0, "wage_cost": 0.0}, {"id": "T-2", "truck": "T", "start_minutes": 0.0, "duty_minutes": 200.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 50 t was used."}, {"code": "standing_figure", "site": "H2", "message": "H2 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "H3", "message": "H3 sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used."}, {"code": "standing_figure", "site": "B", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}, {"code": "standing_figure", "site": "C", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used."}, {"code": "margin", "site": null, "message": "It was planned with room and stock for orders 10% larger than those shown."}], "hubs": [{"id": "H1", "stock_before": 50, "shipped": 15, "stock_after": 35, "returns": 0, "holding_cost": 0.0, "trucks_out": 2, "trucks_in": 1}, {"id": "H2", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 1}, {"id": "H3", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 140.0, "transport_cost": 140.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 140.0, "co2_kg": 127.034628, "delivered": 15, "picked_up": 0, "unserved": 0, "trucks": 2}, "lower_bound": null, "solve_seconds": 0.461}',NULL);
INSERT INTO "plans" VALUES(7,'6be44a5978c769a2','town','2027-01-15',7,'aba20a9bd745c331','',NULL,'operator','2027-01-02 13:40:08.647107',0.117713,'EUR',2.221,2.0153136342,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 1 stop to plan, the one route fits in the exact model.", "currency": "EUR", "distances": {"source": "osrm", "fetched_at": "2027-01-02T13:40:08Z"}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "00:07", "distance_km": 2.221, "driving_minutes": 7.125, "transport_cost": 0.117713, "co2_kg": 2.015314, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 3, "pickup": 0, "arrival": "00:03", "load_after": 0, "leg_km": 0.999, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 7.125, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed."}, {"code": "standing_figure", "site": "A", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used."}], "hubs": [{"id": "H", "stock_before": null, "shipped": 3, "stock_after": null, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 2.221, "transport_cost": 0.117713, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 0.117713, "co2_kg": 2.015314, "delivered": 3, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 0.117713, "solve_seconds": 0.428}',NULL);
INSERT INTO "plans" VALUES(8,'147a482f1c2301fe','grocer','2027-01-15',8,'7f1664e257c78f8d','',NULL,'operator','2027-01-02 13:40:09.180593',60.0,'EUR',60.0,54.443412,1,3000,'{"status": "feasible", "method": "mip", "method_reason": "With 2 orders to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "01:00", "distance_km": 60.0, "driving_minutes": 60.0, "transport_cost": 60.0, "co2_kg": 54.443412, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 2, "pickup": 0, "arrival": "00:10", "load_after": 1, "leg_km": 10.0, "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}}, {"id": "B", "delivery": 1, "pickup": 0, "arrival": "00:30", "load_after": 0, "leg_km": 20.0, "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}}], "limits": {"cages": 10}, "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 60.0, "wage_cost": 0.0}], "unserved": [{"id": "A", "delivery": 2, "pickup": 0, "reason": "stock_short", "message": "It gets 2 t of its 4 t of milk (50%), as stock at H is rationed.", "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}, "rationed": true}, {"id": "B", "delivery": 1, "pickup": 0, "reason": "stock_short", "message": "It gets 1 t of its 2 t of milk (50%), as stock at H is rationed.", "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}, "rationed": true}], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; its standing 3 t was used."}, {"code": "rationed", "site": null, "message": "The stock of milk is rationed: 2 orders were cut, by 3 t in all."}], "hubs": [{"id": "H", "stock_before": 3, "shipped": 3, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1, "products": [{"product": "milk", "stock_before": 3, "shipped": 3, "stock_after": 0}]}], "totals": {"distance_km": 60.0, "transport_cost": 60.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 60.0, "co2_kg": 54.443412, "delivered": 3, "picked_up": 0, "unserved": 3, "trucks": 1}, "lower_bound": null, "solve_seconds": 0.438}',NULL);
INSERT INTO "plans" VALUES(9,'76ad0fff39c84c88','grocer','2027-01-15',9,'ed9ebf8b29d622b6','','147a482f1c2301fe','operator','2027-01-02 13:40:09.659602',60.0,'EUR',60.0,54.443412,1,3000,'{"status": "feasible", "method": "sa", "method_reason": "The day was planned from 00:01. What had happened was kept, and the rest was mended where it had to be.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H", "end_hub": "H", "departure": "00:00", "end": "01:00", "distance_km": 60.0, "driving_minutes": 60.0, "transport_cost": 60.0, "co2_kg": 54.443412, "capacity": 10, "delivery": 3, "pickup": 0, "stops": [{"id": "A", "delivery": 2, "pickup": 0, "arrival": "00:10", "load_after": 1, "leg_km": 10.0, "order": "007", "firm": "Acme", "product": "milk", "delivery_units": {"cages": 2}}, {"id": "B", "delivery": 1, "pickup": 0, "arrival": "00:30", "load_after": 0, "leg_km": 20.0, "order": "007", "firm": "Beta", "product": "milk", "delivery_units": {"cages": 1}}], "limits": {"cages": 10}, "vehicle": "T-1", "breaks": [], "held_until_minutes": null, "state": "under_way"}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 60.0, "wage_cost": 0.0}], "unserved": [{"id": "A", "delivery": 2, "pickup": 0, "reason": "stock_short", "message": "It needs 2 t of milk; the most left at a hub that could serve it is 0 t.", "order": "007", "firm": "Acme", "product": "milk", "part": 2, "delivery_units": {"cages": 2}}, {"id": "B", "delivery": 1, "pickup": 0, "reason": "stock_short", "message": "It needs 1 t of milk; the most left at a hub that could serve it is 0 t.", "order": "007", "firm": "Beta", "product": "milk", "part": 2, "delivery_units": {"cages": 1}}], "warnings": [{"code": "standing_figure", "site": "H", "message": "H sent no stock for this day; its standing 3 t was used."}, {"code": "out_for_the_day", "site": null, "message": "Truck T (1 of 2) is out for the day."}], "hubs": [{"id": "H", "stock_before": 3, "shipped": 3, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1, "products": [{"product": "milk", "stock_before": 3, "shipped": 3, "stock_after": 0}]}], "totals": {"distance_km": 60.0, "transport_cost": 60.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 60.0, "co2_kg": 54.443412, "delivered": 3, "picked_up": 0, "unserved": 3, "trucks": 1}, "lower_bound": null, "solve_seconds": 0.003, "now": "00:01"}',NULL);
INSERT INTO "plans" VALUES(10,'8aae16a11ece68b3','carried','2027-01-15',10,'5df650437b0de600','',NULL,'operator','2027-01-02 13:40:09.694170',9.18172469464476570522e+00,'EUR',1.73240088578203142331e+02,1.57196358622993471957e+02,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 2 stops to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "estimated", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "02:53", "distance_km": 173.240089, "driving_minutes": 173.240089, "transport_cost": 9.181725, "co2_kg": 157.196359, "capacity": 40, "delivery": 12, "pickup": 0, "stops": [{"id": "R1", "delivery": 10, "pickup": 0, "arrival": "00:30", "load_after": 2, "leg_km": 30.632962, "order": null, "firm": null, "product": null}, {"id": "007", "delivery": 2, "pickup": 0, "arrival": "01:29", "load_after": 0, "leg_km": 58.986987, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 173.240089, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "R1", "message": "R1 sent no delivery or pickup for this day; its standing 10 t and 0 t were used."}, {"code": "standing_figure", "site": "007", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 80, "shipped": 12, "stock_after": 68, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 173.240089, "transport_cost": 9.181725, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 9.181725, "co2_kg": 157.196359, "delivered": 12, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": 9.181725, "solve_seconds": 0.405}',NULL);
INSERT INTO "plans" VALUES(11,'479540f32aa85d0e','weekly','2027-01-11',12,NULL,'',NULL,'operator','2027-01-02 13:40:11.655768',0.0,'EUR',0.0,0.0,0,0,'{"status": "feasible", "method": "mip", "method_reason": "It was planned together with the other days of its week.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [], "vehicles": [], "unserved": [], "warnings": [{"code": "standing_figure", "site": "A", "message": "A sent no stock for this day; its standing 3 t was used."}, {"code": "standing_figure", "site": "B", "message": "B sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "C", "message": "C sent no stock for this day; its standing 5 t was used."}, {"code": "no_orders", "site": null, "message": "No retailer has a delivery or a pickup on this day, so there is nothing to plan."}], "hubs": [{"id": "A", "stock_before": 3, "shipped": 0, "stock_after": 3, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "B", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "C", "stock_before": 5, "shipped": 0, "stock_after": 5, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 0.0, "transport_cost": 0.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 0.0, "co2_kg": 0.0, "delivered": 0, "picked_up": 0, "unserved": 0, "trucks": 0}, "lower_bound": null, "solve_seconds": 0.0}',NULL);
INSERT INTO "plans" VALUES(12,'ad508e152a38ad21','weekly','2027-01-12',13,NULL,'',NULL,'operator','2027-01-02 13:40:11.660343',20.0,'EUR',20.0,18.147804,1,0,'{"status": "feasible", "method": "mip", "method_reason": "It was planned together with the other days of its week.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "A", "end_hub": "A", "departure": "00:00", "end": "00:20", "distance_km": 20.0, "driving_minutes": 20.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "x", "delivery": 5, "pickup": 0, "arrival": "00:10", "load_after": 0, "leg_km": 10.0, "order": "o", "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 20.0, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "A", "message": "A sent no stock for this day; its standing 3 t was used."}, {"code": "standing_figure", "site": "B", "message": "B sent no stock for this day; its standing 0 t was used."}, {"code": "standing_figure", "site": "C", "message": "C sent no stock for this day; its standing 5 t was used."}, {"code": "standing_figure", "site": "x", "message": "x sent no delivery or pickup for this day; its standing 0 t and 0 t were used."}], "hubs": [{"id": "A", "stock_before": 5, "shipped": 5, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}, {"id": "B", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "C", "stock_before": 3, "shipped": 0, "stock_after": 3, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 20.0, "transport_cost": 20.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 20.0, "co2_kg": 18.147804, "delivered": 5, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": null, "solve_seconds": 0.0}',NULL);
INSERT INTO "plans" VALUES(13,'3272e8ef37d3934a','north','2027-01-15',14,'1f74eb3b643b4fc9','',NULL,'operator','2027-01-02 13:40:11.821818',9.18172469464476570522e+00,'EUR',1.73240088578203142331e+02,1.57196358622993471957e+02,1,0,'{"status": "optimal", "method": "mip", "method_reason": "With 2 stops to plan, all 3 routes fit in the exact model.", "currency": "EUR", "distances": {"source": "estimated", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "H1", "end_hub": "H1", "departure": "00:00", "end": "02:53", "distance_km": 173.240089, "driving_minutes": 173.240089, "transport_cost": 9.181725, "co2_kg": 157.196359, "capacity": 40, "delivery": 14.5, "pickup": 4, "stops": [{"id": "R1", "delivery": 12.5, "pickup": 4, "arrival": "00:30", "load_after": 6, "leg_km": 30.632962, "order": null, "firm": null, "product": null}, {"id": "007", "delivery": 2, "pickup": 0, "arrival": "01:29", "load_after": 4, "leg_km": 58.986987, "order": null, "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 173.240089, "wage_cost": 0.0}], "unserved": [], "warnings": [{"code": "standing_figure", "site": "H1", "message": "H1 sent no stock for this day; its standing 80 t was used."}, {"code": "standing_figure", "site": "007", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used."}], "hubs": [{"id": "H1", "stock_before": 80, "shipped": 14.5, "stock_after": 65.5, "returns": 4, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}], "totals": {"distance_km": 173.240089, "transport_cost": 9.181725, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 9.181725, "co2_kg": 157.196359, "delivered": 14.5, "picked_up": 4, "unserved": 0, "trucks": 1}, "lower_bound": 9.181725, "solve_seconds": 0.444}',NULL);
INSERT INTO "plans" VALUES(14,'2dfe6b2183bfa7d1','north','2027-01-16',15,'970217a3f53f4fd5','',NULL,'operator','2027-01-02 13:40:12.289710',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "plans" VALUES(15,'caef5c797c5ffa44','north','2027-01-15',16,'c768c1e8f6b0eb3f','','3272e8ef37d3934a','operator','2027-01-02 13:40:12.297522',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
CREATE TABLE problem_roads (
	problem_id INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	roads JSON NOT NULL, 
	CONSTRAINT pk_problem_roads PRIMARY KEY (problem_id), 
	CONSTRAINT fk_problem_roads_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id), 
	CONSTRAINT fk_problem_roads_digest FOREIGN KEY(digest) REFERENCES road_tables (digest)
);
INSERT INTO "problem_roads" VALUES(7,'8b68e9deb14fa6a8bd26e6c1ed1d427b396bf7b0e6749719fdc0c05d544b3f37','{"fetched_at": "2027-01-02T13:40:08Z", "off_road_m": {}, "refresh_failed": false}');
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
INSERT INTO "problems" VALUES(1,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["7fe48d235a83a245f38f7b113ffaa788bd2ec5fdbcd6bada2e44bbd26be4c921"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(2,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["7fe48d235a83a245f38f7b113ffaa788bd2ec5fdbcd6bada2e44bbd26be4c921"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(3,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["7fe48d235a83a245f38f7b113ffaa788bd2ec5fdbcd6bada2e44bbd26be4c921"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(4,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["7fe48d235a83a245f38f7b113ffaa788bd2ec5fdbcd6bada2e44bbd26be4c921"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(5,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["7fe48d235a83a245f38f7b113ffaa788bd2ec5fdbcd6bada2e44bbd26be4c921"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(6,'line',2,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 50 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "H2 sent no stock for this day; its standing 0 t was used.", "site": "H2"}, {"code": "standing_figure", "message": "H3 sent no stock for this day; its standing 0 t was used.", "site": "H3"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 5 t and 0 t were used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no delivery or pickup for this day; its standing 7 t and 0 t were used.", "site": "C"}]','{"blobs": ["7fe48d235a83a245f38f7b113ffaa788bd2ec5fdbcd6bada2e44bbd26be4c921"], "arrays": {"distances_km": ["3c8b9a0e726feac0d2aa644d0194592b4a5db7b77d7dae374ea89764295881fc"], "durations_min": ["e34773db2deb06894426b5c64514e4484fd1ad10d16d23b0ead5ab4cde86134d"]}}',NULL);
INSERT INTO "problems" VALUES(7,'town',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; it has no standing stock either, so no limit was assumed.", "site": "H"}, {"code": "standing_figure", "message": "A sent no delivery or pickup for this day; its standing 3 t and 0 t were used.", "site": "A"}]','{"settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "osrm", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H", "lat": 0.004, "lon": 0.004, "holding_cost": 0.0}], "retailers": [{"id": "A", "lat": 0.0, "lon": 0.009, "delivery": 3, "pickup": 0}], "trucks": [{"id": "T", "capacity": 10, "count": 1}]}',NULL);
INSERT INTO "problems" VALUES(8,'grocer',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; its standing 3 t was used.", "site": "H"}]','{"blobs": ["a0708e81d0fd56b55229c7cb9e2479c10ce53efc9397807a8e0a4ae4403cf6b6"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}',NULL);
INSERT INTO "problems" VALUES(9,'grocer',1,'[]','[{"code": "standing_figure", "message": "H sent no stock for this day; its standing 3 t was used.", "site": "H"}]','{"blobs": ["3119cea460955feb723c9f94a526b266cc47f024dc96bfb202c809af889d0826"], "arrays": {"distances_km": ["24d5072a8242fb488254054e96ed4028aff814db102c448175ed8ffeef8fc297"]}}','{"now_min": 1, "vehicles": [{"truck": "T", "number": 1, "trips": [{"route": "1", "state": "under_way", "start_hub": "H", "end_hub": "H", "loaded_kg": {"milk": 3000}, "loaded_units": {"cages": 3}, "served": [], "ahead": [0, 2], "surplus_kg": 0}], "start_min": 0.0, "steps": [{"start_min": 0.0, "leg_km": 0.0, "leg_min": 0.0}], "breaks": [], "whereabouts": {"site": "H", "towards": "A", "share": 0.1, "free_min": 1, "driven_km": 1.0, "driven_min": 1.0}}], "visits": [{"order": {"id": "007", "site": "A", "firm": "Acme", "product": "milk", "delivery": 2, "delivery_units": {"cages": 2}}, "part": null, "route": "1", "failed": false, "retried_min": null}, {"order": {"id": "007", "site": "A", "firm": "Acme", "product": "milk", "delivery": 2, "delivery_units": {"cages": 2}}, "part": 2, "route": null, "failed": false, "retried_min": null}, {"order": {"id": "007", "site": "B", "firm": "Beta", "product": "milk", "delivery": 1, "delivery_units": {"cages": 1}}, "part": null, "route": "1", "failed": false, "retried_min": null}, {"order": {"id": "007", "site": "B", "firm": "Beta", "product": "milk", "delivery": 1, "delivery_units": {"cages": 1}}, "part": 2, "route": null, "failed": false, "retried_min": null}], "serve_late": false, "hubs_out": [], "loadings": []}');
INSERT INTO "problems" VALUES(10,'carried',1,'[]','[{"code": "standing_figure", "message": "R1 sent no delivery or pickup for this day; its standing 10 t and 0 t were used.", "site": "R1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "closed", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": true, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}',NULL);
INSERT INTO "problems" VALUES(11,'weekly',1,'[]','[]','{"blobs": ["02214b963904d485badf28204444fa2e381de16e5132e0507c657ad1450dc744"], "arrays": {"distances_km": ["985b6db69aafeb8212f59d23d50f6e8cf339fad08d592d525be3407622481a34"]}}',NULL);
INSERT INTO "problems" VALUES(12,'weekly',1,'[]','[{"code": "standing_figure", "message": "A sent no stock for this day; its standing 3 t was used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no stock for this day; its standing 0 t was used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no stock for this day; its standing 5 t was used.", "site": "C"}]','{"blobs": ["1abb68b65686dc3db7a84ffea97b3308bb3456f135c67e0d6cba883ce418732c"], "arrays": {"distances_km": ["985b6db69aafeb8212f59d23d50f6e8cf339fad08d592d525be3407622481a34"]}}',NULL);
INSERT INTO "problems" VALUES(13,'weekly',1,'[]','[{"code": "standing_figure", "message": "A sent no stock for this day; its standing 3 t was used.", "site": "A"}, {"code": "standing_figure", "message": "B sent no stock for this day; its standing 0 t was used.", "site": "B"}, {"code": "standing_figure", "message": "C sent no stock for this day; its standing 5 t was used.", "site": "C"}, {"code": "standing_figure", "message": "x sent no delivery or pickup for this day; its standing 0 t and 0 t were used.", "site": "x"}]','{"blobs": ["3986fb495bf0b502b315e64edb98664907870d916fc88e5bdf92f8d1ca88d65a"], "arrays": {"distances_km": ["985b6db69aafeb8212f59d23d50f6e8cf339fad08d592d525be3407622481a34"]}}',NULL);
INSERT INTO "problems" VALUES(14,'north',1,'[3]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}',NULL);
INSERT INTO "problems" VALUES(15,'north',1,'[]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "R1 sent no delivery or pickup for this day; its standing 10 t and 0 t were used.", "site": "R1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 10, "pickup": 0}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}',NULL);
INSERT INTO "problems" VALUES(16,'north',1,'[3]','[{"code": "standing_figure", "message": "H1 sent no stock for this day; its standing 80 t was used.", "site": "H1"}, {"code": "standing_figure", "message": "007 sent no delivery or pickup for this day; its standing 2 t and 0 t were used.", "site": "007"}]','{"name": "ล้านนา", "settings": {"network": "open", "cost_per_km": 0.053, "currency": "EUR", "speed_kmh": 60.0, "driving_hours": 8.0, "fuel_l_per_km": 0.3462, "co2_g_per_l": 2621.0, "carbon_price": 0.0, "detour_factor": 1.3, "distances": "estimated", "truck_time_factor": 1.25, "day": null, "timezone": "UTC", "split_oversize": false, "split_by_fleet": false, "rationing": false, "carry_over": false, "breaks": null, "wtw_co2e_g_per_l": null}, "hubs": [{"id": "H1", "lat": 18.79, "lon": 98.98, "stock": 80, "holding_cost": 0.0}], "retailers": [{"id": "R1", "lat": 18.58, "lon": 99.01, "delivery": 12.5, "pickup": 4}, {"id": "007", "lat": 18.33, "lon": 99.35, "delivery": 2, "pickup": 0}], "trucks": [{"id": "T", "capacity": 40, "count": 1}]}',NULL);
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
INSERT INTO "publications" VALUES(1,'line','2027-01-15','f889d27300940e15','operator','2027-01-02 13:40:07.632649');
INSERT INTO "publications" VALUES(2,'line','2027-01-15','0c82b42ca32c79a6','operator','2027-01-02 13:40:07.649842');
INSERT INTO "publications" VALUES(3,'line','2027-01-19','a34dce9420f5a8fa','daily cut-off','2027-01-02 13:40:08.636841');
INSERT INTO "publications" VALUES(4,'town','2027-01-15','6be44a5978c769a2','operator','2027-01-02 13:40:09.107977');
INSERT INTO "publications" VALUES(5,'grocer','2027-01-15','147a482f1c2301fe','operator','2027-01-02 13:40:09.634608');
INSERT INTO "publications" VALUES(6,'carried','2027-01-15','8aae16a11ece68b3','operator','2027-01-02 13:40:10.112440');
INSERT INTO "publications" VALUES(7,'north','2027-01-15','3272e8ef37d3934a','operator','2027-01-02 13:40:12.280752');
CREATE TABLE published_plans (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	plan_id TEXT NOT NULL, 
	CONSTRAINT pk_published_plans PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_published_plans_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_published_plans_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "published_plans" VALUES('line','2027-01-15','0c82b42ca32c79a6');
INSERT INTO "published_plans" VALUES('line','2027-01-19','a34dce9420f5a8fa');
INSERT INTO "published_plans" VALUES('town','2027-01-15','6be44a5978c769a2');
INSERT INTO "published_plans" VALUES('grocer','2027-01-15','147a482f1c2301fe');
INSERT INTO "published_plans" VALUES('carried','2027-01-15','8aae16a11ece68b3');
INSERT INTO "published_plans" VALUES('north','2027-01-15','3272e8ef37d3934a');
CREATE TABLE receipts (
	caller_id TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (caller_id, "key")
);
INSERT INTO "receipts" VALUES('key-29d89175e217','first','request','answer','2027-01-02 13:40:12.311050');
CREATE TABLE road_books (
	network_id TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	refresh_at DATETIME, 
	places JSON NOT NULL, 
	document BLOB NOT NULL, 
	CONSTRAINT pk_road_books PRIMARY KEY (network_id), 
	CONSTRAINT fk_road_books_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_books" VALUES('town','2027-01-02 13:40:08.655002',NULL,'[[4000, 4000, 0.0], [9000, 0, 0.0]]',X'504B03042D000000000000002100E9185D1FFFFFFFFFFFFFFFFF0A001400706F696E74732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6934272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C2032292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200AA00F0000A00F00002823000000000000504B03042D0000000000000021006E99B228FFFFFFFFFFFFFFFF0A001400736E61705F6D2E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A00000000000000000000000000000000504B03042D000000000000002100463852E9FFFFFFFFFFFFFFFF0D001400666574636865645F732E6E70790100100090000000000000009000000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C292C207D2020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A8FEB298E3FCEDA418FEB298E3FCEDA41504B03042D000000000000002100276AED90FFFFFFFFFFFFFFFF080014006C6567732E6E70790100100096000000000000009600000000000000934E554D5059010076007B276465736372273A20277C7531272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A202832322C292C207D20202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A780163787E8C8161FA7E06066616066C0000573D030B504B01022D032D000000000000002100E9185D1F90000000900000000A0000000000000000000000800100000000706F696E74732E6E7079504B01022D032D0000000000000021006E99B22890000000900000000A00000000000000000000008001CC000000736E61705F6D2E6E7079504B01022D032D000000000000002100463852E990000000900000000D0000000000000000000000800198010000666574636865645F732E6E7079504B01022D032D000000000000002100276AED9096000000960000000800000000000000000000008001670200006C6567732E6E7079504B05060000000004000400E1000000370300000000');
CREATE TABLE road_lines (
	network_id TEXT NOT NULL, 
	leg TEXT NOT NULL, 
	fetched_at DATETIME NOT NULL, 
	line BLOB NOT NULL, 
	CONSTRAINT pk_road_lines PRIMARY KEY (network_id, leg), 
	CONSTRAINT fk_road_lines_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "road_lines" VALUES('town','4000,4000,9000,0','2027-01-02 13:40:09.098698',X'A00F0000A00F0000A00F0000000000002823000000000000');
INSERT INTO "road_lines" VALUES('town','9000,0,4000,4000','2027-01-02 13:40:09.098698',X'2823000000000000102700000000000010270000A00F0000A00F0000A00F0000');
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
INSERT INTO "sessions" VALUES('685eea3ac2530b1a954154c227f7d651fd7c0822f7f1f257f38034e198da5a3a','shop',NULL,'2027-01-09 13:40:12.961005');
CREATE TABLE sign_in_attempts (
	subject TEXT NOT NULL, 
	attempts INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sign_in_attempts PRIMARY KEY (subject)
);
INSERT INTO "sign_in_attempts" VALUES('from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2027-01-02 13:55:12.634571');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20',1,'2027-01-02 13:55:12.637368');
INSERT INTO "sign_in_attempts" VALUES('8d9001d32c6a703d95921a77115050f33dd823d3f1730bd35215dcbecad6dc20 from 37fcff24bf62035b2b08020afc08b4fecd4fcffce57ab23518e3561ff0fe76b9',1,'2027-01-02 13:55:12.637995');
CREATE TABLE stock_movements (
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	carried BOOLEAN NOT NULL, 
	closed BOOLEAN NOT NULL, 
	hubs JSON NOT NULL, 
	booked_at DATETIME NOT NULL, expected BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT pk_stock_movements PRIMARY KEY (network_id, date), 
	CONSTRAINT fk_stock_movements_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "stock_movements" VALUES('line','2027-01-15',0,0,'{"H1": {"standing": {"": 50000}, "shipped_kg": {"": 15000}, "brought_back_kg": {}}, "H2": {"standing": {"": 0}, "shipped_kg": {}, "brought_back_kg": {}}, "H3": {"standing": {"": 0}, "shipped_kg": {}, "brought_back_kg": {}}}','2027-01-02 13:40:07.650168',0);
INSERT INTO "stock_movements" VALUES('line','2027-01-19',0,0,'{"H1": {"standing": {"": 50000}, "shipped_kg": {"": 15000}, "brought_back_kg": {}}, "H2": {"standing": {"": 0}, "shipped_kg": {}, "brought_back_kg": {}}, "H3": {"standing": {"": 0}, "shipped_kg": {}, "brought_back_kg": {}}}','2027-01-02 13:40:08.637190',0);
INSERT INTO "stock_movements" VALUES('town','2027-01-15',0,0,'{"H": {"standing": null, "shipped_kg": {"": 3000}, "brought_back_kg": {}}}','2027-01-02 13:40:09.108307',0);
INSERT INTO "stock_movements" VALUES('grocer','2027-01-15',0,0,'{"H": {"standing": {"milk": 3000}, "shipped_kg": {"milk": 3000}, "brought_back_kg": {}}}','2027-01-02 13:40:09.634995',0);
INSERT INTO "stock_movements" VALUES('carried','2027-01-15',1,1,'{"H1": {"standing": {"": 80000}, "shipped_kg": {"": 12000}, "brought_back_kg": {"": 12000}}}','2027-01-02 13:40:10.134744',0);
INSERT INTO "stock_movements" VALUES('weekly','2027-01-11',1,0,'{"A": {"standing": {"": 3000}, "shipped_kg": {}, "brought_back_kg": {}}, "B": {"standing": {"": 0}, "shipped_kg": {}, "brought_back_kg": {}}, "C": {"standing": {"": 5000}, "shipped_kg": {}, "brought_back_kg": {}}}','2027-01-02 13:40:11.657208',1);
INSERT INTO "stock_movements" VALUES('weekly','2027-01-12',1,0,'{"A": {"standing": {"": 3000}, "shipped_kg": {"": 5000}, "brought_back_kg": {}}, "B": {"standing": {"": 0}, "shipped_kg": {}, "brought_back_kg": {}}, "C": {"standing": {"": 5000}, "shipped_kg": {}, "brought_back_kg": {}}}','2027-01-02 13:40:11.661791',1);
INSERT INTO "stock_movements" VALUES('north','2027-01-15',0,0,'{"H1": {"standing": {"": 80000}, "shipped_kg": {"": 14500}, "brought_back_kg": {}}}','2027-01-02 13:40:12.281099',0);
CREATE TABLE stock_receipts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	network_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	hub TEXT NOT NULL, 
	product TEXT, 
	kg BIGINT NOT NULL, 
	reference TEXT, 
	sender TEXT NOT NULL, 
	received_at DATETIME NOT NULL, 
	CONSTRAINT fk_stock_receipts_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "stock_receipts" VALUES(1,'carried','2027-01-16','H1',NULL,1500,'DN-1','operator','2027-01-02 13:40:10.119145');
CREATE TABLE stock_transfers (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	network_id TEXT NOT NULL, 
	week_id TEXT NOT NULL, 
	lane TEXT NOT NULL, 
	mode TEXT, 
	origin TEXT NOT NULL, 
	destination TEXT NOT NULL, 
	date DATE NOT NULL, 
	arrives DATE NOT NULL, 
	goods_kg JSON NOT NULL, 
	departures BIGINT NOT NULL, 
	cost DOUBLE NOT NULL, 
	currency TEXT NOT NULL, 
	co2_kg DOUBLE NOT NULL, 
	terms JSON NOT NULL, 
	booked_by TEXT NOT NULL, 
	booked_at DATETIME NOT NULL, 
	marked_left_at DATETIME, 
	CONSTRAINT fk_stock_transfers_network_id FOREIGN KEY(network_id) REFERENCES networks (id)
);
INSERT INTO "stock_transfers" VALUES(1,'weekly','12cc7010acba0fca','R','rail','C','A','2027-01-11','2027-01-12','[[null, 2000]]',1,2.0,'EUR',0.0,'{"id": "R", "origin": "C", "destination": "A", "mode": "rail", "days": 1, "weekdays": [0, 1, 2, 3, 4, 5, 6], "capacity_kg": null, "departures": null, "cost_per_departure": 0.0, "cost_per_tonne": 1.0, "co2_kg_per_departure": 0.0, "co2_kg_per_tonne": 0.0}','operator','2027-01-02 13:40:11.670991',NULL);
INSERT INTO "stock_transfers" VALUES(2,'line','week','R','rail','H1','H3','2027-03-01','2027-03-03','[[null, 5000]]',2,250.0,'THB',45.0,'{"id": "R", "origin": "H1", "destination": "H3", "mode": "rail", "days": 2, "weekdays": [0, 3], "capacity_kg": 4000, "departures": 3, "cost_per_departure": 100, "cost_per_tonne": 10, "co2_kg_per_departure": 20, "co2_kg_per_tonne": 1}','operator','2027-01-02 13:40:11.676479',NULL);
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
INSERT INTO "webhook_deliveries" VALUES(1,'msg_8fcd2856f03e33688f73c078','b3f333eefa4ba1b4','webhook.test','{"type": "webhook.test", "timestamp": "2027-01-02T13:40:09.113551Z", "data": {"network": "town", "date": null, "plan": null}}','2027-01-02 13:40:09.113551','pending',0,'2027-01-02 13:40:09.113551',NULL,NULL,NULL);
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
INSERT INTO "webhooks" VALUES('b3f333eefa4ba1b4','town','http://127.0.0.1:9/hook','["plan.published"]','whsec_r3bwQdsekXhiCxL6lRuLzTUQlNRvo14+LN/URO7U4Z8=',NULL,NULL,'operator','2027-01-02 13:40:09.111730');
CREATE TABLE week_drafts (
	week_id TEXT NOT NULL, 
	date DATE NOT NULL, 
	plan_id TEXT NOT NULL, 
	CONSTRAINT pk_week_drafts PRIMARY KEY (week_id, date), 
	CONSTRAINT fk_week_drafts_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id), 
	CONSTRAINT fk_week_drafts_week_id FOREIGN KEY(week_id) REFERENCES weeks (id)
);
INSERT INTO "week_drafts" VALUES('12cc7010acba0fca','2027-01-11','479540f32aa85d0e');
INSERT INTO "week_drafts" VALUES('12cc7010acba0fca','2027-01-12','ad508e152a38ad21');
CREATE TABLE weeks (
	number INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	network_id TEXT NOT NULL, 
	first DATE NOT NULL, 
	last DATE NOT NULL, 
	job_id TEXT NOT NULL, 
	problem_id INTEGER NOT NULL, 
	terms TEXT NOT NULL, 
	digests JSON NOT NULL, 
	result TEXT, 
	total_cost DOUBLE, 
	currency TEXT, 
	booked_by TEXT, 
	booked_at DATETIME, 
	replaced_by TEXT, 
	CONSTRAINT pk_weeks PRIMARY KEY (number), 
	CONSTRAINT fk_weeks_job_id FOREIGN KEY(job_id) REFERENCES jobs (id), 
	CONSTRAINT fk_weeks_network_id FOREIGN KEY(network_id) REFERENCES networks (id), 
	CONSTRAINT fk_weeks_problem_id FOREIGN KEY(problem_id) REFERENCES problems (id), 
	CONSTRAINT uq_weeks_id UNIQUE (id), 
	CONSTRAINT uq_weeks_job_id UNIQUE (job_id)
);
INSERT INTO "weeks" VALUES(1,'12cc7010acba0fca','weekly','2027-01-11','2027-01-12','0d690ab86f39eeec',11,'{"days": {"2027-01-11": {"orders": [], "trucks_out": {}, "hubs_out": [], "shut": [], "counts": {}, "published": null, "is_over": false}, "2027-01-12": {"orders": [], "trucks_out": {}, "hubs_out": [], "shut": [], "counts": {}, "published": null, "is_over": false}}, "order_dates": [["2027-01-11", "2027-01-12", 0.0]], "receipts": [], "stands": {}, "settled": []}','{"the network": "cec7b89c386d6b37", "orders or forecasts": "f21dbdde8b8b833c", "stock or receipts": "4ed993922af445d3", "where the trucks are": "44136fa355b3678a", "what is shut or out": "b6bb79f3cd8333b7", "what is published, or has left": "620a09ff7eec8d4a"}','{"status": "optimal", "method": "mip", "method_reason": "All 16 vehicle days fit in the exact model.", "currency": "EUR", "days": [{"date": "2027-01-11", "plan": {"status": "feasible", "method": "mip", "method_reason": "It was planned together with the other days of its week.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [], "vehicles": [], "unserved": [], "warnings": [{"code": "no_orders", "site": null, "message": "No retailer has a delivery or a pickup on this day, so there is nothing to plan."}], "hubs": [{"id": "A", "stock_before": 3, "shipped": 0, "stock_after": 3, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "B", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "C", "stock_before": 5, "shipped": 0, "stock_after": 5, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 0.0, "transport_cost": 0.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 0.0, "co2_kg": 0.0, "delivered": 0, "picked_up": 0, "unserved": 0, "trucks": 0}, "lower_bound": null, "solve_seconds": 0.0}}, {"date": "2027-01-12", "plan": {"status": "feasible", "method": "mip", "method_reason": "It was planned together with the other days of its week.", "currency": "EUR", "distances": {"source": "table", "fetched_at": null}, "routes": [{"id": "1", "truck": "T", "start_hub": "A", "end_hub": "A", "departure": "00:00", "end": "00:20", "distance_km": 20.0, "driving_minutes": 20.0, "transport_cost": 20.0, "co2_kg": 18.147804, "capacity": 10, "delivery": 5, "pickup": 0, "stops": [{"id": "x", "delivery": 5, "pickup": 0, "arrival": "00:10", "load_after": 0, "leg_km": 10.0, "order": "o", "firm": null, "product": null}], "vehicle": "T-1", "breaks": [], "held_until_minutes": null}], "vehicles": [{"id": "T-1", "truck": "T", "start_minutes": 0.0, "duty_minutes": 20.0, "wage_cost": 0.0}], "unserved": [], "warnings": [], "hubs": [{"id": "A", "stock_before": 5, "shipped": 5, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 1, "trucks_in": 1}, {"id": "B", "stock_before": 0, "shipped": 0, "stock_after": 0, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}, {"id": "C", "stock_before": 3, "shipped": 0, "stock_after": 3, "returns": 0, "holding_cost": 0.0, "trucks_out": 0, "trucks_in": 0}], "totals": {"distance_km": 20.0, "transport_cost": 20.0, "holding_cost": 0.0, "carbon_cost": 0.0, "total_cost": 20.0, "co2_kg": 18.147804, "delivered": 5, "picked_up": 0, "unserved": 0, "trucks": 1}, "lower_bound": null, "solve_seconds": 0.0}}], "transfers": [{"lane": "R", "date": "2027-01-11", "product": null, "tonnes": 2}], "empty_runs": [{"date": "2027-01-11", "truck": "T", "from": "B", "to": "A", "count": 1}], "stock": [{"date": "2027-01-11", "hub": "A", "product": null, "morning": 3, "shipped": 0, "sent": 0, "night": 3}, {"date": "2027-01-11", "hub": "B", "product": null, "morning": 0, "shipped": 0, "sent": 0, "night": 0}, {"date": "2027-01-11", "hub": "C", "product": null, "morning": 5, "shipped": 0, "sent": 2, "night": 3}, {"date": "2027-01-12", "hub": "A", "product": null, "morning": 5, "shipped": 5, "sent": 0, "night": 0}, {"date": "2027-01-12", "hub": "B", "product": null, "morning": 0, "shipped": 0, "sent": 0, "night": 0}, {"date": "2027-01-12", "hub": "C", "product": null, "morning": 3, "shipped": 0, "sent": 0, "night": 3}], "waiting": [{"site": "x", "order": "o", "firm": null, "date": "2027-01-11", "served_on": "2027-01-12", "tonnes": 5, "late_cost": 0.0, "reason": "stock", "message": "Until then, A has too little left."}], "warnings": [], "totals": {"distance_km": 120.0, "transport_cost": 120.0, "transfer_cost": 2.0, "holding_cost": 0.0, "late_cost": 0.0, "carbon_cost": 0.0, "total_cost": 122.0, "co2_kg": 108.886824, "delivered": 5, "picked_up": 0, "unserved": 0, "transferred": 2, "below_safety": 0}, "day_by_day": {"total_cost": 520.0, "unserved": 0, "below_safety": 0, "had_time": true}, "carbon_steps": [{"price": 0.0, "rail": 2, "co2_kg": 0.0, "cost": 2.0}], "solve_seconds": 1.449}',122.0,'EUR','operator','2027-01-02 13:40:11.668129',NULL);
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
CREATE INDEX ix_stock_receipts_network_id_date ON stock_receipts (network_id, date);
CREATE INDEX ix_stock_receipts_network_id_reference ON stock_receipts (network_id, reference);
CREATE INDEX ix_day_closings_network_id_date ON day_closings (network_id, date);
CREATE INDEX ix_day_closings_plan_id ON day_closings (plan_id);
CREATE INDEX ix_current_forecasts_stock ON current_forecasts (network_id, figure, date) WHERE figure = 'stock';
CREATE INDEX ix_stock_transfers_network_id_arrives ON stock_transfers (network_id, arrives);
CREATE INDEX ix_weeks_network_id_last ON weeks (network_id, last);
CREATE INDEX ix_week_drafts_plan_id ON week_drafts (plan_id);
CREATE INDEX ix_current_orders_ordered_for ON current_orders (ordered_for) WHERE ordered_for IS NOT NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('stock_receipts',1);
INSERT INTO "sqlite_sequence" VALUES('stock_transfers',2);
COMMIT;
