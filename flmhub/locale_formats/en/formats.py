# A time always shows its zone: keys open and close to the second, and a hub spans many zones.
DATETIME_FORMAT = "j M Y, H:i T"
DATE_FORMAT = "j M Y"
