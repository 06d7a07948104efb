"""The units that may follow a number or a header, each with its size in the usual one."""

METRES = {"m": 1.0, "metre": 1.0, "metres": 1.0, "meter": 1.0, "meters": 1.0, "km": 1000.0, "ft": 0.3048}
METRES |= {"feet": 0.3048, "yd": 0.9144}
MINUTES = {"min": 1.0, "mins": 1.0, "minutes": 1.0, "h": 60.0}
PEOPLE = {"pax": 1.0, "passengers": 1.0, "seats": 1.0}
