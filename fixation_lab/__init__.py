"""Fixation Lab: how chance and selection decide a game in a finite population."""

__version__ = "1.0.0"
