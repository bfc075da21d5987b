"""Shop Planner."""
