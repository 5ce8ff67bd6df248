"""An employee's own pages."""
