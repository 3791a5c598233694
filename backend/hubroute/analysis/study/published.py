"""Figures from Kantasa-ard et al. (2023), CC BY 4.0. They come from the paper's own instances."""

from hubroute.analysis.study.design import PUBLISHED, SEARCHES

# Table 3, %GP against its MIP, for RLS, SA and insertion. The paper prints scenario 7 without
# signs: there the heuristics beat the MIP, which ran out of time.
_GAPS = {
    "1": (4.1, 1.9, 4.1),
    "2": (6.4, 19.5, 18.1),
    "3": (24.5, 25.3, 25.3),
    "4": (18.4, 24.1, 14.3),
    "5": (18.5, 15.1, 23.5),
    "6": (72.0, 51.6, 66.5),
    "7": (-5.8, -7.4, -8.4),
}
GAP_PERCENT = {
    (scenario, method): gap
    for scenario, gaps in _GAPS.items()
    for method, gap in zip(SEARCHES, gaps, strict=True)
}

MIP_LIMIT_S = 7200  # section 5.2
# Table 5, the MIP on CPLEX: classical, then PI.
MIP_SECONDS = {
    "1": (3.73, 3.73),
    "2": (3.24, 3.00),
    "3": (3120, 3120),
    "4": (7200, 7200),
    "5": (1800, 1884),
    "6": (3600, 7200),
    **dict.fromkeys(("7", "8", "9", "10"), (7200, 7200)),
}

# Table 6, kg of CO2: classical and PI for the MIP, RLS, SA and insertion.
_CO2_KG = {
    "1": ((105.052, 83.206), (109.880, 95.704), (114.639, 84.233), (109.880, 103.169)),
    "2": ((280.709, 214.829), (235.956, 201.783), (234.038, 221.814), (240.886, 211.918)),
    "3": ((296.939, 384.425), (204.385, 164.460), (201.441, 181.444), (201.715, 190.346)),
    "4": ((910.318, 644.898), (719.098, 595.043), (676.434, 585.147), (691.123, 629.318)),
    "5": ((296.939, 334.245), (220.239, 179.081), (268.416, 172.681), (213.802, 186.169)),
    "6": ((910.318, 644.898), (646.610, 533.545), (632.811, 556.008), (570.800, 517.521)),
    "7": ((902.887, 1224.600), (910.129, 742.005), (915.437, 703.176), (919.272, 682.871)),
    "8": (None, (1656.997, 1208.507), (1607.724, 1107.427), (1153.207, 1093.251)),
    "9": (None, (1210.253, 1023.639), (1308.251, 1086.608), (1271.442, 978.646)),
    "10": (None, (1245.179, 1034.973), (1118.544, 1013.777), (1157.316, 1060.893)),
}
CO2_CHANGE_PERCENT = {
    (scenario, method): 100 * (pair[1] / pair[0] - 1)
    for scenario, pairs in _CO2_KG.items()
    for method, pair in zip(PUBLISHED, pairs, strict=True)
    if pair
}
