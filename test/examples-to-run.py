# SPDX-License-Identifier: GPL-2.0-only
"""The examples that ns-3's test.py runs: (command, run it, also under valgrind)."""

cpp_examples = [
    ("uav-mec-scenario --slots=10", "True", "True"),
    ("uav-mec-minimal", "True", "False"),
    ("uav-mec-own-scheme --scheme=greedy --slots=10 --out=greedy", "True", "True"),
    ("uav-mec-own-fleet-scheme --scheme=quota --uavs=2 --slots=5 --out=quota", "True", "True"),
    ("uav-mec-own-arrivals --arrivals=burst --arrivalRate=0.5 --slots=10 --out=burst", "True",
     "True"),
    ("uav-mec-own-platform --platform=blimp --maxSpeed=5 --slots=10 --out=blimp", "True", "True"),
    ("uav-mec-own-models", "True", "False"),
    ("uav-mec-fleet", "True", "False"),
    ("uav-mec-sites", "True", "False"),
    ("uav-mec-city", "True", "False"),
    ("uav-mec-tracing", "True", "True"),
    ("uav-mec-two-uavs", "True", "True"),
    ("uav-mec-lte", "True", "False"),
    ("uav-mec-wifi", "True", "False"),
    ("uav-mec-multi-hop", "True", "False"),
    ("uav-mec-lte-core", "True", "False"),
    ("uav-mec-netanim", "True", "False"),
    ("uav-mec-nr", "True", "False"),
]

python_examples = []
