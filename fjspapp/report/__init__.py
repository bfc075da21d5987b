"""Printed pages: Qt painting, no widgets."""
