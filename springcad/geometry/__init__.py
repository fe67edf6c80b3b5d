"""Shapes described with numpy alone: volume, clearance and triangles need no CAD kernel."""
