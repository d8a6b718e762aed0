"""Tests of the repository itself and its tools."""
