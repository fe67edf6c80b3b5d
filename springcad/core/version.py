"""The versions of the program and of its report format."""

VERSION = "0.1.0"
REPORT_FORMAT = 1
