"""The content of a project file."""
