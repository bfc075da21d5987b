"""NSGA-II as section 3 of Tutumlu & Saraç (2025) gives it, for comparison."""
