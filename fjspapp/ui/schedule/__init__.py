"""The chosen plan with its jobs, and the changes that a supervisor makes to it by hand."""
