"""Addresses, one module for each area of the product.

A module's `organization_patterns` live under `/o/<slug>/`; its `site_patterns`, if any, live at the root.
"""
