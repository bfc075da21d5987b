"""What the user owns, and how it becomes a solver's shop. No Qt."""
