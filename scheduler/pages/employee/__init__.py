"""What an employee is shown. It is read from publications, never from the draft."""
