"""The web service of Doremi and Dolby servers: the DCP-2000, and the IMS1000 to IMS3000."""
