"""Invented exports in the manner of ERPs, routing tools and benchmarks.

Each has its table, its text, what a user who knows it would say of the columns whose headings
are not the documented ones, and the values that its first row then has.
"""

AT = {"lat": 52.2011, "lon": 5.2133}
MORNING = {"opens_min": 480, "closes_min": 720}

LAYOUTS = {
    "erp deliveries": (
        "retailers",
        "Ship-To Party,Customer Name,Postal Code,Sales Org,GPS Latitude,GPS Longitude,"
        "Gross Weight,Weight Unit,Net Value,Delivery Priority,Delivery Date\n"
        "100231,Alder,3811,1000,52.2011,5.2133,1250,KG,840.50,2,2027-01-04\n"
        "100245,Birch,3812,1000,52.0544,5.3166,2,TO,1200.00,1,2027-01-04\n"
        "100310,Cedar,3901,1000,52.1277,5.0199,800,KG,310.20,2,2027-01-04\n",
        {"E": "lat", "F": "lon", "G": "delivery"},
        AT | {"delivery_kg": 1250},
    ),
    "german tour list": (
        "retailers",
        "Kundennr;Name;PLZ;Breite;Länge;Gewicht (kg);Paletten;Zeit von;Zeit bis;Standzeit\n"
        "4711;Alder;3811;52,2011;5,2133;640;2;08:00;12:00;15\n"
        "4712;Birch;3812;52,0544;5,3166;910;3;09:00;15:00;20\n"
        "4790;Cedar;3901;52,1277;5,0199;120;1;07:00;10:00;10\n",
        {"A": "id", "D": "lat", "E": "lon", "F": "delivery"}
        | {"H": "opens", "I": "closes", "J": "service_minutes"},
        AT | MORNING | {"delivery_kg": 640, "service_min": 15},
    ),
    "benchmark with minutes": (
        "retailers",
        "CUST_NO,LAT,LON,DEMAND,READY_TIME,DUE_DATE,SERVICE_TIME\n"
        "1,52.2011,5.2133,2,480,720,10\n2,52.0544,5.3166,3,825,870,10\n3,52.1277,5.0199,1,65,146,10\n",
        {"A": "id", "E": "opens", "F": "closes"},
        AT | MORNING | {"delivery_kg": 2000, "service_min": 10},
    ),
    "solver input with seconds": (
        "retailers",
        "stopId,lat,lng,demandKg,twStartSec,twEndSec,serviceSec,priority\n"
        "a,52.2011,5.2133,350,28800,43200,600,1\nb,52.0544,5.3166,90,32400,61200,300,5\n",
        {"A": "id", "D": "delivery", "E": "opens", "F": "closes", "G": "service_minutes"},
        AT | MORNING | {"delivery_kg": 350, "service_min": 10},
    ),
    "planner template": (
        "retailers",
        "Order ID,Location Name,Address,Latitude,Longitude,Duration,TW from,TW to,"
        "Weight (lbs),Volume (m3),Boxes,Phone,Notes\n"
        "O-1,Alder,1 Mill Lane,52.2011,5.2133,15,8:00 AM,12:00 PM,1000,1.2,14,5550101,\n"
        "O-2,Birch,7 Quay Road,52.0544,5.3166,20,9:00 AM,3:00 PM,400,0.4,6,5550102,ring\n",
        {"A": "id", "F": "service_minutes"},
        AT | MORNING | {"delivery_kg": 454, "service_min": 15},
    ),
    "pieces beside the weight": (
        "retailers",
        "Store No,Store Name,Lat,Long,Qty,Total Gross Wt (KG),Order Value,Delivery Zone\n"
        "12,Alder,52.2011,5.2133,6,480,950,3\n19,Birch,52.0544,5.3166,4,310,720,1\n",
        {"F": "delivery"},
        AT | {"delivery_kg": 480},
    ),
    "store master without orders": (
        "retailers",
        "Store Code,Store Name,Latitude,Longitude,Sales Area (m2),Region No,Year Opened,Phone\n"
        "S1,Alder,52.2011,5.2133,850,3,1998,5550101\nS2,Birch,52.0544,5.3166,420,1,2011,5550102\n",
        {},
        AT | {"delivery_kg": 0},
    ),
    "jobs with dates and types": (
        "retailers",
        "Job Ref,Job Type,Dest Lat,Dest Lon,Earliest Arrival,Latest Arrival,Load Weight kg,"
        "Created\n"
        "J1,Collection,52.2011,5.2133,2027-01-04 08:00,2027-01-04 12:00,700,2027-01-02 10:14\n"
        "J2,Delivery,52.0544,5.3166,2027-01-04 09:00,2027-01-04 15:00,300,2027-01-02 11:40\n",
        {"A": "id", "B": "figure", "C": "lat", "D": "lon"}
        | {"E": "opens", "F": "closes", "G": "delivery"},
        AT | MORNING | {"delivery_kg": 0, "pickup_kg": 700},
    ),
    "row of units": (
        "retailers",
        "id,lat,lon,Menge,Service,Opens,Closes\n,deg,deg,kg,s,hh:mm,hh:mm\n"
        "a,52.2011,5.2133,500,900,08:00,12:00\n",
        {"D": "delivery"},
        AT | MORNING | {"delivery_kg": 500, "service_min": 15},
    ),
    "depot master": (
        "hubs",
        "WH_CODE,WH_NAME,WH_LAT,WH_LON,OPEN_TIME,CLOSE_TIME,DOCK_DOORS,STORAGE_COST_EUR_PER_T\n"
        "W1,North,52.2011,5.2133,0530,1800,12,4\nW2,South,52.0544,5.3166,0600,2200,8,3\n",
        {"A": "id", "B": "name", "C": "lat", "D": "lon", "H": "holding_cost"},
        AT | {"stock_kg": None, "holding_cost_per_t": 4},
    ),
    "warehouse stock": (
        "hubs",
        "Warehouse ID,Latitude,Longitude,Current Stock (kg),Safety Stock (kg),Loading Time (min)\n"
        "W1,52.2011,5.2133,48000,5000,30\n",
        {"D": "stock"},
        AT | {"stock_kg": 48000},
    ),
    "fleet register": (
        "trucks",
        "Registration,Make,Year,GVW (kg),Max Payload (kg),Cargo Volume (m3),Fuel Economy (km/l),"
        "Fuel Tank (l),Odometer\nAB-123,Isuzu,2019,7500,3200,18,5,100,184000\n"
        "CD-456,Hino,2021,15000,9000,40,4,200,96000\n",
        {"A": "id", "E": "capacity", "G": "fuel_l_per_km"},
        {"capacity_kg": 3200, "fuel_l_per_km": 0.2},
    ),
    "vehicle types": (
        "trucks",
        "vehicle_type,num_vehicles,capacity_kg,capacity_pallets,fixed_cost_per_day,"
        "variable_cost_per_km,max_distance_km,shift_start,shift_end,speed_kmh\n"
        "van,4,1200,3,80,0.4,300,06:00,16:00,70\nrigid,2,9000,16,160,0.9,500,06:00,16:00,60\n",
        {"B": "count", "F": "cost_per_km"},
        {"capacity_kg": 1200, "count": 4, "fixed_cost": 80, "cost_per_km": 0.4, "range_km": 300},
    ),
    "american fleet": (
        "trucks",
        "Truck #,Weight Capacity (lbs),Cost per Mile,MPG,Max Stops\n101,10000,1.609344,9,25\n",
        {"A": "id", "B": "capacity", "C": "cost_per_km"},
        {"capacity_kg": 4536, "cost_per_km": 1},
    ),
}
