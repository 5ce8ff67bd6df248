"""Problem in, result out. Nothing here imports Django."""
