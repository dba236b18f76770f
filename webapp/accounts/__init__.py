"""Accounts, and the gate that every request passes. docs/team.md is the manual."""
