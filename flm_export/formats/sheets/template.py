"""The sheet that a circuit with none of its own fills in."""

from flm_export.formats.sheets import columns

# An import passes over both, so that neither has to be removed.
EXAMPLE_CINEMA = "Example Cinema (not imported)"
HELP_WORKSHEET = "How to fill this in"

_ONLY_IN_EXPORTS = (columns.DEVICE_ID, columns.EXPORTED, columns.READINESS)
TITLES = [column.title for column in (*columns.COLUMNS, columns.HINT) if column not in _ONLY_IN_EXPORTS]

_EXAMPLES = [
    {
        "Screen": "1",
        "Device type": "Media block",
        "Manufacturer": "Dolby",
        "Model": "IMS3000",
        "Serial": "340001",
        "Seats": "240",
        "Screen width": "12.5 m",
        "Audio formats": "5.1; 7.1; Atmos",
        "3D system": "RealD",
        "Time zone": "Europe/London",
        "Street": "1 High Street",
        "City": "Leeds",
        "Postal code": "LS1 1AA",
        "Country": "GB",
        "KDM e-mails": "keys@example.com",
        "Hint": "A row for each device. What is said of the cinema or the screen is needed only once.",
    },
    {
        "Screen": "1",
        "Device type": "Projector",
        "Manufacturer": "Barco",
        "Model": "SP4K-15",
        "Serial": "2590000001",
        "Resolution": "4K",
        "Installed": "2024-03-31",
        "Hint": "Only Cinema is required. Leave empty what you do not know.",
    },
    {
        "Screen": "2",
        "Device type": "Media block",
        "Manufacturer": "GDC",
        "Model": "SR-1000",
        "Serial": "A40002",
        "Hint": "Keys are made for the media block, and its certificate is found by its serial.",
    },
    {
        "Device type": "TMS",
        "Hint": "A device with no screen serves the whole cinema. Add your own rows below.",
    },
]
EXAMPLE_ROWS = [[({"Cinema": EXAMPLE_CINEMA} | row).get(title, "") for title in TITLES] for row in _EXAMPLES]

HELP = [
    ["Column", "What to write"],
    ["Cinema", "Its name. The rows of the example cinema are never imported, and may stay."],
    ["Screen", "Its number or name. Empty for a device that serves the whole cinema."],
    ["Suite", "Empty, unless a screen has two media blocks: then 1 or 2. For a spare, unassigned."],
    [
        "Device type",
        "Media block, Projector, Server, TMS … A server with no media block beside it counts as one.",
    ],
    ["Serial", "As on the unit's label. A new serial means a new unit, which needs its own certificate."],
    ["In service", "yes or no. Empty means yes for a new device."],
    ["Installed", "A date, as 2024-03-31."],
    ["Screen width", "With its unit: 12.5 m, or 40 ft."],
    ["Aspect ratio", "1.85, 2.39, 1.66 or 1.37."],
    ["Audio formats", "Such as 5.1; 7.1; Atmos."],
    ["3D system", "Its name, or yes or no."],
    ["Time zone", "Such as Europe/London or America/Chicago. Keys open and close by this clock."],
    ["Country", "Its name or its code. An address is read only if it has one."],
    ["KDM e-mails", "Where keys are to be sent, with semicolons between addresses."],
    ["Facility ID", "Empty, unless distributors already know the cinema by one, such as urn:uuid:…"],
]
