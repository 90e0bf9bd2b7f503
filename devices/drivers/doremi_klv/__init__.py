"""The binary protocol of Doremi and Dolby servers. It needs no login, and gives no certificate."""
