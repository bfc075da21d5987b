"""The Help menu: the guide, and About with the licences."""
