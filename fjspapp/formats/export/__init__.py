"""A plan as a workbook or as CSV files."""
