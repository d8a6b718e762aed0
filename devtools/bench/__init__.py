"""Measures a real Home Assistant. docs/performance.md has the method and figures."""
