"""The checks behind `validate.find_faults`, one file for each kind of table."""
