"""Spreadsheets, a row to a device: CSV and XLSX, in and out."""
