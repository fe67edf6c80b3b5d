"""Readers that turn files and command-line words into a spec's keys."""
