"""Many designs at once: tables, folders and sweeps."""
