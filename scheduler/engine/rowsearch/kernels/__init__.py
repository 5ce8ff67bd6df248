"""The compiled inner loops of the row search. Everything else in the package is ordinary Python."""
