"""Sections from drawings: a centre line with its thickness, or the outline of the solid."""
