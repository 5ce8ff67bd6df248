"""What employees ask for: wishes, time off, swaps and open shifts."""
