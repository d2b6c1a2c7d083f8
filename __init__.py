"""Stripwise: elastic buckling and Eurocode 3 design of thin-walled steel members."""

__version__ = "0.1.0"
