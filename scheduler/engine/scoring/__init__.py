"""The scorer. It needs no solver, and every roster passes through it before anyone sees it."""
