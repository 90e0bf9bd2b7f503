"""What tzdata's tables leave to prose: the zones of states and provinces, in countries that have several."""

# Zones, the usual one first, and the regions that have them, by code and by name. The country's main zone leads.
REGIONS = {
    "US": {
        "America/New_York": "CT, Connecticut, DC, District of Columbia, DE, Delaware, GA, Georgia, MA, Massachusetts, "
        "MD, Maryland, ME, Maine, NC, North Carolina, NH, New Hampshire, NJ, New Jersey, NY, New York, OH, Ohio, "
        "PA, Pennsylvania, RI, Rhode Island, SC, South Carolina, VA, Virginia, VT, Vermont, WV, West Virginia",
        "America/New_York America/Chicago": "FL, Florida, KY, Kentucky",
        "America/Detroit America/Menominee": "MI, Michigan",
        "America/Indiana/Indianapolis America/Chicago": "IN, Indiana",
        "America/Chicago": "AR, Arkansas, IA, Iowa, IL, Illinois, LA, Louisiana, MN, Minnesota, MO, Missouri, "
        "MS, Mississippi, OK, Oklahoma, WI, Wisconsin",
        "America/Chicago America/New_York": "AL, Alabama, TN, Tennessee",
        "America/Chicago America/Denver": "KS, Kansas, ND, North Dakota, NE, Nebraska, SD, South Dakota, TX, Texas",
        "America/Denver": "CO, Colorado, MT, Montana, NM, New Mexico, UT, Utah, WY, Wyoming",
        "America/Boise America/Los_Angeles": "ID, Idaho",
        "America/Los_Angeles": "CA, California, WA, Washington",
        "America/Los_Angeles America/Boise": "NV, Nevada, OR, Oregon",
        "America/Phoenix": "AZ, Arizona",
        "America/Anchorage America/Adak": "AK, Alaska",
        "Pacific/Honolulu": "HI, Hawaii",
        "America/Puerto_Rico": "PR, Puerto Rico, VI, Virgin Islands",
        "Pacific/Guam": "GU, Guam, MP, Northern Mariana Islands",
    },
    "CA": {
        "America/Toronto America/Winnipeg America/Atikokan": "ON, Ontario",
        "America/Toronto America/Halifax America/Blanc-Sablon": "QC, PQ, Quebec",
        "America/Vancouver America/Edmonton America/Dawson_Creek": "BC, British Columbia, Colombie-Britannique",
        "America/Edmonton": "AB, Alberta, NT, Northwest Territories",
        "America/Winnipeg": "MB, Manitoba",
        "America/Regina America/Edmonton": "SK, Saskatchewan",
        "America/Halifax": "NS, Nova Scotia, NB, New Brunswick, Nouveau-Brunswick, PE, PEI, Prince Edward Island",
        "America/St_Johns America/Goose_Bay": "NL, Newfoundland, Newfoundland and Labrador",
        "America/Whitehorse": "YT, Yukon",
    },
    "AU": {
        "Australia/Sydney Australia/Broken_Hill Australia/Lord_Howe": "NSW, New South Wales",
        "Australia/Sydney": "ACT, Australian Capital Territory",
        "Australia/Melbourne": "VIC, Victoria",
        "Australia/Brisbane": "QLD, Queensland",
        "Australia/Perth Australia/Eucla": "WA, Western Australia",
        "Australia/Adelaide": "SA, South Australia",
        "Australia/Hobart": "TAS, Tasmania",
        "Australia/Darwin": "NT, Northern Territory",
    },
    "BR": {
        "America/Sao_Paulo": "SP, São Paulo, RJ, Rio de Janeiro, MG, Minas Gerais, ES, Espírito Santo, PR, Paraná, "
        "SC, Santa Catarina, RS, Rio Grande do Sul, GO, Goiás, DF, Distrito Federal",
        "America/Bahia": "BA, Bahia",
        "America/Fortaleza": "CE, Ceará, MA, Maranhão, PI, Piauí, RN, Rio Grande do Norte, PB, Paraíba",
        "America/Recife America/Noronha": "PE, Pernambuco",
        "America/Maceio": "AL, Alagoas, SE, Sergipe",
        "America/Belem": "PA, Pará, AP, Amapá",
        "America/Araguaina": "TO, Tocantins",
        "America/Manaus America/Eirunepe": "AM, Amazonas",
        "America/Cuiaba America/Sao_Paulo": "MT, Mato Grosso",
        "America/Campo_Grande America/Sao_Paulo": "MS, Mato Grosso do Sul",
        "America/Porto_Velho": "RO, Rondônia",
        "America/Boa_Vista": "RR, Roraima",
        "America/Rio_Branco": "AC, Acre",
    },
    "MX": {
        "America/Mexico_City": "CDMX, Ciudad de México, DF, México, Estado de México, Aguascalientes, Campeche, "
        "Chiapas, Colima, Durango, Guanajuato, Guerrero, Hidalgo, JAL, Jalisco, Michoacán, Morelos, Oaxaca, Puebla, "
        "Querétaro, San Luis Potosí, Tabasco, Tlaxcala, Veracruz, Yucatán, Zacatecas",
        "America/Monterrey America/Matamoros": "NL, Nuevo León, Coahuila, Tamaulipas",
        "America/Tijuana": "BC, Baja California",
        "America/Cancun": "QR, Quintana Roo",
        "America/Hermosillo": "SON, Sonora",
        "America/Mazatlan": "BCS, Baja California Sur, SIN, Sinaloa",
        "America/Mazatlan America/Bahia_Banderas": "Nayarit",
        "America/Chihuahua America/Ciudad_Juarez America/Ojinaga": "CHIH, Chihuahua",
    },
    "ES": {
        "Europe/Madrid": "Madrid, Barcelona, Cataluña, Catalunya, Valencia, Andalucía, Sevilla, Málaga, Galicia",
        "Atlantic/Canary": "Canarias, Islas Canarias, Canary Islands, Las Palmas, Tenerife, Santa Cruz de Tenerife",
    },
    "PT": {
        "Europe/Lisbon": "Lisboa, Lisbon, Porto, Braga, Coimbra, Faro, Setúbal",
        "Atlantic/Madeira": "Madeira",
        "Atlantic/Azores": "Açores, Azores",
    },
    "RU": {"Europe/Moscow": "Moscow, Москва"},
    "UA": {"Europe/Kyiv": "Kyiv, Київ"},
}

# Zones that fit their country, but have so few cinemas that proposing them would only get in the way.
SPARSE_ZONES = frozenset(
    {
        *(
            "America/Adak",
            "America/Atikokan",
            "America/Blanc-Sablon",
            "America/Noronha",
            "Antarctica/Macquarie",
        ),
        *("Asia/Urumqi", "Australia/Eucla", "Australia/Lord_Howe", "Europe/Simferopol", "Pacific/Chatham"),
        *("Pacific/Easter", "Pacific/Galapagos"),
    }
)

# Territories with a code of their own, whose addresses often give that of the state.
TERRITORIES = {
    "AU": "CC CX NF",
    "DK": "FO GL",
    "FR": "BL GF GP MF MQ NC PF PM RE WF YT",
    "GB": "AI BM FK GI KY MS SH TC VG",
    "NL": "AW BQ CW SX",
    "NZ": "CK NU TK",
    "US": "AS GU MP PR VI",
}
