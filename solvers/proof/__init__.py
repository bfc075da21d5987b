"""Lower bounds for any shop, and a compiled branch and bound that proves the plans of small ones."""
